"""What the planner is told about a reading that goes ahead: plain warnings, and questions."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from portfolio.domain.base.questions import Choice, Question
from portfolio.domain.base.text import printable, quoted, some_of
from portfolio.importing.grid import Sheet
from portfolio.importing.tables.table import SheetTable


class Remark(NamedTuple):
    """A warning about one sheet. Those on one `topic`, by default the clause, are told as one."""

    sheet: Sheet
    clause: str
    topic: Hashable = None


Notice = str | Remark | Question


def texts_of(notices: Iterable[Notice]) -> tuple[str, ...]:
    alike: dict[Hashable, list[Notice]] = defaultdict(list)
    for each in notices:
        if isinstance(each, Remark):
            alike[each.topic or each.clause].append(each)
        else:
            alike[each if isinstance(each, str) else _answers(each)].append(each)
    return tuple(dict.fromkeys(_text(*each) for each in alike.values()))


def questions_in(notices: Iterable[Notice]) -> tuple[Question, ...]:
    """Return the questions. Where one answer settles several, only the first is asked."""
    asked: dict[Hashable, Question] = {}
    for each in notices:
        if isinstance(each, Question):
            asked.setdefault(_answers(each), each)
    return tuple(asked.values())


def _answers(question: Question) -> Hashable:
    return tuple(option.flags for option in question.options)


def _text(first: Notice, *rest: Notice) -> str:
    if not isinstance(first, Remark):
        return first if isinstance(first, str) else first.text
    others = [each for each in rest if isinstance(each, Remark)]
    if all(each.clause == first.clause for each in others):
        return f"{place_of_all(each.sheet for each in (first, *others))}: {first.clause}."
    return (
        f"{first.sheet.place}: {first.clause}. Likewise in {place_of_all(e.sheet for e in others)}."
    )


def place_of_all(sheets: Iterable[Sheet]) -> str:
    """Return the start of a message about one or more sheets."""
    distinct = list({each.place: each for each in sheets}.values())
    files = list(dict.fromkeys(printable(each.file) for each in distinct))
    if files[1:] or not distinct[1:]:
        return some_of(files, 3) if files[1:] else distinct[0].place
    return f"{files[0]}, sheets {some_of([quoted(each.name or '') for each in distinct], 3)}"


def some_rows(sheet: Sheet, rows: Sequence[int]) -> str:
    """Name the first few of some rows."""
    return some_of([sheet.row_name(row) for row in rows], 5)


def row_flags(table: SheetTable, rows: Iterable[int], role: str) -> tuple[str, ...]:
    """Return the flags that give some rows a role, with neighbours as one range."""
    flags: list[str] = []
    for _, run in groupby(enumerate(sorted(rows)), lambda pair: pair[1] - pair[0]):
        first, *rest = (table.sheet.row_number(row) for _, row in run)
        span = "..".join([first, *rest[-1:]])
        flags += ["--row", f"{table.address}{span}={role}"]
    return tuple(flags)


def unread_rules(sheet: Sheet, why: str) -> Question:
    text = f"{sheet.place} was not read as rules, {why}. Should the plan go without it?"
    return Question(text, (Choice("go without it", ("--ignore", sheet.name or "")),))
