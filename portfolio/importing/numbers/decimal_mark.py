"""Deciding whether a point or a comma is the decimal mark of a column."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from portfolio.importing.grid import Cell
from portfolio.importing.language.number_words import POINT_CURRENCIES
from portfolio.importing.numbers.figures import (
    MARKS,
    OTHER_MARK,
    NumberText,
    figure_of,
    is_plain_fraction,
)

_POINT_CURRENCIES = POINT_CURRENCIES.split()
_HUNDREDS = re.compile(r"\d{3,}(?: ?[^\d\s.,][^\d]*)?")


@dataclass(frozen=True)
class Writing:
    """How a column's numbers are written.

    `figures` are its texts that are more than plain digits, `doubtful` those such as 1,500 whose
    value depends on the mark, and `votes` counts the texts that prove each mark.
    """

    figures: Mapping[str, NumberText]
    doubtful: tuple[str, ...]
    votes: Counter[str]
    has_bare_hundreds: bool


def writing_of(cells: Sequence[Cell]) -> Writing:
    """Look at every distinct text of a column."""
    figures = {}
    votes: Counter[str] = Counter()
    for cell in dict.fromkeys(cells):
        if not isinstance(cell, str) or cell.isdigit():
            continue
        if is_plain_fraction(cell):
            votes["."] += 1
        elif figure := figure_of(cell):
            figures[cell] = figure
    votes.update(figure.mark for figure in figures.values() if figure.mark)
    doubtful = tuple(text for text, figure in figures.items() if figure.ambiguous)
    return Writing(figures, doubtful, votes, bool(doubtful) and any(map(_is_bare_hundreds, cells)))


def proven_mark(writing: Writing) -> str | None:
    """Return the mark that most of a column's own numbers prove."""
    return max(MARKS, key=writing.votes.__getitem__) if writing.votes else None


def inferred_mark(
    writing: Writing, table_marks: set[str], separator: str | None, in_large_units: bool
) -> str | None:
    """Weigh what else is known of a column that proves nothing. Signs that disagree settle none."""
    signs = table_marks | ({_thousands_sign(writing, in_large_units)} - {""})
    if not signs and separator == ",":
        # Decimal commas seldom go with commas between cells, but 150.000 is no one's fraction.
        is_round = any("." in text and _last_digits(text)[1:] == "00" for text in writing.doubtful)
        return None if is_round else "."
    return signs.pop() if len(signs) == 1 else None


def _thousands_sign(writing: Writing, in_large_units: bool) -> str:
    """Return the decimal mark, if the column's style shows that it groups by the other one."""
    used = {mark for text in writing.doubtful for mark in MARKS if mark in _digits(text)}
    figures = [writing.figures[text] for text in writing.doubtful]
    if len(used) != 1:
        return ""
    (mark,) = used
    units = {figure.unit for figure in figures} - {"", "%"}
    if not units.isdisjoint(_POINT_CURRENCIES) and (mark == "," or in_large_units):
        return "."
    powers = {figure.power for figure in writing.figures.values()}
    is_money = units.isdisjoint(_POINT_CURRENCIES) and bool(units)
    # "1.250 T€" among "300 T€" is written like its column, but "1.250M" among "300k" is not.
    if any(
        each.unit == "%" or (each.power and (len(powers) > 1 or not is_money)) for each in figures
    ):
        return ""
    endings = [_last_digits(text) for text in writing.doubtful]
    is_money = is_money and not (in_large_units or any(each.power for each in figures))
    # A format that padded 1.5 to 1.500 would have padded 800 too.
    is_unpadded = writing.has_bare_hundreds and any(each.endswith("0") for each in endings)
    is_all_round = mark == "," and len(endings) > 1 and set(endings) == {"000"}
    return OTHER_MARK[mark] if is_money or is_unpadded or is_all_round else ""


def _digits(text: str) -> str:
    """Return a figure from its first digit to its last."""
    positions = [at for at, character in enumerate(text) if character.isdigit()]
    return text[positions[0] : positions[-1] + 1]


def _last_digits(text: str) -> str:
    return _digits(text)[-3:]


def _is_bare_hundreds(cell: Cell) -> bool:
    if isinstance(cell, str):
        return _HUNDREDS.fullmatch(cell) is not None
    return cell >= 100 and cell.is_integer()
