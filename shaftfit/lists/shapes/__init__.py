"""Duties that come in another shape than a row for each, laid out as an ordinary table."""
