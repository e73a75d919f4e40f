"""Answers that hold on every connected graph: `method="auto"` and brute force."""
