"""Turning the doubts of all tables into few questions.

One is asked if a plausible other reading changes the number of projects, the total cost, the
departments or the order by benefit. Its first option keeps the present reading, and settles it.
"""
