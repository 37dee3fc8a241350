"""An invented panel: 1,000 applications with 5 reviews each, and awards in steps of 5%."""

import time
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import xlsxwriter
from scipy.optimize import LinearConstraint
from scipy.sparse import eye, hstack

import portfolio
from benchmarks import peers, table
from portfolio import InOrder, NoSkipping, Partial, Picks, Rule, Weight

APPLICATIONS, REVIEWS_EACH, REVIEWERS, AREAS = 1_000, 5, 40, 10
_WEIGHTS = {"Need": "0.5", "Impact": "0.3", "Readiness": "0.2"}
_STEPS, _LEAST, _ROUNDING = 20, 20, 1e-9
_AREAS = [Picks(_LEAST, None)]
_CASES: dict[str, Sequence[Rule]] = {
    "At their best": [],
    "At their best, 20 or more in each area": _AREAS,
    "In order": [InOrder("benefit")],
    "In order, 20 or more in each area": [InOrder("benefit"), *_AREAS],
    "The same, with no skipping": [InOrder("benefit"), NoSkipping(), *_AREAS],
}


def write_panel(path: Path, seed: int) -> int:
    """Write the workbook, and return a budget of a quarter of what is asked for."""
    random = np.random.default_rng(seed)
    asked = np.maximum(random.lognormal(np.log(200), 0.7, APPLICATIONS).round(), 1) * 100
    with xlsxwriter.Workbook(path) as book:
        projects, reviews = book.add_worksheet("Applications"), book.add_worksheet("Reviews")
        projects.write_row(0, 0, ["ID", "Area", "Project", "Amount requested"])
        reviews.write_row(0, 0, ["ID", "Reviewer", *_WEIGHTS])
        for at, amount in enumerate(asked.tolist()):
            code, merit = f"G-{at + 1:04}", random.uniform(2, 9, len(_WEIGHTS))
            projects.write_row(at + 1, 0, [code, f"Area {at % AREAS + 1}", f"Scheme {at}", amount])
            for place, who in enumerate(random.choice(REVIEWERS, REVIEWS_EACH, replace=False)):
                scores = np.clip(random.normal(merit, 1.2).round(), 1, 10).tolist()
                cells = ["COI"] * len(scores) if random.random() < 0.02 else scores
                reviews.write_row(at * REVIEWS_EACH + place + 1, 0, [code, f"R{who + 1}", *cells])
    return int(asked.sum() / 4)


def measure(seed: int, limit: float) -> bool:
    """Take processor time, from the workbook to the stored run. HiGHS only solves."""
    sound, scoring = True, [*(Weight(*each) for each in _WEIGHTS.items()), Partial("5%")]
    table.header("Panel", "Status", "Ours, whole", "HiGHS", "Its benefit")
    with TemporaryDirectory() as folder:
        budget = write_panel(file := Path(folder, "panel.xlsx"), seed)
        for at, (name, rules) in enumerate(_CASES.items()):
            started = time.process_time()
            run = portfolio.plan(
                file,
                budget=budget,
                rules=[*scoring, *rules],
                reading=portfolio.Reading(reviews=["Reviews"]),
                db=Path(folder, f"{at}.db"),
            )
            whole = time.process_time() - started
            rival = ["", ""]
            if run.status != "ranked" and run.objective:
                seconds, is_proven, reached = _highs(run, limit)
                share = reached / float(run.objective)
                sound &= run.status != "optimal" or share <= 1 + _ROUNDING
                took = table.seconds(seconds)
                rival = [took if is_proven else f"no proof in {took}", f"{share:.4%} of ours"]
            table.row(name, run.status, table.seconds(whole), *rival)
    return sound


def _highs(run: portfolio.Run, limit: float) -> tuple[float, bool, float]:
    """Give HiGHS a whole number of steps for each application, and a 0/1 for whether it has any.

    That suits it far better than our 0/1 option for each award. Return its processor time, whether
    it proved its plan, and that plan's benefit.
    """
    started, rows = time.process_time(), run.candidates.projects
    cost = np.array([float(each.cost) for each in rows]) / _STEPS
    benefit = np.array([float(each.benefit or 0) for each in rows]) / _STEPS
    count, least = len(rows), _LEAST * any(isinstance(each, Picks) for each in run.rules)
    areas = np.array([[e.department == own for e in rows] for own in run.candidates.departments])
    constraints = [
        LinearConstraint([[*cost, *np.zeros(count)]], ub=float(run.budget)),
        LinearConstraint(hstack([-eye(count), eye(count)]), ub=0),
        LinearConstraint(np.hstack([np.zeros(areas.shape), areas]), lb=least),
    ]
    most = [_STEPS] * count + [1] * count
    found = peers.maximised([*benefit, *np.zeros(count)], constraints, limit, most)
    steps = np.zeros(count) if found.x is None else found.x[:count].round()
    reached = float(benefit @ steps) * bool(cost @ steps <= run.budget)
    return time.process_time() - started, found.status == 0, reached
