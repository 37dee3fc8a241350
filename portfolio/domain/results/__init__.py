"""Plans and runs, how they differ, and the answers to questions about them."""
