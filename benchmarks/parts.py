"""What each part of the solver is worth: what is lost when it is switched off.

python -m benchmarks.parts [ties] [rules]
"""

import sys
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from statistics import geometric_mean
from unittest.mock import patch

import numpy as np

from benchmarks import peers
from benchmarks.five_years import programme
from benchmarks.generators import cost_plus_constant, grid, spend, spend_in_cents
from benchmarks.programmes import Programme
from benchmarks.ruled_lists import RuledCase
from benchmarks.table import header, row
from portfolio.planning.model.query import problem_of
from portfolio.solver import Problem, solve, ties
from portfolio.solver.general import neighbourhoods
from portfolio.solver.rules import aiming, engine, odds

_LIMIT, _GLANCE, _SEEDS = 3, 0.6, (1, 2)
# The kinds of the `worst` suite, and spend in whole units, at budgets from one end to the other.
_CASES = [
    grid(amounts, departments, size, picks, percent)
    for amounts in (spend_in_cents, cost_plus_constant, spend)
    for departments, size, picks in ((20, 50, 2), (10, 20, None))
    for percent in (1, 5, 60, 80, 99)
]
_WITHOUT: dict[str, AbstractContextManager[object]] = {
    "nothing": nullcontext(),
    "same_count.py": patch.object(ties, "dearest_exchange", lambda _, plan: (plan, False)),
    "stand_ins.py": patch.object(ties, "replaced_plans", lambda *_: iter(())),
    "totals.py": patch.object(ties, "dearest_within_budget", lambda *_: None),
}
_WITHOUT_FOR_RULES: dict[str, AbstractContextManager[object]] = {
    "nothing": nullcontext(),
    "beam.py, and all aiming": patch.multiple(aiming, QUICK=(), THOROUGH=()),
    "the wide attempts of aiming.py": patch.object(aiming, "THOROUGH", ()),
    "the shift of prices in odds.py": patch.object(odds, "_MOST_STEPS", 0),
    "repricing.py": patch.object(engine, "repriced", lambda *_: None),
    "neighbourhoods.py": patch.object(neighbourhoods, "neighbourhoods_of", lambda *_: None),
}


def _of_rules() -> None:
    """The limit is on work, so the table is the same on any machine."""
    hard = [problem_of(programme(size, 1)) for size in (100, 300, 1_000, 3_000)]
    hard += [Programme(extras).problem() for extras in ("", "variants", "carry-over", "picks")]
    hard.append(RuledCase(2_000, "windows links picks years").problem())
    provable = [RuledCase(200, "years").problem(seed) for seed in range(1, 5)]
    provable += [_near_its_floors(seed) for seed in range(1, 5)]
    gaps = (f"Mean gap after {work:g} s" for work in (_GLANCE, _LIMIT))
    header("Switched off", *gaps, f"Of {len(provable)} lists, proven", "Their work")
    for part, switched_off in _WITHOUT_FOR_RULES.items():
        with switched_off:
            gaps = (_mean_gap(hard, work) for work in (_GLANCE, _LIMIT))
            proofs = [solve(each, 600, cheapest=False, work_limit=_LIMIT) for each in provable]
            proven = sum(each.status == "optimal" for each in proofs)
            row(part, *gaps, str(proven), f"{sum(each.work for each in proofs):.1f} s")


def _mean_gap(problems: list[Problem], work: float) -> str:
    """The mean is geometric, or the shortest list would decide it."""
    plans = [solve(each, 600, cheapest=False, work_limit=work) for each in problems]
    gaps = [max(1 - e.benefit / e.bound, 1e-6) for e in plans if e.benefit and e.bound]
    lacking = f", and {len(plans) - len(gaps)} with no plan" * (len(gaps) < len(plans))
    return f"{geometric_mean(gaps):.3%}{lacking}" if gaps else "no plans"


def _near_its_floors(seed: int) -> Problem:
    """Return a list whose budget is little more than its departments' least spends."""
    problem = RuledCase(600, "windows").problem(seed)
    least = solve(replace(problem, benefit=-np.asarray(problem.cost))).cost or 0
    return replace(problem, budget=int(least * 1.004))


def _of_ties() -> None:
    problems = [case.problem(seed) for case in _CASES for seed in _SEEDS]
    header("Switched off", f"Of {len(problems)} lists, proven in {_LIMIT} s", "By ranking")
    for part, switched_off in _WITHOUT.items():
        with switched_off:
            proofs = [run for each in problems if (run := peers.ours(each, _LIMIT)).proven]
        row(part, str(len(proofs)), str(sum(run.engine == "ranking" for run in proofs)))


if __name__ == "__main__":
    for table in sys.argv[1:] or ("ties", "rules"):
        {"ties": _of_ties, "rules": _of_rules}[table]()
