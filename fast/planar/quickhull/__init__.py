"""Quickhull, in place on the records of one side of the hull."""
