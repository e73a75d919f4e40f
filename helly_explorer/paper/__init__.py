"""The algorithms that can be watched, each written once as a generator of steps."""
