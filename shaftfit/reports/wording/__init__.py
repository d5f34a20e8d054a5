"""Phrases and figures for people, which the terminal, the page and every report share."""
