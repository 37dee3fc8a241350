"""Asking before something is destroyed."""

from collections.abc import Callable

# Gets a question that says what would be lost. It is never called while the database is locked.
Confirm = Callable[[str], bool]


def agreed(confirm: Confirm | None, question: str) -> bool:
    """A program that passes no `confirm` has already decided."""
    return confirm is None or confirm(question)
