"""The service: one function for each use case."""
