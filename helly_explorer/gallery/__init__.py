"""Graph generators and named examples."""
