"""The functions that users call. Each reads its input, has it routed, and wraps the result."""
