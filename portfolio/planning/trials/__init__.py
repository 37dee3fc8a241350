"""Trying changes to a run without storing them, and saving a trial."""
