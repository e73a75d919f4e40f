"""Homework: a page of questions for each student, and the answer key from which `marking/` marks them."""
