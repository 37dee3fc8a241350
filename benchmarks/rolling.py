"""Rolling an invented programme forward, beside a script that only copies the same workbook."""

import subprocess
import sys
from collections.abc import Sequence
from compileall import compile_dir
from decimal import Decimal
from pathlib import Path
from random import Random
from statistics import median
from tempfile import TemporaryDirectory

import psutil
from xlsxwriter import Workbook

import portfolio
from benchmarks.table import header, row, seconds

PROJECTS, YEARS, MOST_SECONDS = 1_000, range(2027, 2032), 3
_REPEATS = 5
_FUNDS = (("General", 15), ("Grant", 50))  # each receives this part of all requests a year
_COPY = (
    "import sys, pandas\n"
    "with pandas.ExcelWriter(sys.argv[2]) as copy:\n"
    "    for name, sheet in pandas.read_excel(sys.argv[1], sheet_name=None).items():\n"
    "        sheet.to_excel(copy, sheet_name=name, index=False)"
)


def measure(seed: int) -> bool:
    """Print the processor time of each whole command. Say if ours is within its limit."""
    compile_dir(Path(portfolio.__file__).parent, quiet=1)  # as pip does, and did for pandas
    with TemporaryDirectory() as folder:
        file, rolled, copy, db = (f"{folder}/{e}" for e in ("a.xlsx", "b.xlsx", "c.xlsx", "a.db"))
        rules = _write_programme(Random(seed), file)
        portfolio.approve(portfolio.plan(file, rules=rules, db=db).scenario, db=db)
        ours = ["-m", "portfolio", "roll", "-o", rolled, "--yes", "--db", db]
        pairs = [
            (_time(ours), _time(["-Wignore", "-c", _COPY, rolled, copy])) for _ in range(_REPEATS)
        ]
    own, other = map(median, zip(*pairs, strict=True))
    header("Work", "Ours", "pandas copies the workbook", "Time ratio")
    row(f"Roll {PROJECTS:,} projects", seconds(own), seconds(other), f"{other / own:.2f}x")
    return bool(own < MOST_SECONDS)


def _time(arguments: Sequence[str]) -> float:
    before = psutil.Process().cpu_times()
    subprocess.run([sys.executable, *arguments], stdout=subprocess.DEVNULL, check=True)
    after = psutil.Process().cpu_times()
    return float(sum(after[2:4]) - sum(before[2:4]))  # the children's user and system time


def _write_programme(random: Random, file: str) -> list[portfolio.Rule]:
    asked = 0
    with Workbook(file) as book:
        sheet = book.add_worksheet("Projects")
        headers = ["ID", "Department", "Project", *map(str, YEARS), "Benefit", "Grant", "Ward"]
        sheet.write_row(0, 0, headers)
        for number in range(1, PROJECTS + 1):
            first = random.randrange(len(YEARS) - 1)
            span = range(first, first + random.randint(1, 3))
            spend = [random.randint(20, 900) * 1_000 * (at in span) for at in range(len(YEARS))]
            labels = [f"N{number}", f"Unit {number % 12}", f"Invented project {number}"]
            own = [random.randint(1, 100), "x" * (number % 3 == 0), f"Ward {number % 7}"]
            sheet.write_row(number, 0, [*labels, *spend, *own])
            asked += sum(spend)
    funds = [portfolio.Fund(name, Decimal(asked // part), "*") for name, part in _FUNDS]
    timing = [portfolio.Delay(2), portfolio.Inflation(Decimal("0.03")), portfolio.CarryOver()]
    return [*funds, *timing, portfolio.Within("1%")]
