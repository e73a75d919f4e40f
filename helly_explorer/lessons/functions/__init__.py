"""The checks of a function that a student has written."""
