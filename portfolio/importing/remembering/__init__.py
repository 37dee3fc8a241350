"""Keeping the user's answers by header and label, and finding their places in the next file."""

from portfolio.importing.remembering.answers import answers_of, recalled, reuse_warnings
from portfolio.importing.remembering.rows import INVALID, overruled_rows

__all__ = ["INVALID", "answers_of", "overruled_rows", "recalled", "reuse_warnings"]
