"""The default spatial engine."""
