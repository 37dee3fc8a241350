"""An invented panel: 1,000 applications with 5 reviews each, and awards in steps of 5%."""

import time
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import xlsxwriter

import portfolio
from benchmarks import peers, table
from portfolio import InOrder, NoSkipping, Partial, Picks, Rule, Weight
from portfolio.planning.analysis.result import query_of
from portfolio.planning.model.query import problem_of

APPLICATIONS, REVIEWS_EACH, REVIEWERS, AREAS = 1_000, 5, 40, 10
_WEIGHTS = {"Need": "0.5", "Impact": "0.3", "Readiness": "0.2"}
_AREAS = [Picks(20, None)]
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
                query = query_of(run)
                problem, started = problem_of(query), time.process_time()
                other = replace(peers.highs(problem, limit), seconds=time.process_time() - started)
                reached = query.goal.amount(other.benefit or 0)
                sound &= run.status != "optimal" or reached <= run.objective
                rival = [other.text, f"{reached / run.objective:.4%} of ours"]
            table.row(name, run.status, table.seconds(whole), *rival)
    return sound
