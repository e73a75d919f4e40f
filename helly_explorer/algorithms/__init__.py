"""Each algorithm once, in terms of the kernels."""
