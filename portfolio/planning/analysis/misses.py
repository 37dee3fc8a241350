"""The projects left out, by what it would lose to include each."""

from collections import Counter
from collections.abc import Sequence
from decimal import Decimal

import numpy as np

from portfolio.domain.base.amounts import difference
from portfolio.domain.lists.projects import Project
from portfolio.domain.results.explanations import Miss
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Exclude, Force
from portfolio.planning.clock import Clock
from portfolio.planning.model.query import Query, problem_of
from portfolio.planning.model.solve import best


def nearest_misses(run: Run, query: Query, first: int, clock: Clock) -> tuple[Miss, ...]:
    """Price the projects left out: the `first` likeliest exactly, and the rest if time allows."""
    assert run.objective is not None
    if ranked := run.result.in_order:
        out = (each for each in ranked.turns if each.gets is None)
        return tuple(Miss(run.candidates.by_id[e.id], note=f"rank {e.rank:,}") for e in out)
    excluded, estimates = _excluded(run, query), _estimates(run, query)
    past = run.candidates.past
    closed = [
        Miss(e.project, note=past.stages[e.project.id])
        for e in estimates
        if e.project.id in past.out
    ]
    estimates = [each for each in estimates if each.project.id not in past.out]
    open_ones = [each for each in estimates if each.project.id not in excluded]
    solved: dict[str, Miss] = {}
    started = clock.used
    for done, miss in enumerate(open_ones if run.status == "optimal" else ()):
        pace = (clock.used - started) / max(done, 1)
        if not clock.left or (done == first and pace * (len(open_ones) - done) > clock.left):
            break
        answer = best(query.also(Force(miss.project.id)), clock)
        if answer.selection and answer.proven:
            loss = difference(run.objective, answer.selection.value)
            # The loss is that of the variant and the start which that plan takes.
            taken = next(each for each in answer.selection.selected if each.id == miss.project.id)
            solved[miss.project.id] = Miss(taken, loss)
        elif answer.proven:
            solved[miss.project.id] = Miss(miss.project, note="no valid plan has it")
    exact = [each for each in solved.values() if not each.note]
    return (
        *sorted(exact, key=lambda miss: miss.loss or 0),
        *(each for each in open_ones if each.project.id not in solved),
        *(each for each in solved.values() if each.note),
        *(Miss(e.project, note="excluded") for e in estimates if e.project.id in excluded),
        *closed,
    )


def _excluded(run: Run, query: Query) -> set[str]:
    places, barring = query.model.places, (e for e in run.rules if isinstance(e, Exclude))
    barred = {at for rule in barring for code in rule.ids(run.candidates) for at in places[code]}
    return {code for code, own in places.items() if barred.issuperset(own)} if barred else set()


def _estimates(run: Run, query: Query) -> Sequence[Miss]:
    """Estimate what swapping each left-out project in would lose, and put the smallest first.

    A project is valued at its benefit, less what its cost could buy elsewhere.
    """
    model, most = query.model, np.asarray(problem_of(query).max_picks)
    price = float(run.result.proof.price) if run.result.proof else 0.0
    value = query.goal.up * float(query.goal.unit)
    value = value - price * float(model.cost.unit) * model.cost.down
    chosen, counts = model.like(run.selected), Counter(each.department for each in run.selected)
    # A department that has room for one more pick need give nothing up.
    room = np.array([counts[name] for name in run.candidates.departments]) < most
    displaced = np.where(room, 0, np.inf)
    np.minimum.at(displaced, model.department[chosen], value[chosen])
    losses = displaced[model.department] - value
    order = np.argsort(losses, kind="stable")
    taken, rows = {project.id for project in run.selected}, run.candidates.projects
    likeliest: dict[str, tuple[Project, float]] = {}
    for row, loss in zip(model.row[order].tolist(), losses[order].tolist(), strict=True):
        likeliest.setdefault(rows[row].id, (rows[row], loss))
    return [
        Miss(project, estimate=_roughly(loss, query.goal.places))
        for code, (project, loss) in likeliest.items()
        if code not in taken
    ]


def _roughly(loss: float, places: int) -> Decimal | None:
    """Round an estimated loss to two digits. An estimate of no loss is unreliable, so is None."""
    rough = Decimal(f"{round(loss, places):.2g}")
    return Decimal(f"{rough:f}") if rough.is_finite() and rough > 0 else None
