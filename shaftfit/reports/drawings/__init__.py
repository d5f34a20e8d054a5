"""Charts, and the outline of a coupling."""
