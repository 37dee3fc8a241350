"""Forms: what their fields start with, and what a sent one means."""
