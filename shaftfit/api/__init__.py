"""The operations behind `import shaftfit`, and their results."""
