"""Doubts and remedies as data, so that a terminal, a page and a program can each offer them."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal


@dataclass(frozen=True)
class Choice:
    """One answer to a question. Its `flags`, added to the same command, settle it.

    `sample` shows some of the values that it would read, and `total` what they add up to.
    Where the remedy is another `command`, such as ("lists", "delete"), the flags go with that one.
    `placeholder` is a word among them, such as "PATH", that stands for a value to be typed.
    """

    label: str
    flags: tuple[str, ...]
    sample: tuple[str, ...] = ()
    total: Decimal | None = None
    command: tuple[str, ...] = ()
    placeholder: str = ""


@dataclass(frozen=True)
class Question:
    """A doubt, with every plausible answer, the likeliest first. Its text names no flag."""

    text: str
    options: tuple[Choice, ...]


def remedies(*options: Choice) -> tuple[Question, ...]:
    """Return the one question of an error whose problem already says what is in doubt."""
    return (Question("What would you like to do?", options),)


def typed_value(label: str, flag: str, placeholder: str) -> Choice:
    """Return the choice of giving a flag some value that only the user knows."""
    return Choice(label, (flag, placeholder), placeholder=placeholder)


def flag_for_each(flag: str, values: Iterable[str]) -> tuple[str, ...]:
    """Return the words that give a flag once for each value."""
    return tuple(word for value in values for word in (flag, value))
