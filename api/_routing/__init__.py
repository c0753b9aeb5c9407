"""From arrays to arrays, by the reference or by compiled code. `choice` alone decides which."""
