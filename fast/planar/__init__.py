"""Compiled planar hulls."""
