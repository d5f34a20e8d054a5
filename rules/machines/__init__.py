"""Finds a description's machine: words → lexicon → grammar → parsing → recognition."""
