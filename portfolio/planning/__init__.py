"""The service: one function for each use case. `analysis` holds those parts that need a solver."""
