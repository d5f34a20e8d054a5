"""A revised plan: the earlier plan as it was saved, and how the new one differs from it."""
