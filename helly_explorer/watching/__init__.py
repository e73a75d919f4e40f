"""Turns a call of a user's function into steps. It knows no drawing."""
