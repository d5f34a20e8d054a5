"""The commands: each reads its flags, calls the public API, and hands the result to a view."""
