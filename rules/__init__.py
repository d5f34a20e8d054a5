"""The duty, and the engineering rules that a coupling must meet for it."""
