"""Texts and sheets without a grammar: cut into cells, and read in the one way that the evidence allows."""
