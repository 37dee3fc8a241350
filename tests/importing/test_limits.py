"""Input past a limit is refused before it can take the memory."""

import subprocess
import sys
from pathlib import Path

import pytest

from portfolio.domain.imports.reading import Upload
from portfolio.importing import limits
from tests.importing import files
from tests.importing.reading import TIDY, read, refusal

ROOT = Path(__file__).parents[2]
SHEET, STRINGS = "xl/worksheets/sheet1.xml", "xl/sharedStrings.xml"
CAPPED_READ = """
import resource, sys
from pathlib import Path
from portfolio.domain.imports.reading import Reading
from portfolio.importing import preview
resource.setrlimit(resource.RLIMIT_DATA, (400_000_000, 400_000_000))
print(preview([Path(sys.argv[1])], Reading()).error)
"""


def _far_cells(cell: str) -> Upload:
    """Add more far cells than can be called strays."""
    rows = "".join(f'<row r="{n}">{cell.format(n)}</row>' for n in range(900_000, 900_200))
    return files.edited(files.xlsx(TIDY), SHEET, b"</sheetData>", f"{rows}</sheetData>".encode())


def _repeated_ods_row(rows: int, columns: int) -> Upload:
    cell = files.ods_cell(1).replace("/>", f' table:number-columns-repeated="{columns}"/>')
    row = f'<table:table-row table:number-rows-repeated="{rows}">{cell}</table:table-row>'
    return files.ods(TIDY, row)


def _entities() -> Upload:
    declared = b'<!DOCTYPE sst [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;&a;">]><sst '
    return files.edited(files.xlsx(TIDY), STRINGS, b"<sst ", declared)


HOSTILE = {
    "far cells": (lambda: _far_cells('<c r="XFD{}"><v>1</v></c>'), "stray cells"),
    "far cells, oddly written": (lambda: _far_cells("<c t='n' r='XFD{}'><v>1</v></c>"), "stray"),
    "far cells in xls": (lambda: files.xls([[1]] + [[]] * 65_000 + [[1] * 250]), "stray cells"),
    "far row in xlsb": (lambda: files.xlsb(TIDY, first_row=1_000_000), "stray cells"),
    "repeats in ods": (lambda: _repeated_ods_row(1_000_000, 1_000), "repeated over"),
    "spans in a page": (lambda: files.text("<table><tr>" + "<td colspan=9999>" * 999), "repeated"),
    "far cells in csv": (lambda: files.text("a,b\n" * 9_000 + ",x" * 16_000), "stray cells"),
    "entities in XML": (
        lambda: files.text('<!DOCTYPE a [<!ENTITY b "c">]><Workbook><Worksheet >&b;'),
        "XML entities",
    ),
    "unpacked size": (
        lambda: files.edited(files.xlsx(TIDY), SHEET, b"<sheetData>", b" " * 30_000_000),
        "unpacks to 30 MB",
    ),
    "one text in many cells": (lambda: files.xlsx([["x" * 32_000] * 20] * 1_000), "the text of"),
    "entities": (_entities, "XML entities"),
    "rows": (lambda: files.text("a,b" + "\n" * (limits.MAX_ROWS + 1)), "2,000,000 rows"),
    "cells": (lambda: files.text(("12," * 99 + "12\n") * 310_000), "30,000,000 cells"),
    "columns": (lambda: files.text("a," * 20_000), "16,384 columns"),
    "cell length in csv": (lambda: files.text(f"Project,Cost\n{'x' * 200_000},1"), "32,767"),
    "cell length in xlsx": (
        lambda: files.edited(files.xlsx(TIDY), STRINGS, b"Bridge", b"x" * 40_000),
        "32,767",
    ),
}


@pytest.mark.skipif(sys.platform != "linux", reason="the memory cap needs Linux")
@pytest.mark.parametrize("case", HOSTILE)
def test_input_past_a_limit_is_refused_under_a_memory_cap(case, tmp_path):
    make, cause = HOSTILE[case]
    path = tmp_path / "list"
    path.write_bytes(make().content)
    command = [sys.executable, "-c", CAPPED_READ, str(path)]
    done = subprocess.run(command, capture_output=True, text=True, cwd=ROOT)
    assert cause in done.stdout, done.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="the memory cap needs Linux")
def test_far_cells_in_no_row_are_kept_from_calamine(tmp_path):
    path = tmp_path / "list"
    path.write_bytes(_far_cells('</row><c t="n" r="XFD{}"><v>1</v></c><row>').content)
    done = subprocess.run([sys.executable, "-c", CAPPED_READ, path], capture_output=True, cwd=ROOT)
    assert done.stdout.strip() == b"None", done.stderr


def test_blank_cells_and_quoted_separators_do_not_count_towards_the_limit(monkeypatch):
    monkeypatch.setattr("portfolio.importing.formats.delimited.MAX_CELLS", 500)
    lines = "".join(f'"Roof, wall, door {n}",{n + 900},"",,,\n' for n in range(200))
    assert read(files.text(f"Project,Cost\n{lines}")).content.count == 200


def test_a_file_past_the_size_limit(tmp_path):
    path = tmp_path / "large.csv"
    with path.open("wb") as stream:
        stream.truncate(limits.MAX_FILE_BYTES + 1)
    assert "larger than the limit of 250 MB" in refusal(path)


@pytest.mark.parametrize("cost", ["1e999999", "9" * 25, "1e-99", 1e300])
def test_an_amount_out_of_range(cost):
    assert "out of range" in refusal([["Project", "Cost"], ["Roof", cost], ["Pool", 1]])


def test_a_million_projects_are_within_the_limits():
    allowance = limits.Allowance()
    allowance.claim("list.xlsx", 1_000_001, 20, filled=5_000_000)
    with pytest.raises(limits.LimitError, match="cells in a file"):
        allowance.claim("list.xlsx", 1_000_001, 20, filled=5_000_000)


def test_the_manual_states_the_limits():
    page = (ROOT / "docs" / "input-files.md").read_text(encoding="utf-8")
    sizes = (limits.MAX_FILE_BYTES, limits.MAX_UNPACKED_BYTES, limits.MAX_SHEET_TEXT)
    counts = (limits.MAX_ROWS, limits.MAX_COLUMNS, limits.MAX_CELLS, limits.MAX_CELL_LENGTH)
    stated = [f"{size // limits.MEGABYTE:,} MB" for size in sizes] + [f"{n:,}" for n in counts]
    assert [each for each in stated if each not in page] == []
