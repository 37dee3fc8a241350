"""A list's rows and columns: projects, their options, groups and years. It knows no rules."""
