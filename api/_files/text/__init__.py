"""Tables of numbers in plain text, as people and their programs save them."""
