"""A module for each command, with its flags and help in a Typer `app`."""
