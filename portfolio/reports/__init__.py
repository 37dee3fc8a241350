"""What is said about a result, and its rendering for the terminal, the page and the files."""
