"""Linear programming in up to three variables, and the bridges that it finds."""
