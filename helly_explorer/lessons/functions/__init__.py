"""Trying a user's function on many graphs: the checks of a student's code, and `counterexample`."""
