"""A table on a sheet: its header, its columns and the rows under it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from portfolio.domain.base.text import quoted
from portfolio.importing.formats.number_formats import shown
from portfolio.importing.grid import Area, Cell, Sheet, line_of, text_of
from portfolio.importing.language.header_meaning import Meaning, meaning_of, names_variants
from portfolio.importing.language.row_labels import is_total
from portfolio.importing.numbers.figures import words_in


@dataclass(frozen=True)
class SheetColumn:
    """A column of a table. `parts` are the cells of its header, from the top down."""

    index: int
    header: str
    parts: tuple[str, ...]

    @property
    def meaning(self) -> Meaning:
        return meaning_of(" ".join(self.parts))

    @property
    def names_variants(self) -> bool:
        """Whether it is headed as variants, perhaps under a band such as "Details"."""
        return any(map(names_variants, (self.header, *self.parts[-1:])))


Columns = tuple[SheetColumn, ...]


@dataclass(frozen=True, eq=False)
class SheetTable:
    """A header and the `rows` under it that are not blank.

    `restarts` are the rows where the header is printed again, and `reprints` every row of those
    printings. `titles` are the lines of text above the header, and `banners` the titles that stand
    beside each printing. `overruled` rows have a role from the user. Where each project is a form
    of its own, `forms` has the ID and name in each form's first row.
    """

    sheet: Sheet
    header: range
    columns: Columns
    rows: Sequence[int]
    restarts: tuple[int, ...] = ()
    reprints: frozenset[int] = frozenset()
    titles: tuple[str, ...] = ()
    banners: Mapping[int, str] = field(default_factory=dict)
    overruled: Mapping[int, str] = field(default_factory=dict)
    forms: Mapping[int, tuple[str, str]] = field(default_factory=dict)
    address: str = ""  # "Parks!" or "parks.xlsx!Sheet1!", where a row's number is not enough
    borrowed: int = 0  # how many of the last columns were joined from other sheets

    @property
    def area(self) -> Area:
        top = min([self.header.start, *self.rows[:1]])
        bottom = self.rows[-1] if self.rows else self.header[-1]
        return Area(top, self.columns[0].index, bottom, self.columns[-1 - self.borrowed].index)

    @property
    def range(self) -> str:
        return self.sheet.area_name(self.area)

    @property
    def reference(self) -> str:
        return self.address + self.range

    @property
    def place(self) -> str:
        return f"{self.sheet.place}, {self.range}"

    @property
    def place_in_file(self) -> str:
        name = self.sheet.name
        return self.range if name is None else f"sheet {quoted(name)} {self.range}"

    @cached_property
    def unlabelled(self) -> list[int]:
        """The positions of the rows that do not call themselves totals, for a rough sum."""
        words = (words_in(self.sheet.rows[row]) for row in self.rows)
        return [at for at, own in enumerate(words) if not is_total(*own)]

    def cells(self, column: SheetColumn) -> list[Cell]:
        grid, index = self.sheet.rows, column.index
        return [grid[row][index] for row in self.rows]

    def seen(self, row: int, column: SheetColumn) -> str:
        """Return a cell as the eye sees it, so that the number 7 may read "007"."""
        cell = self.sheet.rows[row][column.index]
        if isinstance(cell, str):
            return line_of(cell)
        number_format = self.sheet.style(row, column.index).number_format
        return shown(cell, number_format).strip() if number_format else text_of(cell)
