"""How a rule is declared, evaluated over arrays, and put into words. No engineering is here."""
