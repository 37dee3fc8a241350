"""What a paper asks its readers to decide, and whether they have."""

from collections.abc import Sequence

from portfolio.domain.base.amounts import ZERO, difference
from portfolio.domain.base.text import counted, printable, quoted, some_of
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Scoring
from portfolio.reports.cells import day, shown
from portfolio.reports.document import Verdict
from portfolio.reports.money import in_unit
from portfolio.reports.wording import aim_of, benefit_of, of_objective, order_words

Named = Sequence[tuple[str, Run]]
_DRAFT = Verdict("caution", "Draft", "Not yet approved.")


def stamp(run: Run) -> Verdict:
    if run.approved is None:
        return _DRAFT
    return Verdict("good", f"Approved on {day(run.approved.at)}", printable(run.approved.note))


def stamp_on_several(runs: Named) -> Verdict:
    """A comparison is never itself approved, but says which of its plans are."""
    own = (
        f"{printable(name)} was approved on {day(run.approved.at)}"
        + (f" ({printable(run.approved.note)})" if run.approved.note else "")
        for name, run in runs
        if run.approved
    )
    return Verdict("caution", "Draft", f"{said}.") if (said := some_of([*own], 12)) else _DRAFT


def for_run(run: Run) -> str:
    if run.result.plan is None:
        return ""
    listed, count = run.candidates, len(run.selected)
    share = f"{count:,} of the {listed.open_count:,} projects" if count else "none of the projects"
    share = share if count < listed.open_count else f"all {counted(count, 'project')}"
    further = "further " * any(map(listed.past.spent_on, run.selected))
    cost = f"at a {further}cost of {in_unit(run.cost, listed.unit)}"
    when = f" over {counted(len(run.years), 'year')}" if len(run.years) > 1 else ""
    opening = "The approved plan funds" if run.approved else "We recommend funding"
    budget = in_unit(run.budget, listed.unit)
    if listed.past.paid:
        budget += f", of which {in_unit(listed.past.paid, listed.unit)} is already spent"
    first = f"{opening} {share} proposed, {cost}{when}, from a budget of {budget}."
    gives = f"gives {benefit_of(run, run.benefit)}" if run.maximize == "benefit" else ""
    if run.status == "ranked":
        return f"{first} {order_words(run)}."
    if run.status != "optimal":
        near = run.best.nearness
        rest = (
            f"and is within {near} of the best possible" if near else "but a better one may exist"
        )
        return f"{first} This {gives or 'meets every rule'}, {rest}."
    if gives:
        return f"{first} This {gives}, the most that the budget and the rules allow."
    return f"{first} This is {aim_of(run)} that the budget and the rules allow."


def among(runs: Named) -> str:
    """Say which plan does best, and what that costs. Only the readers can weigh the two."""
    planned = [(quoted(name), run) for name, run in runs if run.result.plan]
    if len(planned) < 2:
        return f"Only {planned[0][0]} has a plan." if planned else "None of these has a plan."
    if len({_yardstick(run) for _, run in planned}) > 1:
        return (
            "These plans differ in their aim, their list or their scores, so no one figure ranks "
            "them. Weigh them by what each spends, and by the projects on which they differ."
        )
    ranked = sorted(planned, key=lambda each: (-(each[1].objective or 0), each[1].cost))
    (name, top), (other, second) = ranked[:2]
    unit, gain = top.candidates.unit, difference(top.objective or ZERO, second.objective or ZERO)
    extra = difference(top.cost or ZERO, second.cost or ZERO)
    spend = f"{in_unit(abs(extra), unit)} {'more' if extra > 0 else 'less'}"
    lead = of_objective(top, shown(gain))
    ahead = f"is ahead of {other} by {lead}" if gain else f"does as well as {other}"
    is_freer = top.status != "ranked" and any(run.status == "ranked" for _, run in planned)
    return (
        f"For {aim_of(top)}, choose {name}: {counted(len(top.selected), 'project')} at a "
        f"cost of {in_unit(top.cost, unit)}. "
        f"It {ahead}, and spends {spend if extra else 'the same'}."
    ) + (" It does not keep to the ranking." if is_freer else "")


def _yardstick(run: Run) -> object:
    scoring = frozenset(rule for rule in run.rules if isinstance(rule, Scoring))
    return (
        run.maximize,
        run.list_name,
        run.candidates.unit,
        scoring,
        run.candidates.past.paid,
        run.candidates.past.out,
        run.candidates.years.headers[:1],
    )
