"""Use cases that write files: reports, the template and backups."""
