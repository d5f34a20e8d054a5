"""Reads workbooks, text tables, TOML and JSON, for catalogues and lists alike."""
