"""Areas, volumes, lengths and planes, rounded once, where twice the precision can prove it.

Where it cannot, a result is NaN, and the caller asks the reference.
"""
