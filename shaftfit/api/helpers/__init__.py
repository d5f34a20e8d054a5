"""What the operations share: reading a request, and building the parts of a result."""
