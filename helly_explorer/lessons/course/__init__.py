"""The lessons as pages that need only a browser."""
