"""Vendors' offers in. `table` reads a file, with `headers`, `cells` and `options`."""
