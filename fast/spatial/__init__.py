"""Compiled hulls in three dimensions."""
