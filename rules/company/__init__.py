"""Company rules: clauses in a TOML file, compiled to the same form as the built-in rules."""
