"""Notations that give their own rows: typed edges, lists with colons or arrows, and literals."""
