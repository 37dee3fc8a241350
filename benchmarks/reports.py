"""From a list to its reports, in processor time and memory, beside another checkout of Portfolio.

    python -m benchmarks.reports OTHER_CHECKOUT [--only town|wide]

The wide list is invented: 10,000 rows of 200 columns, half of them text.
"""

import argparse
import csv
import random
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.checkouts import HERE, checkout, used_by
from benchmarks.table import header, row, seconds

_TOWN = HERE / "sample_data" / "town.xlsx"
_SIMPLE = ["plan", str(_TOWN.with_name("projects.xlsx")), "--budget", "5M"]
_ROWS, _COLUMNS = 10_000, 200
_WORDS = ("North", "South", "under review", "agreed", "deferred", "phase one", "phase two")


def compare(other: Path, only: str | None, repeats: int) -> None:
    header("Work", "Ours", "The other checkout", "Our time over its", "Our memory over its")
    with TemporaryDirectory() as folder:
        scratch, town = Path(folder), ["plan", str(_TOWN)]
        for root in (HERE, other):  # this compiles the code
            used_by([*_SIMPLE, *_outputs(scratch, "pdf", "xlsx", "html")], root, scratch)
        if only != "wide":
            _row("The town's paper and workbook", town, ["pdf", "xlsx"], other, scratch, repeats)
            brief = [*town, "--brief", *_outputs(scratch, "pdf", "xlsx")]
            own = median(used_by(brief, HERE, scratch).seconds for _ in range(repeats))
            row("The same with --brief", seconds(own), "", "", "")
        if only != "town":
            wide = ["plan", str(write_wide_list(scratch)), "--budget", "2000M"]
            _row("The wide list's workbook", wide, ["xlsx"], other, scratch, 1)
            _row("Its web page", wide, ["html"], other, scratch, 1)


def _outputs(scratch: Path, *formats: str) -> list[str]:
    return [word for each in formats for word in ("-o", str(scratch / f"report.{each}"))]


def _row(
    work: str, command: list[str], formats: list[str], other: Path, scratch: Path, repeats: int
) -> None:
    def turn(root: Path) -> tuple[float, float, float]:
        used = used_by([*command, *_outputs(scratch, *formats)], root, scratch)
        size = sum((scratch / f"report.{each}").stat().st_size for each in formats)
        return used.seconds, used.megabytes, size / 1e6

    turns = [(turn(HERE), turn(other)) for _ in range(repeats)]  # so both meet the same noise
    own, its = ([*map(median, zip(*side, strict=True))] for side in zip(*turns, strict=True))
    said = (f"{seconds(e[0])}, {e[1]:,.0f} MB, files of {e[2]:.1f} MB" for e in (own, its))
    row(work, *said, *(f"{own[at] / its[at]:.2f}x" for at in (0, 1)))


def write_wide_list(folder: Path) -> Path:
    draw, further = random.Random(1), range(_COLUMNS - 5)
    with (folder / "wide.csv").open("w", newline="") as file:
        rows = csv.writer(file)
        ours = ["ID", "Department", "Project", "Cost", "Benefit"]
        rows.writerow([*ours, *(f"Field {at}" for at in further)])
        for number in range(_ROWS):
            texts = [f"N{number}", f"Unit {number % 40}", f"Invented project {number}"]
            amounts = [draw.randint(10_000, 2_000_000), draw.randint(1, 10**6)]
            own = [draw.choice(_WORDS) if at % 2 else draw.randint(0, 99_999) for at in further]
            rows.writerow([*texts, *amounts, *own])
    return folder / "wide.csv"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=checkout, help="the checkout to compare with")
    parser.add_argument("--only", choices=["town", "wide"])
    parser.add_argument("--repeats", type=int, default=7, help="of the town's reports")
    options = parser.parse_args()
    compare(options.other, options.only, max(options.repeats, 1))
