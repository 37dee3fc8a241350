"""From a list to a brief workbook, in processor time, beside the pandas script.

    python -m benchmarks.brief LIST BUDGET PICKS

The list has the headers Department, Cost and Benefit. PICKS is a number or a CSV table.
"""

import argparse
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.checkouts import HERE, used_by, used_by_python
from benchmarks.table import header, row, seconds

_SCRIPT = Path(__file__).with_name("pandas_script.py")


def compare(file: Path, budget: str, picks: str, repeats: int) -> None:
    header("List", "Ours", "pandas + milp", "Time ratio", "Memory ratio")
    flag, picks = ("--picks", picks) if picks.isdigit() else ("--departments", _whole(picks))
    with TemporaryDirectory() as folder:
        scratch, output = Path(folder), f"{folder}/plan.xlsx"
        ours = ["plan", _whole(file), "--budget", budget, flag, picks, "--brief", "-o", output]
        script = [str(_SCRIPT), _whole(file), budget, picks, output]
        # Taking turns, so that both meet the same noise. The first turn compiles the code.
        turns = [
            (used_by(ours, HERE, scratch), used_by_python(script, HERE, scratch))
            for _ in range(repeats + 1)
        ][1:]
    own, its = (
        (median(each.seconds for each in side), max(each.megabytes for each in side))
        for side in zip(*turns, strict=True)
    )
    said = (f"{seconds(time)}, {memory:,.0f} MB" for time, memory in (own, its))
    row(file.name, *said, *(f"{its[at] / own[at]:.2f}x" for at in (0, 1)))


def _whole(file: str | Path) -> str:
    return str(Path(file).resolve())


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("list", type=Path)
    parser.add_argument("budget")
    parser.add_argument("picks")
    parser.add_argument("--repeats", type=int, default=21)
    options = parser.parse_args()
    compare(options.list, options.budget, options.picks, max(options.repeats, 1))
