"""What the explorer holds and how it changes. Nothing here is a widget."""
