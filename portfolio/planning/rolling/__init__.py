"""Closing the first year of an adopted plan, and making the list of the next."""
