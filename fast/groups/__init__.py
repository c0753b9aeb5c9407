"""Kernels for many small planar hulls at once."""
