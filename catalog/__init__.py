"""What the makers publish: units, the coupling models, and their loader."""
