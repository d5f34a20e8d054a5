"""Searches over the declared rules: one selection, a fleet plan, what-ifs."""
