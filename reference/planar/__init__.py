"""Planar hull algorithms, each with its variants in a file."""
