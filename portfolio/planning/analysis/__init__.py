"""Questions about a list under rules, answered with the solver. Nothing here does I/O."""
