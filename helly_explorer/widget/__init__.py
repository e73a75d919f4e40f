"""The explorer: one `Session` holds the state, and the controls and the canvas show it."""
