"""Weakenings of the source, each of which a named check must catch: `nox -s mutants`."""
