"""The `exacthull` command."""
