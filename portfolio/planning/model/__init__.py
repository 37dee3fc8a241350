"""A scenario as the solver's problem, and the checked solve. Only this imports the solver."""
