"""The engineering of an enquiry: what an order must state, and what to ask the maker."""
