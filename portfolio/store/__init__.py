"""The database: its tables, connections, migration on open, and queries by kind of record."""
