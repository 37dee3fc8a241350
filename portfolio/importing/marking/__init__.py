"""Writing a plan's decisions into a copy of the file that its list came from."""
