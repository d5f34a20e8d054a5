"""The web page and the HTTP API: a thin layer over the public API."""
