"""Telling which reviews declare a conflict of interest, in a column for that or in a comment."""

import re
from collections.abc import Collection, Iterable, Sequence

from portfolio.domain.base.marks import mark_of
from portfolio.domain.base.text import quoted, shortened
from portfolio.importing.language.review_words import (
    denies,
    is_conflict,
    mentions_a_conflict,
    names_a_sum,
    names_remarks,
)
from portfolio.importing.notices import Notice
from portfolio.importing.numbers.figures import is_number
from portfolio.importing.tables.table import SheetColumn, SheetTable

_LONGEST_SHOWN = 60
_AFTER_AN_ANSWER = re.compile(r"(?<=\w)\s*[-–—:;,.(].*")  # of "Yes - my employer"
_YES_OR_NO = re.compile(r"yes\s*(?:/|or)\s*no", re.IGNORECASE)


def conflict_columns(
    table: SheetTable, rows: Sequence[int], columns: Sequence[SheetColumn]
) -> list[SheetColumn]:
    """ "Do you have a conflict?" is one. "Conflict resolution", with scores under it, is not."""

    def has_scores(column: SheetColumn) -> bool:
        texts = {table.seen(row, column) for row in rows}
        return any(map(is_number, texts - {"0", "1"}))

    named = (e for e in columns if mentions_a_conflict(e.header) and not names_remarks(e.header))
    return [each for each in named if not has_scores(each)]


def is_conflicted(
    table: SheetTable,
    row: int,
    flags: Iterable[SheetColumn],
    columns: Collection[SheetColumn],
    notices: list[Notice],
) -> bool:
    """Words that leave room for doubt are told of, with what was made of them."""

    def tell(column: SheetColumn, outcome: str) -> None:
        text = quoted(shortened(table.seen(row, column), _LONGEST_SHOWN))
        notices.append(f"{table.sheet.cell_place(row, column.index)}: {text} {outcome}")

    for column in flags:
        text = table.seen(row, column)
        mark = mark_of(_AFTER_AN_ANSWER.sub("", text))
        is_denial = denies(_YES_OR_NO.sub("", column.header))
        if is_denial and text and (mark is False or is_conflict(text)):  # "I have no conflict"
            return True
        if not is_denial and (mark or (mark is None and not denies(text))):
            if not (mark or is_conflict(text)):
                tell(column, "was taken for a conflict of interest, so that review was left out.")
            return True
    remarks = {each: table.seen(row, each) for each in columns if names_remarks(each.header)}
    doubts = {e: text for e, text in remarks.items() if mentions_a_conflict(text)}
    if any(map(is_conflict, doubts.values())):
        return True
    is_scored = any(is_number(table.seen(row, e)) and not names_a_sum(e.header) for e in columns)
    for column in (each for each, text in doubts.items() if is_scored and not denies(text)):
        tell(column, 'may declare a conflict. Its scores count, unless the comment starts "COI:".')
    return False
