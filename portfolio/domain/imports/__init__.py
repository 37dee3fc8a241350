"""What goes into reading a file, and what comes out."""
