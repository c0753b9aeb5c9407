"""Algorithms that build the hull from the hulls of parts."""
