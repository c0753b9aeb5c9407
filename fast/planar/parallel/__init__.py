"""Algorithms that run on several threads, and the passes that they share out."""
