"""Reading points from files, and writing hulls to them."""
