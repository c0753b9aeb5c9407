"""Hulls of float64 points in any dimension. That is a run-time value, so all compiles once."""
