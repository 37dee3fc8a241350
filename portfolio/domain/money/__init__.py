"""Limits on spending, by fund and by year, and who pays for what."""
