"""Hulls of input that comes in pieces, and what `compat` and `distributed` are made of."""
