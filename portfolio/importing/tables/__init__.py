"""From a sheet to its tables."""
