"""How much input is read. The range of amounts is stated in `portfolio.domain.base.amounts`."""

from portfolio.domain.base.errors import InputError

MEGABYTE = 1_000_000
MAX_FILE_BYTES = 250 * MEGABYTE
MAX_UNPACKED_BYTES = 1_000 * MEGABYTE
MAX_SHEET_TEXT = 500 * MEGABYTE
MAX_ROWS = 2_000_000
MAX_COLUMNS = 16_384
MAX_COLUMNS_RECOGNISED = 300
MAX_CELLS = 30_000_000
MAX_CELL_LENGTH = 32_767
MAX_SHEETS = 1_000

# A few packed bytes can stand for a great deal, so past these floors a file must earn its size.
MAX_PACKING_RATIO = 200
FREELY_UNPACKED_BYTES = 20 * MEGABYTE
MAX_CELLS_PER_FILLED_CELL = 20
FREELY_SPANNED_CELLS = 3_000_000

# A few cells beyond a wide gap are left out, where they would stretch a sheet.
MAX_STRAY_CELLS = 100
STRAY_ROW_GAP = 1_000
STRAY_COLUMN_GAP = 20
FREELY_STRETCHED_CELLS = 500_000

LONG_CELL = f"a cell holds more than the limit of {MAX_CELL_LENGTH:,} characters"
MANY_CELLS = f"the file has more than the limit of {MAX_CELLS:,} cells"


class LimitError(InputError):
    """Input is past one of the limits."""

    def __init__(self, place: str, excess: str, advice: str = "") -> None:
        advice = advice or "Save the project list by itself in a new file."
        super().__init__(f"{place}: {excess}.\n{advice}")


class ExcessError(Exception):
    """A part of a workbook is past a limit. The message is a clause that says which."""


def is_stretched(rows: int, columns: int, filled: int) -> bool:
    """Tell whether a sheet's rectangle is nearly all blank, or larger than any that is read."""
    earned = max(FREELY_STRETCHED_CELLS, MAX_CELLS_PER_FILLED_CELL * filled)
    return rows * columns > min(earned, MAX_CELLS) or rows > MAX_ROWS or columns > MAX_COLUMNS


class Copies:
    """Counts the cells that elements stand for, where one may repeat itself or span many."""

    def __init__(self) -> None:
        self._left = FREELY_SPANNED_CELLS

    def claim(self, cells: int) -> None:
        self._left += MAX_CELLS_PER_FILLED_CELL - cells
        if self._left < 0:
            raise ExcessError(f"a few cells are repeated over more than {FREELY_SPANNED_CELLS:,}")


class Allowance:
    """Counts what the sheets of one file would take in memory, before it is taken."""

    def __init__(self) -> None:
        self._spanned = 0
        self._filled = 0

    def claim(self, place: str, rows: int, columns: int, filled: int) -> None:
        """Refuse a sheet that is too large, or is stretched by a far-away cell."""
        spanned, filled = self._spanned + rows * columns, self._filled + filled
        earned = max(FREELY_SPANNED_CELLS, MAX_CELLS_PER_FILLED_CELL * filled)
        if rows > MAX_ROWS:
            excess = f"the limit is {MAX_ROWS:,} rows"
        elif columns > MAX_COLUMNS:
            excess = f"the limit is {MAX_COLUMNS:,} columns"
        elif spanned > MAX_CELLS:
            excess = f"the limit is {MAX_CELLS:,} cells in a file"
        elif spanned > earned:
            excess = f"the limit for so few filled cells is an area of {earned:,}"
        else:
            self._spanned, self._filled = spanned, filled
            return
        raise LimitError(
            place,
            f"the cells reach row {rows:,} and column {columns:,}, but {excess}",
            "Delete any stray cells far from the table, or save the table by itself in a new file.",
        )
