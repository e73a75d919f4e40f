"""The strips of controls that open under the toolbar."""
