"""One module for each thing that is said about a plan."""
