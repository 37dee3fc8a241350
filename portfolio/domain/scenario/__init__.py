"""A list under rules: its settings, its scores, its options, and the exact check of a plan."""
