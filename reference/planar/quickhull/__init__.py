"""Quickhull (Eddy 1977, Bykat 1978), in the variants of Magnusson and Amirell Eklöf (2023)."""
