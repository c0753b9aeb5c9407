"""Algorithms that first drop the points which a cheap test shows to be inside."""
