"""What-ifs. They probe the declared rules, so a new rule joins in with no code here."""
