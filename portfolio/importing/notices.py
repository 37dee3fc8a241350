"""What the planner is told about a reading that goes ahead: plain warnings, and questions."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from portfolio.domain.base.questions import Question
from portfolio.domain.base.text import some_of
from portfolio.importing.grid import Sheet, letters
from portfolio.importing.tables.table import Table

Notice = str | Question


def texts_of(notices: Iterable[Notice]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(each if isinstance(each, str) else each.text for each in notices))


def questions_in(notices: Iterable[Notice]) -> tuple[Question, ...]:
    """Return the questions. Like tables raise like doubts, and one answer settles them all."""
    asked: dict[tuple[tuple[str, ...], ...], Question] = {}
    for each in notices:
        if isinstance(each, Question):
            asked.setdefault(tuple(option.flags for option in each.options), each)
    return tuple(asked.values())


def some_rows(sheet: Sheet, rows: Sequence[int]) -> str:
    """Name the first few of some rows."""
    return some_of([sheet.row_name(row) for row in rows], 5)


def row_flags(table: Table, rows: Iterable[int], role: str) -> tuple[str, ...]:
    """Return the flags that give some rows a role, with neighbours as one range."""
    flags: list[str] = []
    for _, run in groupby(enumerate(sorted(rows)), lambda pair: pair[1] - pair[0]):
        first, *rest = (letters(row) if table.sheet.transposed else str(row + 1) for _, row in run)
        span = "..".join([first, *rest[-1:]])
        flags += ["--row", f"{table.address}{span}={role}"]
    return tuple(flags)
