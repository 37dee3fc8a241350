"""Which of a file's tables are the list, and which add columns to it."""
