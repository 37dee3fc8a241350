"""What a column's cells show that it holds, in any language."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import pairwise, takewhile

from portfolio.domain.base.amounts import ZERO, total
from portfolio.importing.formats.number_formats import currency_of
from portfolio.importing.grid import Cell, Fault, text_of
from portfolio.importing.language import patterns
from portfolio.importing.language.header_meaning import ID_TAGS, Meaning, scale_named
from portfolio.importing.language.row_labels import answer_of, names_money
from portfolio.importing.numbers.figures import MARKS, figure_of, is_number, number_of
from portfolio.importing.tables.table import Column, Table

_MOST_ADDENDS = 20
_ROWS_SIZED = 40
_CODE_DIGITS = 8
# Scores stay under the first of these, and most sums of money reach the second.
MOST_POINTS, LEAST_SUM = 1000, 10_000


@dataclass(frozen=True, eq=False)
class Profile:
    """A column, judged on the same sample of `rows` as its rivals."""

    table: Table
    column: Column
    rows: Sequence[int]

    @cached_property
    def meaning(self) -> Meaning:
        return self.column.meaning

    @cached_property
    def cells(self) -> list[Cell]:
        return [self.table.sheet.rows[row][self.column.index] for row in self.rows]

    @cached_property
    def values(self) -> list[Cell]:
        return [cell for cell in self.cells if cell != ""]

    @cached_property
    def number_share(self) -> float:
        numbers = sum(isinstance(cell, Fault) or is_number(cell) for cell in self.values)
        return numbers / max(1, len(self.values))

    @cached_property
    def variety(self) -> float:
        return len(set(self.values)) / max(1, len(self.values))

    @property
    def is_mostly_filled(self) -> bool:
        return len(self.values) * 2 >= len(self.cells) > 0

    @cached_property
    def is_worded(self) -> bool:
        """Whether most cells have letters in them, as numbers and dates do not."""
        worded = sum(any(map(str.isalpha, text_of(cell))) for cell in self.values)
        return self.number_share < 0.5 and worded * 2 > len(self.values)

    @cached_property
    def is_yes_or_no(self) -> bool:
        distinct = set(map(text_of, self.values))
        return self.is_worded and len(distinct) <= 4 and all(map(answer_of, distinct))

    @cached_property
    def sizes(self) -> list[Decimal]:
        """The first few figures, each under the decimal mark that makes it larger."""
        return [size_of(cell) for cell in self.cells[:_ROWS_SIZED]]

    @cached_property
    def usual_size(self) -> Decimal:
        sizes = sorted(filter(None, self.sizes)) or sorted(filter(None, map(size_of, self.values)))
        return sizes[len(sizes) // 2] if sizes else ZERO

    @cached_property
    def currency(self) -> str:
        """The currency that most cells show, in their text or by their number format."""
        signs = [self._currency(row, cell) for row, cell in zip(self.rows, self.cells, strict=True)]
        shown = list(filter(None, signs))
        return max(set(shown), key=shown.count) if len(shown) * 2 > len(self.values) else ""

    @cached_property
    def shows_money(self) -> bool:
        """Whether the header or the cells speak of money, or of a year of the plan."""
        header, meaning = self.column.header, self.meaning
        is_worded = meaning.field == "cost" or meaning.period or names_money(header)
        has_unit = scale_named(header) or patterns.CURRENCY.search(header)
        return bool(is_worded or has_unit or self.currency)

    @cached_property
    def no_amount_because(self) -> str | None:
        """Why numbers in this column are no amounts. A plain header is believed all the same."""
        if self.meaning.exact and self.meaning.field in ("cost", "benefit"):
            return "they are years" if _is_headed_as_years(self) and years(self) else None
        return next((reason for check, reason in NO_AMOUNTS.items() if check(self)), None)

    @cached_property
    def holds_amounts(self) -> bool:
        """Under a plain header, most cells may be prose."""
        is_plain = self.meaning.exact and self.meaning.field in ("cost", "benefit")
        return self.number_share > (0 if is_plain else 0.3) and not self.no_amount_because

    def nearly_all(self, holds: Callable[[str], bool]) -> bool:
        """Test the cells' texts, making allowance for the headings and notes among them."""
        return sum(holds(text_of(cell)) for cell in self.values) >= len(self.values) * 0.9

    def _currency(self, row: int, cell: Cell) -> str:
        if not isinstance(cell, str):
            return currency_of(self.table.sheet.style(row, self.column.index).number_format)
        if figure := figure_of(cell):
            return figure.unit.replace("%", "")
        found = patterns.CURRENCY.search(cell) if any(map(str.isdigit, cell)) else None
        return found[0] if found else ""


def profiles_of(table: Table, columns: Sequence[Column]) -> list[Profile]:
    rows = table.sampled_rows()
    return [Profile(table, column, rows) for column in columns]


def size_of(cell: Cell) -> Decimal:
    return max(abs(number_of(cell, mark) or ZERO) for mark in MARKS)


def _is_headed_as_years(profile: Profile) -> bool:
    return bool(patterns.YEAR_WORD.search(profile.column.header)) and not profile.meaning.period


def years(profile: Profile) -> bool:
    sizes = list(filter(None, profile.sizes))
    is_telling = _is_headed_as_years(profile) or (len(sizes) > 3 and not profile.shows_money)
    return bool(is_telling and sizes) and all(1950 <= size <= 2100 for size in sizes)


def codes(profile: Profile) -> bool:
    """Money has few digits that are not zero, or else varies in length. Codes do neither."""
    texts = [text_of(cell) for cell in profile.values if is_number(cell)]
    if len(texts) < 3 or not all(map(str.isdigit, texts)) or profile.shows_money:
        return False
    if any(len(text) > 1 and text.startswith("0") for text in texts):
        return True
    is_round = sum(text.endswith("00") for text in texts) * 4 > len(texts)
    least = _CODE_DIGITS if len(texts) < 20 else _CODE_DIGITS - 3
    return len(set(map(len, texts))) == 1 and len(texts[0]) >= least and not is_round


def row_numbers(profile: Profile) -> bool:
    grid, at = profile.table.sheet.rows, profile.column.index
    first = [size_of(grid[row][at]) for row in profile.table.rows[:_ROWS_SIZED]]
    steps = [after - before for before, after in pairwise(filter(None, first))]
    return (
        len(steps) > 3 and steps.count(Decimal(1)) >= len(steps) * 0.8 and not profile.shows_money
    )


NO_AMOUNTS: dict[Callable[[Profile], bool], str] = {
    years: "they are years",
    codes: "they are codes",
    row_numbers: "they number the rows",
}


def may_be_an_amount(profile: Profile) -> bool:
    """Tell whether a column is worth offering as a cost or a benefit, whatever its header."""
    return profile.holds_amounts and not (profile.meaning.tags & ID_TAGS and profile.meaning.exact)


def adds_up(parts: Sequence[Profile], whole: Profile) -> bool:
    return bool(parts) and agreement(parts, whole) >= 0.9


def agreement(parts: Sequence[Profile], whole: Profile) -> float:
    """Return the share of rows in which some columns add up to another."""
    return max(_agreement_with(parts, whole, mark) for mark in MARKS)


def _agreement_with(parts: Sequence[Profile], whole: Profile, mark: str) -> float:
    agreeing = counted = 0
    for row, cell in enumerate(whole.cells):
        if printed := number_of(cell, mark):
            summed = total(number_of(each.cells[row], mark) or ZERO for each in parts)
            counted += 1
            agreeing += abs(summed - printed) <= abs(printed) * Decimal("0.001")
    return agreeing / max(1, counted)


def addends(whole: Profile, profiles: Sequence[Profile]) -> list[Profile]:
    """Return the columns right before or after one that add up to it, if there are such."""
    rows = [row for row, size in enumerate(whole.sizes) if size]
    for side in sides(whole, profiles) if rows else ():
        sums = dict.fromkeys(rows, ZERO)
        for count, each in enumerate(side, 1):
            sums = {row: summed + each.sizes[row] for row, summed in sums.items()}
            agreeing = sum(abs(sums[row] - whole.sizes[row]) * 1000 <= sums[row] for row in rows)
            if count > 1 and agreeing >= len(rows) * 0.9:
                return sorted(side[:count], key=profiles.index)
    return []


def sides(middle: Profile, profiles: Sequence[Profile]) -> list[list[Profile]]:
    """Return the unbroken runs of number columns on each side of one, the nearest first."""
    at = profiles.index(middle)
    return [
        list(takewhile(lambda each: each.holds_amounts or not each.values, side[:_MOST_ADDENDS]))
        for side in (profiles[:at][::-1], profiles[at + 1 :])
    ]
