"""The web page: read a form, call planning, fill a template. Only `portfolio serve` loads it."""
