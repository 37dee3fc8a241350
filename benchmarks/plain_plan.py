"""A plain `plan` of 900 rows, in processor time, beside another checkout of Portfolio.

    python -m benchmarks.plain_plan OTHER_CHECKOUT

At this size most of the time goes on starting, so this is the measure of what a command loads.
"""

import argparse
import csv
import random
from pathlib import Path
from statistics import median, quantiles
from tempfile import TemporaryDirectory

from xlsxwriter import Workbook

from benchmarks.checkouts import HERE, checkout, used_by
from benchmarks.table import header, row, seconds

_DEPARTMENTS, _PROJECTS_EACH = 18, 50
_FLAGS = ("--budget", "50M", "--picks", "5")


def compare(other: Path, repeats: int) -> None:
    header("A plan of 900 rows", "Ours", "The other checkout", "Our time over its", "Middle half")
    with TemporaryDirectory() as folder:
        for file in _write_lists(Path(folder)):
            # Taking turns, so that both meet the same noise. The first turn compiles the code.
            turns = [[_plan(file, root) for root in (HERE, other)] for _ in range(repeats + 1)][1:]
            own, its = (median(side) for side in zip(*turns, strict=True))
            low, middle, high = quantiles(ours / theirs for ours, theirs in turns)
            row(file.suffix, seconds(own), seconds(its), f"{middle:.2f}x", f"{low:.2f}-{high:.2f}")


def _plan(file: Path, root: Path) -> float:
    return used_by(["plan", str(file), *_FLAGS], root, file.parent).seconds


def _write_lists(folder: Path) -> tuple[Path, Path]:
    draw = random.Random(1)
    rows: list[list[object]] = [["ID", "Department", "Project", "Cost", "Benefit"]]
    for number in range(_DEPARTMENTS * _PROJECTS_EACH):
        texts = [f"N{number}", f"Unit {number // _PROJECTS_EACH}", f"Invented project {number}"]
        rows.append([*texts, draw.randint(10_000, 2_000_000), draw.randint(1, 10**6)])
    with (folder / "list.csv").open("w", newline="") as file:
        csv.writer(file).writerows(rows)
    with Workbook(folder / "list.xlsx") as book:
        sheet = book.add_worksheet()
        for at, cells in enumerate(rows):
            sheet.write_row(at, 0, cells)
    return folder / "list.csv", folder / "list.xlsx"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=checkout, help="the checkout to compare with")
    parser.add_argument("--repeats", type=int, default=21)
    options = parser.parse_args()
    compare(options.other, max(options.repeats, 2))
