"""The user's own graphs, kept between kernels. docs/keeping.md describes the store."""
