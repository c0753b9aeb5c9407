"""From arrays to arrays, by one of three routes. `choice` alone decides which."""
