"""The work behind `why`, a frontier and the alternatives, against one solve by HiGHS."""

import time
from collections.abc import Callable
from statistics import median

import portfolio
from benchmarks import peers
from benchmarks.table import header, row, seconds
from portfolio.solver import Problem

_REPEATS = 5


def measure(run: portfolio.Run, problem: Problem, limit: float) -> None:
    one_solve = median(peers.highs(problem, limit).seconds for _ in range(_REPEATS))
    projects = run.candidates.projects
    spread = projects[:: len(projects) // 20 + 1]
    slowest = max(_timed(portfolio.why, run, project.id) for project in spread)
    work = {
        f"why (the slowest of {len(spread)} projects)": slowest,
        "frontier, 50 points": _timed(lambda: portfolio.frontier(run, points=50)),
        "alternatives, top 20": _timed(lambda: portfolio.alternatives(run, top=20)),
    }
    header("Work", "Ours", f"In single HiGHS solves ({seconds(one_solve)})")
    for name, taken in work.items():
        row(name, seconds(taken), f"{taken / one_solve:.2f}")


def _timed(work: Callable[..., object], *arguments: object) -> float:
    times = []
    for _ in range(_REPEATS):
        started = time.perf_counter()
        work(*arguments)
        times.append(time.perf_counter() - started)
    return median(times)
