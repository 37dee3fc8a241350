"""Knowing a row again by its label, so that the role which the user gave it holds."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from portfolio.domain.base.text import fold
from portfolio.domain.lists.answers import RowAnswer
from portfolio.importing.grid import Sheet, filled
from portfolio.importing.numbers.figures import words_in
from portfolio.importing.options import Options
from portfolio.importing.rows.accounting import Account
from portfolio.importing.rows.entries import Entry

INVALID = "invalid"


def overruled_rows(sheet: Sheet, options: Options) -> dict[int, str]:
    """Return the roles that the user gave a sheet's rows, now or in an earlier import."""
    index = _Labels(sheet)
    earlier = (e for e in options.earlier.rows if _is_on(e, sheet) and e.file in (None, sheet.file))
    roles = {row: each.role for each in earlier if (row := index.row_of(each)) is not None}
    for choice in options.rows:
        if choice.is_about(sheet):
            roles |= dict.fromkeys(
                range(len(sheet.rows))[choice.rows.start : choice.rows.stop], choice.role
            )
    return roles


def in_its_file(answer: RowAnswer, sheets: Sequence[Sheet]) -> RowAnswer:
    """Follow a row into a file that was renamed, if only one file has such a row."""
    files = {sheet.file for sheet in sheets}
    if answer.file in files or (answer.file is None and len(files) == 1):
        return answer
    homes = {e.file for e in sheets if _is_on(answer, e) and _Labels(e).row_of(answer) is not None}
    return replace(answer, file=homes.pop() if len(homes) == 1 else "")


def row_answers(account: Account, names_file: bool) -> Iterator[RowAnswer]:
    table, entries = account.layout.table, account.ledger.entries
    roles = {e.row: INVALID for e in account.unreadable if not any(p.blank for p in e.problems)}
    roles |= {row: role for row, role in table.overruled.items() if role != INVALID}
    index, file = _Labels(table.sheet), table.sheet.file if names_file else None
    for entry in (each for each in entries if each.row in roles):
        label, name = _label(entry), table.sheet.name if table.address else None
        above = (_label(e) for e in reversed(entries[max(0, entry.position - 20) : entry.position]))
        contexts = [
            *([""] if label else []),
            *(e for e in entry.words if e != label),
            *filter(None, above),
        ]
        answers = (RowAnswer(name, label, under, roles[entry.row], file) for under in contexts)
        if found := next((each for each in answers if index.row_of(each) == entry.row), None):
            yield found


def _is_on(answer: RowAnswer, sheet: Sheet) -> bool:
    return fold(answer.sheet or "") in ("", fold(sheet.name or ""))


class _Labels:
    """Finds a sheet's rows by the texts in them."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet

    @cached_property
    def _rows(self) -> dict[str, list[int]]:
        rows = defaultdict(list)
        for row, cells in enumerate(self._sheet.rows):
            for text in {fold(cell) for cell in cells if cell and isinstance(cell, str)}:
                rows[text].append(row)
        return rows

    @cached_property
    def _wordless(self) -> list[int]:
        return [at for at, row in enumerate(self._sheet.rows) if filled(row) and not words_in(row)]

    def row_of(self, answer: RowAnswer) -> int | None:
        """Find the one row with a label, or the first such from the one row that it is `under`."""
        found = self._rows.get(fold(answer.label), []) if answer.label else self._wordless
        if not answer.under:
            return found[0] if len(found) == 1 else None
        tops = self._rows.get(fold(answer.under), [])
        if len(both := set(tops).intersection(found)) == 1:
            return both.pop()
        return next((row for row in found if row > tops[0]), None) if len(tops) == 1 else None


def _label(entry: Entry) -> str:
    return entry.name if entry.name else next(iter(entry.words), "")
