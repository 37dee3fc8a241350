"""Reading whole columns as amounts, or as the extra values that stay with each project."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, cached_property

from portfolio.domain.base.amounts import EXACT, ZERO, in_range, plain, total
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.questions import Choice, Question
from portfolio.domain.base.text import fold, quoted, some_of
from portfolio.importing.grid import Cell, evenly, text_of
from portfolio.importing.language.header_meaning import header_role, scale_named
from portfolio.importing.notices import Notice, Remark
from portfolio.importing.numbers.decimal_mark import Writing, inferred_mark, proven_mark, writing_of
from portfolio.importing.numbers.figures import (
    FOOTNOTE_MARKS,
    MARKS,
    OTHER_MARK,
    complaint,
    is_number,
    number_of,
)
from portfolio.importing.options import Options
from portfolio.importing.tables.table import SheetColumn, SheetTable

_CODE = re.compile(r"0\d+|\d+[eE]\d+|\+[\d ]{7,}")
_LISTS = ("requires", "after")


@dataclass(frozen=True, slots=True)
class CellProblem:
    """A cell that keeps its row from being a project. `blank` is what the user said it means."""

    row: int
    column: int
    reason: str
    blank: str | None = None


@dataclass(frozen=True)
class CellAmounts:
    """One field's amount in each row of a table, or None where the row has a problem."""

    values: list[Decimal | None]
    problems: list[CellProblem]


class Values:
    """Reads the columns of one table, each of them only once."""

    def __init__(
        self, table: SheetTable, options: Options, blanks: Mapping[SheetColumn, str] | None = None
    ) -> None:
        self._blanks = blanks or {}
        self._table, self._cells = table, cache(table.cells)
        self._decimal, self._earlier_mark = options.decimal, options.earlier.decimal
        self._zeros = {fold(mark) for mark in options.zeros}
        self._writings: dict[SheetColumn, Writing] = {}
        self._numbers: dict[SheetColumn, list[Decimal | None]] = {}

    def numbers(self, column: SheetColumn) -> list[Decimal | None]:
        """Return the number in each cell of a column, or None."""
        if column not in self._numbers:
            mark, cells = self._mark(column), self._cells(column)
            numbers = [number_of(cell, mark) for cell in cells]
            if self._zeros - {""} and any(each is not None for each in numbers):
                for at, cell in enumerate(cells):
                    if numbers[at] is None and cell != "" and fold(text_of(cell)) in self._zeros:
                        numbers[at] = ZERO
            self._numbers[column] = numbers
        return self._numbers[column]

    def amounts(self, field: str, columns: Sequence[SheetColumn]) -> CellAmounts:
        """Read a cost or a benefit. Among summed columns a blank is zero."""
        blank_is_zero = len(columns) > 1 or "" in self._zeros
        parts = [self._part(field, column, blank_is_zero) for column in columns]
        sums, problems = parts[0].values, [each for part in parts for each in part.problems]
        for part in parts[1:]:
            sums = [
                None if so_far is None or value is None else EXACT.add(so_far, value)
                for so_far, value in zip(sums, part.values, strict=True)
            ]
        for at, value in enumerate(sums if len(parts) > 1 else ()):
            if value and not in_range(value):
                row, reason = self._table.rows[at], f"the {field} adds up to too large an amount"
                problems.append(CellProblem(row, columns[0].index, reason))
                sums[at] = None
        return CellAmounts(sums, problems)

    def extras(self, column: SheetColumn) -> list[str | Decimal]:
        """Read a column that is only carried along. What is not plainly a number stays text."""
        cells, words = self._cells(column), self._words(column)
        blank = ZERO if self._blanks.get(column) == "zero" else ""
        return [
            str(text_of(cell)) or blank if number is None or cell in words else number
            for cell, number in zip(cells, self.numbers(column), strict=True)
        ]

    def skipping_blanks(self, amounts: Sequence[SheetColumn]) -> Iterator[CellProblem]:
        """Yield the blanks that leave their rows out, in columns other than some `amounts`."""
        for column, meaning in self._blanks.items():
            if meaning == "skip" and column not in amounts:
                cells = zip(self._table.rows, self._cells(column), strict=True)
                reason = f"{quoted(column.header)} is blank"
                yield from (
                    CellProblem(row, column.index, reason, meaning) for row, e in cells if e == ""
                )

    def notices(self, column: SheetColumn) -> Iterator[Notice]:
        """Yield what may make a cost or benefit column mean something else than it seems to."""
        sheet, header = self._table.sheet, quoted(column.header)
        writing = self._writing(column)
        units = {figure.unit for figure in writing.figures.values()} - {""}
        if len(units) > 1:
            shown = some_of([quoted(unit) for unit in sorted(units)])
            yield Remark(sheet, f"{header} mixes {shown}. None is converted")
        scaled = next((text for text, figure in writing.figures.items() if figure.power), None)
        if scaled and scale_named(column.header):
            said = f"was multiplied out, but {header} names a unit too"
            yield Remark(sheet, f"{quoted(scaled)} {said}", said)
        if noted := [quoted(text) for text in writing.figures if text[-1] in FOOTNOTE_MARKS]:
            said = f"footnote marks in {header} were passed over"
            yield Remark(sheet, f"{said}: {some_of(noted, 3)}", said)
        if not writing.doubtful or self._decimal or self._earlier_mark or writing.votes:
            return
        text, mark = writing.doubtful[0], self._mark(column)
        is_backed = units or self._table_marks or self._table.sheet.separator == ","
        if mark and (mark in text or not is_backed):
            yield Question(
                f"{sheet.place}: {quoted(text)} in {header} was read as {_shown(text, mark)}. "
                "Is that right?",
                tuple(self._reading(column, each) for each in (mark, OTHER_MARK[mark])),
            )

    def _reading(self, column: SheetColumn, mark: str) -> Choice:
        """Offer one decimal mark, with what it makes of a column."""
        texts = self._writing(column).doubtful
        cells = self._cells(column)
        summed = total(number_of(cells[at], mark) or ZERO for at in self._table.unlabelled)
        label = f"a decimal {MARKS[mark]}: {quoted(texts[0])} is {_shown(texts[0], mark)}"
        sample = tuple(_shown(text, mark) for text in texts[:3])
        return Choice(label, ("--decimal", mark), sample, summed)

    def _unclear_mark(self, column: SheetColumn) -> InputError:
        table, text = self._table, self._writing(column).doubtful[0]
        row = table.rows[self._cells(column).index(text)]
        point, comma = (_shown(text, mark) for mark in MARKS)
        problem = (
            f"{table.sheet.cell_place(row, column.index)}: {quoted(text)} could be {point} or "
            f"{comma}, and the file does not show which decimal mark it uses."
        )
        choices = tuple(self._reading(column, mark) for mark in MARKS)
        return InputError(problem, questions=[Question("Which is the decimal mark?", choices)])

    def _part(self, field: str, column: SheetColumn, blank_is_zero: bool) -> CellAmounts:
        table, mark, writing = self._table, self._mark(column), self._writing(column)
        cells = self._cells(column)
        if mark is None and writing.doubtful:
            raise self._unclear_mark(column)
        figures = writing.figures if field == "cost" else {}
        shares = {text for text, figure in figures.items() if figure.unit == "%"}
        values, problems, meaning = list(self.numbers(column)), [], self._blanks.get(column)
        for at, cell in enumerate(cells):
            if cell == "" and blank_is_zero and meaning != "skip":
                values[at] = ZERO
            elif values[at] is None or cell in shares:
                is_share = cell in shares
                why = f"{quoted(text_of(cell))} is a share" if is_share else complaint(cell, mark)
                blank = meaning if cell == "" else None
                problems.append(
                    CellProblem(table.rows[at], column.index, f"the {field} {why}", blank)
                )
                values[at] = None
        return CellAmounts(values, problems)

    def _words(self, column: SheetColumn) -> set[Cell]:
        """Return the cells that only look like numbers: the length "100 m", the code "007"."""
        meaning = column.meaning
        if meaning.field in ("cost", "benefit") or meaning.period is not None:
            return set()
        cells, figures = self._cells(column), self._writing(column).figures
        if header_role(column.header) in _LISTS:
            return set(cells)
        sample = [cell for cell in evenly(cells) if cell != ""]
        worded = sum(not is_number(cell) for cell in sample)
        if worded * 2 > len(sample):
            words: set[Cell] = set(figures)
        else:
            words = {text for text, figure in figures.items() if figure.power and not figure.unit}
        return words | {e for e in set(cells) if isinstance(e, str) and _CODE.fullmatch(e)}

    def _writing(self, column: SheetColumn) -> Writing:
        if column not in self._writings:
            self._writings[column] = writing_of(self._cells(column))
        return self._writings[column]

    def _mark(self, column: SheetColumn) -> str | None:
        """Go by the user, then the column, then an earlier answer, then the rest of the table."""
        writing = self._writing(column)
        mark = self._decimal or proven_mark(writing) or self._earlier_mark
        if mark or not writing.doubtful:
            return mark
        in_large_units = any(map(scale_named, (column.header, *self._table.titles)))
        separator = self._table.sheet.separator
        return inferred_mark(writing, self._table_marks, separator, in_large_units)

    @cached_property
    def _table_marks(self) -> set[str]:
        columns = filter(self._may_vote, self._table.columns)
        return {mark for column in columns for mark in self._writing(column).votes}

    def _may_vote(self, column: SheetColumn) -> bool:
        """Item numbers such as 1.2, and lists such as 3,4, say nothing about amounts."""
        meaning = column.meaning
        is_label = meaning.field in ("id", "name", "department") or "aside" in meaning.tags
        is_first = column is self._table.columns[0] and meaning.field is None
        return not (is_label or is_first or header_role(column.header) in _LISTS)


def _shown(text: str, mark: str) -> str:
    value = number_of(text, mark)
    return "an amount out of range" if value is None else plain(value)
