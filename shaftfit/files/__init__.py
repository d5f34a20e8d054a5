"""Lists in, tables out."""
