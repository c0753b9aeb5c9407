"""The default planar engine: sample, sieve, finish."""
