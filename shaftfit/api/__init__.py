"""One module for each public operation, named after it."""
