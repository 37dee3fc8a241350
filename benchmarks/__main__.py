"""Run the benchmarks, and print their tables. Exits 1 if a peer beats a plan we called optimal."""

import argparse
import os
import platform
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import scipy

import portfolio
from benchmarks import (
    changing,
    commands,
    explaining,
    importing,
    money,
    panels,
    peers,
    rolling,
    rules,
    solving,
)
from benchmarks.generators import SUITES
from portfolio.domain.base.amounts import plain
from portfolio.planning.analysis.result import query_of
from portfolio.planning.model.query import problem_of

_RULES, _MONEY, _PANELS, _SCALE = "rules", "money", "panels", "scale"
_ROLL = "roll"
_ALL = (*SUITES, _RULES, _MONEY, _PANELS, _SCALE, _ROLL)


def main() -> int:
    options = _options()
    rivals: dict[str, solving.Peer] = {"HiGHS": peers.highs}
    if options.cpsat:
        rivals["CP-SAT"] = peers.cp_sat
    print(
        f"{platform.machine()}, {os.cpu_count()} cores; Python {platform.python_version()}, "
        f"NumPy {np.__version__}, SciPy {scipy.__version__}"
    )
    if options.against:
        importing.compare(options.against)
        return 0
    sound = _on_file(options, rivals) if options.file else True
    for suite in options.suites or ([] if options.file else _ALL):
        print(f"\n### {suite.capitalize()}")
        if suite == _SCALE:
            commands.at_scale(options.limit)
        elif suite == _MONEY:
            sound &= money.measure(options.seed, options.limit)
        elif suite == _PANELS:
            sound &= panels.measure(options.seed, options.limit)
        elif suite == _ROLL:
            sound &= rolling.measure(options.seed)
        elif suite == _RULES:
            for part in options.part or rules.PARTS:
                sound &= rules.measure(part, options.seed, options.limit)
        else:
            problems = ((case.name, case.problem(options.seed)) for case in SUITES[suite])
            sound &= solving.compare(problems, rivals, options.limit)
    return 0 if sound else 1


def _on_file(options: argparse.Namespace, rivals: dict[str, solving.Peer]) -> bool:
    file, picks = Path(options.file), options.picks
    table = picks is not None and Path(picks).is_file()
    with TemporaryDirectory() as folder:
        db = Path(folder, "benchmark.db")
        run = portfolio.plan(
            file,
            budget=options.budget,
            picks=None if table else picks,
            departments=picks if table else None,
            maximize=options.maximize,
            db=db,
        )
        # The peers are given the picks and the budget only, so we are too.
        problem = replace(problem_of(query_of(run)), forced=(), excluded=(), constraints=())
        print(f"\n### {file.name}")
        sound = solving.compare([(file.name, problem)], rivals, options.limit)
        if run.result.plan:
            one_solve = explaining.one_highs_solve(problem, options.limit)
            explaining.measure(run, one_solve)
            changing.risk(run, one_solve)
            changing.few_changes(run, db)
    headers = [run.candidates.columns.get(field) for field in ("department", "cost", "benefit")]
    if headers == [("Department",), ("Cost",), ("Benefit",)] and (table or str(picks).isdigit()):
        commands.on_file(file, plain(run.budget), picks)
    return sound


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("suites", nargs="*", help=f"of {', '.join(_ALL)}; default: all")
    parser.add_argument("--limit", type=float, default=10, help="seconds for each solve")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--part", action="append", choices=rules.PARTS, help="of the rules suite")
    parser.add_argument("--cpsat", action="store_true", help="also run OR-Tools CP-SAT")
    parser.add_argument("--against", type=Path, help="time imports beside this other checkout")
    parser.add_argument("--file", help="a project list, in place of the generated ones")
    parser.add_argument("--budget", help="for --file")
    parser.add_argument("--picks", help="for --file: 2, 1..3, or a department table")
    parser.add_argument("--maximize", choices=["benefit", "count", "spend"], help="for --file")
    options = parser.parse_args()
    if unknown := set(options.suites) - set(_ALL):
        parser.error(f"no such suite: {', '.join(sorted(unknown))}")
    if options.file and not options.budget:
        parser.error("--file needs --budget")
    return options


if __name__ == "__main__":
    try:
        raise SystemExit(main())
    except portfolio.PortfolioError as error:
        raise SystemExit(str(error)) from None
