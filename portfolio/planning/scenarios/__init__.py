"""Use cases for scenarios: from a request to a stored run, its history and its approval."""
