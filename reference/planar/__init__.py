"""Planar hull algorithms, one to a file."""
