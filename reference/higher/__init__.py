"""Hulls in any dimension."""
