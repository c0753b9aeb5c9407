"""Parallel algorithms. The work is dealt out to `parts` workers, which run here in turn."""
