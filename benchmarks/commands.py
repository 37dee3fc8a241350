"""Whole commands, from a file to a workbook, each in a new process on a new database."""

import subprocess
import sys
import time
from collections.abc import Sequence
from compileall import compile_dir
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import numpy as np
import psutil
from xlsxwriter import Workbook

import portfolio
from benchmarks.generators import Case, grid, log_normal
from benchmarks.table import header, row, seconds

_SCRIPT = Path(__file__).with_name("pandas_script.py")
_PICKS = 20
_SOLVE_ONLY = (
    "from benchmarks.generators import SUITES; from benchmarks import peers;"
    "peers.{}(SUITES['huge'][0].problem(), {})"
)


@dataclass(frozen=True)
class Used:
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{seconds(self.seconds)}, {self.megabytes:,.0f} MB"


def on_file(file: Path, budget: str, picks: str, repeats: int = 21) -> None:
    """Compare on a list with the headers Department, Cost and Benefit."""
    header("Work", "Ours", "pandas + milp", "Time ratio", "Memory ratio")
    _compare(file.name, file, budget, picks, repeats)


def at_scale(limit: float) -> None:
    header("Work", "Ours", "pandas + milp", "Time ratio", "Memory ratio")
    times = []
    with TemporaryDirectory() as folder:
        for departments in (100, 1_000):
            file = Path(folder, "list.xlsx")
            budget = _write_list(grid(log_normal, departments, 100, _PICKS), file)
            work = f"{departments * 100:,} rows of .xlsx"
            times.append(_compare(work, file, str(budget), str(_PICKS), 1).seconds)
    own, other = (_measure(["-c", _SOLVE_ONLY.format(name, limit)]) for name in ("ours", "highs"))
    other = replace(other, seconds=min(other.seconds, limit))  # an overrun is not our speed
    _row("A process that only solves 100,000 projects", own, other)
    print(f"\nTen times the rows take {times[1] / times[0]:.1f} times as long.")


def _compare(work: str, file: Path, budget: str, picks: str, repeats: int) -> Used:
    compile_dir(Path(portfolio.__file__).parent, quiet=1)  # as pip does, and did for pandas
    runs: tuple[list[Used], list[Used]] = ([], [])
    for _ in range(repeats):  # taking turns, so that both meet the same noise
        with TemporaryDirectory() as folder:
            output, db = f"{folder}/plan.xlsx", f"{folder}/plan.db"
            flags = ["--budget", budget, "--picks" if picks.isdigit() else "--departments", picks]
            runs[0].append(
                _measure(["-m", "portfolio", "plan", str(file), *flags, "-o", output, "--db", db])
            )
            runs[1].append(_measure([str(_SCRIPT), str(file), budget, picks, output]))
    own, other = (
        Used(median(each.seconds for each in side), max(each.megabytes for each in side))
        for side in runs
    )
    _row(work, own, other)
    return own


def _row(work: str, own: Used, other: Used) -> None:
    ratios = (other.seconds / own.seconds, other.megabytes / own.megabytes)
    row(work, str(own), str(other), *(f"{ratio:.2f}x" for ratio in ratios))


def _measure(arguments: Sequence[str]) -> Used:
    """Run Python, and sample its memory as it goes."""
    started, peak = time.perf_counter(), 0
    process = subprocess.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL)
    watched = psutil.Process(process.pid)
    while process.poll() is None:
        peak = max(peak, watched.memory_info().rss)
        time.sleep(0.005)
    if process.returncode:
        raise SystemExit(f"This failed: {' '.join(arguments)}")
    return Used(time.perf_counter() - started, peak / 1e6)


def _write_list(case: Case, file: Path) -> int:
    problem = case.problem()
    rows = np.array([problem.department, problem.cost, problem.benefit]).T.tolist()
    with Workbook(file) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["ID", "Department", "Project", "Cost", "Benefit"])
        for number, (department, *amounts) in enumerate(rows, 1):
            texts = [f"N{number}", f"Unit {department}", f"Invented project {number}"]
            sheet.write_row(number, 0, texts + amounts)
    return problem.budget
