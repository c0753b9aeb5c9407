"""The sieve in plain numpy, for any dimension and any number type. It needs no compiling."""
