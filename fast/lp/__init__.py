"""Compiled bridge finders."""
