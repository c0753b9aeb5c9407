"""Formats that hold typed columns, and are read a batch at a time."""
