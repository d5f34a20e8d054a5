"""Vendors' offers: the form that goes out, and the comparison of what comes back."""
