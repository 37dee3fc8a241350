"""Reading whole columns: their decimal mark, their amounts and their units."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from portfolio.domain.amounts import ZERO, in_range, total
from portfolio.domain.errors import InputError
from portfolio.domain.text import quoted, some_of
from portfolio.importing.grid import Cell, text_of
from portfolio.importing.headers import Column
from portfolio.importing.meanings import scale_named
from portfolio.importing.numbers import MARKS, Figure, complaint, figure_of, number_of
from portfolio.importing.tables import Table

_CODE = re.compile(r"0\d+|\d+[eE]\d+")
_POINT_CURRENCIES = ("$", "us$", "usd", "£", "gbp", "₩", "원", "krw", "¥")


@dataclass(frozen=True, slots=True)
class Problem:
    """A cell that keeps its row from being a project."""

    row: int
    column: int
    reason: str


@dataclass(frozen=True)
class Amounts:
    """One field's amount in each row of a table, or None and the problems of that row."""

    values: list[Decimal | None]
    problems: dict[int, list[Problem]]


class Values:
    """Reads the columns of one table, and remembers what it learns about decimal marks."""

    def __init__(self, table: Table, decimal: str | None) -> None:
        self._table = table
        self._decimal = decimal
        self._figures: dict[Column, dict[str, Figure]] = {}

    def amounts(self, field: str, columns: Sequence[Column]) -> Amounts:
        """Read a cost or a benefit. Among summed columns a blank is zero."""
        rows = self._table.rows
        problems: dict[int, list[Problem]] = {}
        blank = ZERO if len(columns) > 1 else None
        parts = []
        for column in columns:
            cells, mark = self._table.cells(column), self._settled_mark(column)
            figures = self._figures_in(column).items()
            shares = {text for text, figure in figures if figure.unit == "%" and field == "cost"}
            part = [blank if cell == "" else number_of(cell, mark) for cell in cells]
            for at, cell in enumerate(cells):
                if part[at] is None or cell in shares:
                    why = (
                        complaint(cell, mark)
                        if part[at] is None
                        else f"{quoted(text_of(cell))} is a share"
                    )
                    problem = Problem(rows[at], column.index, f"the {field} {why}")
                    problems.setdefault(rows[at], []).append(problem)
                    part[at] = None
            parts.append(part)
        if len(parts) == 1:
            return Amounts(parts[0], problems)
        sums = [
            None if row in problems else total(value for value in values if value)
            for row, values in zip(rows, zip(*parts, strict=True), strict=True)
        ]
        for at, value in enumerate(sums):
            if value and not in_range(value):
                problems[rows[at]] = [
                    Problem(rows[at], columns[0].index, f"the {field} is too large")
                ]
                sums[at] = None
        return Amounts(sums, problems)

    def extras(self, column: Column) -> list[str | Decimal]:
        """Read a column that is only carried along. What is not plainly a number stays text."""
        mark = self._mark(column)
        meaning = column.meaning
        is_money = meaning.field in ("cost", "benefit") or meaning.period is not None
        # Elsewhere "100 m" is a length, "3B" a room and "007" a code.
        figures = {} if is_money else self._figures_in(column)
        words = {text for text, figure in figures.items() if figure.scaled and not figure.unit}
        values: list[str | Decimal] = []
        for cell in self._table.cells(column):
            is_word = isinstance(cell, str) and (
                cell in words or (not is_money and _CODE.fullmatch(cell))
            )
            number = None if is_word else number_of(cell, mark)
            values.append(str(text_of(cell)) if number is None else number)
        return values

    def warnings(self, column: Column) -> Iterator[str]:
        """Yield what may make a cost or benefit column mean something else than it seems to."""
        place, header = self._table.sheet.place, quoted(column.header)
        figures = self._figures_in(column)
        units = sorted({figure.unit for figure in figures.values()} - {""})
        if len(units) > 1:
            yield f"{place}: {header} mixes {some_of(list(map(quoted, units)))}. None is converted."
        scaled = next((text for text, figure in figures.items() if figure.scaled), None)
        if scaled and scale_named(column.header):
            yield f"{place}: {quoted(scaled)} was multiplied out, but {header} names a unit too."
        doubtful = next((text for text, figure in figures.items() if figure.ambiguous), None)
        mark = self._mark(column)
        if doubtful and mark and mark in doubtful and not (self._decimal or self._votes(column)):
            yield (
                f"{place}: {quoted(doubtful)} in {header} was read with a decimal {MARKS[mark]}. "
                "If it marks thousands, give --decimal."
            )

    def _figures_in(self, column: Column) -> dict[str, Figure]:
        """Return the column's number text, leaving out whole numbers, which prove nothing."""
        if column not in self._figures:
            cells = dict.fromkeys(self._table.cells(column))
            texts = (cell for cell in cells if isinstance(cell, str) and not cell.isdigit())
            self._figures[column] = {text: each for text in texts if (each := figure_of(text))}
        return self._figures[column]

    def _votes(self, column: Column) -> Counter[str]:
        return Counter(each.mark for each in self._figures_in(column).values() if each.mark)

    def _mark(self, column: Column) -> str | None:
        """Go by the user, then the column, then the rest of the table."""
        if self._decimal:
            return self._decimal
        if votes := self._votes(column):
            return max(MARKS, key=votes.__getitem__)
        doubtful = [each for each in self._figures_in(column).values() if each.ambiguous]
        if not doubtful:
            return None
        has_point_currency = any(each.unit in _POINT_CURRENCIES for each in doubtful)
        return self._table_mark or ("." if has_point_currency else None)

    @cached_property
    def _table_mark(self) -> str | None:
        # Item numbers such as 1.2 say nothing about how amounts are written.
        columns = (each for each in self._table.columns if self._may_vote(each))
        marks = {mark for column in columns for mark in self._votes(column)}
        if not marks and self._table.sheet.separator == ",":
            return "."
        return marks.pop() if len(marks) == 1 else None

    def _may_vote(self, column: Column) -> bool:
        is_label = column.meaning.field in ("id", "name", "department")
        is_first = column is self._table.columns[0] and column.meaning.field is None
        return not (is_label or is_first or "aside" in column.meaning.tags)

    def _settled_mark(self, column: Column) -> str | None:
        mark = self._mark(column)
        figures = self._figures_in(column) if mark is None else {}
        doubtful = next((text for text, figure in figures.items() if figure.ambiguous), None)
        if doubtful is not None:
            row = self._table.rows[self._table.cells(column).index(doubtful)]
            raise _unclear_mark(self._table.sheet.cell_place(row, column.index), doubtful)
        return mark


def _unclear_mark(place: str, cell: Cell) -> InputError:
    point, comma = (number_of(cell, mark) for mark in MARKS)
    return InputError(
        f"{place}: {quoted(text_of(cell))} could be {point} or {comma}, "
        "and the file does not show which decimal mark it uses.\n"
        f"Give --decimal . to read {point}, or --decimal , to read {comma}."
    )
