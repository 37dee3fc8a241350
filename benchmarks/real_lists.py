"""How many real project lists `portfolio import` reads right, and how much it asks.

python -m benchmarks.real_lists FOLDER [FILE ...] [--batch N] [--command PROGRAM]

real_lists.json has each list's source and its model-labelled true values. FOLDER holds the files,
under the names given there. Nothing is downloaded.
"""

import argparse
import codecs
import heapq
import itertools
import json
import shlex
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks.table import header, row

_UNAIDED = "Right unaided"
_ASKED = "Right through its questions"
_WRONG = "Wrong with no question"
_DEAD_END = "Dead end"
# A field that has a column, and the key of its figure in the JSON of `portfolio import`.
_FIGURES = {"cost": "cost", "department": "departments", "benefit": "benefit"}
_MOST_ANSWERS = 6
_MOST_RUNS = 40
_SECONDS_PER_RUN = 120
_FLOAT_NOISE = Decimal("1e-9")

_Flags = tuple[str, ...]
_Json = dict[str, Any]


@dataclass(frozen=True)
class Truth:
    """Where a planner could fairly accept several values, the first is the one that they name."""

    file: str
    batch: int
    source: str
    encodings: list[str]  # those that show its text rightly, if it is not UTF-8
    projects: list[int]
    # For each field, pairs of a column ("" for none) and the figure that it gives.
    columns: dict[str, list[tuple[str, str | None]]]


@dataclass(frozen=True)
class Reading:
    answers: tuple[_Flags, ...]
    refused: bool
    gave_up_rows: bool  # An answer lost true projects, and the import named their rows.
    faults: list[str]
    options: list[_Flags]
    asked: frozenset[str]  # in this run and in those that led to it

    @property
    def distance(self) -> tuple[bool, int]:
        return self.refused, len(self.faults)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.real_lists", description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("files", nargs="*", help="only these lists")
    parser.add_argument("--batch", type=int, help="only the lists of this batch")
    parser.add_argument("--command", help="another version's `portfolio` program")
    options = parser.parse_args()
    truths = [truth for truth in _truths() if options.batch in (None, truth.batch)]
    if options.files:
        truths = [truth for truth in truths if truth.file in options.files]
    if not truths or len(truths) < len(set(options.files)):
        parser.error("real_lists.json has no such batch or list")
    if missing := [truth for truth in truths if not (options.folder / truth.file).is_file()]:
        sources = "".join(f"\n  {truth.file}: {truth.source}" for truth in missing)
        parser.error(f"{options.folder} lacks these files. Save them from GitHub:{sources}")
    command = [options.command] if options.command else [sys.executable, "-m", "portfolio"]
    _report(truths, command, options.folder)


def _truths() -> Iterator[Truth]:
    for case in json.loads(Path(__file__).with_suffix(".json").read_text(encoding="utf-8")):
        yield Truth(
            file=case["file"],
            batch=case["batch"],
            source="{repository} {commit}:{path}".format(**case["source"]),
            encodings=case.get("encodings", ["utf-8"]),
            projects=case["projects"],
            columns={field: [tuple(pair) for pair in case[field]] for field in _FIGURES},
        )


def _report(truths: Sequence[Truth], command: Sequence[str], folder: Path) -> None:
    outcomes: Counter[str] = Counter()
    questions = 0
    header("List", "Outcome", "Questions", "Answers given", "What is still wrong")
    for truth in truths:
        reading = _closest_reading(truth, command, folder)
        outcome = _outcome(reading)
        outcomes[outcome] += 1
        questions += len(reading.asked)
        answers = "; ".join(shlex.join(flags) for flags in reading.answers)
        faults = "; ".join(reading.faults)
        row(truth.file, outcome, str(len(reading.asked)), _cell(answers), _cell(faults))
    kinds = (_UNAIDED, _ASKED, _WRONG, _DEAD_END)
    header("Lists", *kinds, "Questions")
    row(str(len(truths)), *(str(outcomes[kind]) for kind in kinds), str(questions))


def _cell(text: str) -> str:
    return " ".join(text.replace("|", "/").split())[:200]


def _outcome(reading: Reading) -> str:
    if reading.faults:
        return _DEAD_END if reading.refused or reading.gave_up_rows else _WRONG
    return _ASKED if reading.answers else _UNAIDED


def _closest_reading(truth: Truth, command: Sequence[str], folder: Path) -> Reading:
    """Try the options that the importer offers, the most promising first, until it is right.

    Trying them, rather than matching their labels, lets any wording of a question be measured.
    """
    closest = latest = _read(truth, command, folder, (), frozenset())
    waiting: list[tuple[tuple[bool, int], int, int, Reading, _Flags]] = []
    seen: set[frozenset[_Flags]] = {frozenset()}
    arrival = itertools.count()
    for _ in range(_MOST_RUNS - 1):
        for option in latest.options:
            chosen = frozenset((*latest.answers, option))
            if chosen not in seen and len(chosen) <= _MOST_ANSWERS:
                seen.add(chosen)
                place = (latest.distance, len(chosen), next(arrival))
                heapq.heappush(waiting, (*place, latest, option))
        if not closest.faults or not waiting:
            break
        *_, before, option = heapq.heappop(waiting)
        latest = _read(truth, command, folder, (*before.answers, option), before.asked)
        closest = min(closest, latest, key=lambda reading: reading.distance)
    return closest


def _read(
    truth: Truth,
    command: Sequence[str],
    folder: Path,
    answers: tuple[_Flags, ...],
    asked: frozenset[str],
) -> Reading:
    result = _imported(command, folder / truth.file, list(itertools.chain(*answers)))
    questions = result.get("questions", [])
    refused = "error" in result
    return Reading(
        answers=answers,
        refused=refused,
        gave_up_rows=bool(answers) and not refused and _names_lost_rows(truth, result),
        faults=[result["error"]] if refused else list(_faults(truth, result)),
        options=[
            _with_true_columns(option["flags"], truth)
            for question in questions
            for option in question["options"]
            if option["flags"] and not _garbles(option["flags"], truth)
        ],
        asked=asked | {question["text"] for question in questions},
    )


def _imported(command: Sequence[str], file: Path, flags: Sequence[str]) -> _Json:
    with TemporaryDirectory() as scratch:
        database = Path(scratch, "portfolio.db")
        try:
            done = subprocess.run(
                [*command, "import", str(file), *flags, "--json", "--db", str(database)],
                stdin=subprocess.DEVNULL,
                capture_output=True,
                encoding="utf-8",
                timeout=_SECONDS_PER_RUN,
            )
        except subprocess.TimeoutExpired:
            return {"error": f"no answer in {_SECONDS_PER_RUN} s"}
    try:
        result: _Json = json.loads(done.stdout)
    except ValueError:
        return {"error": f"exit {done.returncode} with no JSON: {done.stderr[-150:]}"}
    return result


def _garbles(flags: Sequence[str], truth: Truth) -> bool:
    """A wrong encoding gives the right figures, but no planner would choose it."""
    return any(
        flag == "--encoding" and codecs.lookup(name).name not in truth.encodings
        for flag, name in itertools.pairwise(flags)
    )


def _with_true_columns(flags: Sequence[str], truth: Truth) -> _Flags:
    """Asked which column a field is, a planner names the right one, be it offered or not."""
    kept: list[str] = []
    for flag in flags:
        field = flag.partition("=")[0]
        if kept[-1:] != ["--column"] or field not in truth.columns:
            kept.append(flag)
        elif (named := f"{field}={truth.columns[field][0][0]}") in kept:
            kept.pop()  # The option summed several columns.
        else:
            kept.append(named)
    return tuple(kept)


def _faults(truth: Truth, result: _Json) -> Iterator[str]:
    if result["projects"] not in truth.projects:
        yield f"{result['projects']} projects, not {truth.projects[0]}"
    for field, key in _FIGURES.items():
        figures = [figure for _, figure in truth.columns[field]]
        if not any(_same(result[key], figure) for figure in figures):
            used = " + ".join(result["columns"].get(field, [])) or "no column"
            yield f"{key} {result[key]} from {used}, not {figures[0]}"


def _names_lost_rows(truth: Truth, result: _Json) -> bool:
    return 0 < min(truth.projects) - int(result["projects"]) <= len(result["skipped"])


def _same(found: str | int | None, true: str | None) -> bool:
    if found is None or true is None:
        return found is None and true is None
    return abs(Decimal(found) - Decimal(true)) <= abs(Decimal(true)) * _FLOAT_NOISE


if __name__ == "__main__":
    main()
