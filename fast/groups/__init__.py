"""Kernels for many small hulls at once."""
