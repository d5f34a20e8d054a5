"""The plan: which spares to stock, so that a whole plant needs few."""
