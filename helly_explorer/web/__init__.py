"""The page that the widget and the replay share: its frames, scripts and styles."""
