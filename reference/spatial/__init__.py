"""Hull algorithms in three dimensions."""
