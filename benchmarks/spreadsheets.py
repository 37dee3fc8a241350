"""Our spreadsheet libraries beside openpyxl. Run it as `python -m benchmarks.spreadsheets`."""

import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import openpyxl
import xlsxwriter
from openpyxl.cell import WriteOnlyCell
from python_calamine import CalamineWorkbook

from benchmarks.table import header, row, seconds
from portfolio.domain.base.progress import silent
from portfolio.importing.formats import open_book

_ROWS: list[list[Any]] = [
    [f"N{n}", f"Unit {n % 500}", f"Invented project {n}", 1_000 + n * 7 % 9_973, n * 13 % 9_967]
    for n in range(50_000)
]
_DIGITS, _REPEATS = "#,##0", 3


def _write(file: Path, *, streamed: bool) -> None:
    with xlsxwriter.Workbook(file, {"constant_memory": streamed}) as book:
        sheet, looks = book.add_worksheet(), book.add_format({"num_format": _DIGITS})
        for number, cells in enumerate(_ROWS):
            sheet.write_row(number, 0, cells, looks)


def _write_with_openpyxl(file: Path) -> None:
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for values in _ROWS:
        cells = [WriteOnlyCell(sheet, value) for value in values]
        for cell in cells:
            cell.number_format = _DIGITS
        sheet.append(cells)
    book.save(file)


def _read_with_openpyxl(file: Path) -> None:
    book = openpyxl.load_workbook(file, read_only=True, data_only=True)
    list(book.worksheets[0].values)
    book.close()


def _timed(work: Callable[[], object]) -> float:
    started = time.process_time()
    work()
    return time.process_time() - started


def _compare(name: str, ours: Callable[[], object], theirs: Callable[[], object]) -> None:
    own, other = map(
        min, zip(*((_timed(ours), _timed(theirs)) for _ in range(_REPEATS)), strict=True)
    )
    row(name, seconds(own), seconds(other), f"{other / own:.1f}x")


def main() -> None:
    header(f"{len(_ROWS):,} rows of 5 cells", "Ours", "openpyxl", "Time ratio")
    with TemporaryDirectory() as folder:
        file, scratch = Path(folder, "list.xlsx"), Path(folder, "written.xlsx")
        _write(file, streamed=False)
        plainly = partial(_read_with_openpyxl, file)
        _compare(
            "Reading values, calamine alone",
            lambda: CalamineWorkbook.from_path(file).get_sheet_by_index(0).to_python(),
            plainly,
        )
        whole = partial(open_book, file, None, lambda _: True, silent)
        _compare("Reading, with our survey and styles", whole, plainly)
        streamed = partial(_write, scratch, streamed=True)
        _compare("Writing formatted cells", streamed, partial(_write_with_openpyxl, scratch))


if __name__ == "__main__":
    main()
