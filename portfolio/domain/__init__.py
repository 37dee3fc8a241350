"""The planner's concepts: amounts, projects, rules and plans. Nothing here does I/O."""
