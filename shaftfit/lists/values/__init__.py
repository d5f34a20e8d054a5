"""What a list's cells say: each field's values and units, and each row's machine and drive."""
