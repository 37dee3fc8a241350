"""What a result means, in sentences that the terminal, the web page and the reports share."""

from collections.abc import Sequence
from decimal import ROUND_CEILING, Decimal

from portfolio.domain.base.amounts import (
    difference,
    ratio,
    readable,
    rounded_for_reading,
    total,
)
from portfolio.domain.base.text import counted, printable, shortened, some_of
from portfolio.domain.lists.ledger import TotalCheck
from portfolio.domain.lists.own_words import own_header, own_word
from portfolio.domain.lists.projects import Project
from portfolio.domain.results.catalogue import Approval
from portfolio.domain.results.difference import Difference
from portfolio.domain.results.run import Run
from portfolio.domain.rules.search import near_enough
from portfolio.domain.scenario.order import order_rule
from portfolio.reports.cells import moment, shown
from portfolio.reports.document import Figure, Verdict
from portfolio.reports.money import per

STATUS_NAMES = {
    "optimal": "proven best",
    "feasible": "not proven",
    "ranked": "in order",
    "infeasible": "no plan",
    "unknown": "out of time",
}
_AIMS = {"benefit": "the most benefit", "count": "the most projects", "spend": "the largest spend"}
_BETTER = {"benefit": "yields more benefit", "count": "has more projects", "spend": "spends more"}
UNPROVEN = "Not proven: the search reached its limit first."
CHOSEN = "This plan was chosen from among the next best plans."
STOPPED_LATE = (
    "The computer was so slow or busy that some analyses were cut short. The plan is not affected. "
    "Export again to complete them."
)


def subtitle(run: Run) -> str:
    listed = f"list {run.list_name}, version {run.list_version}"
    return f"Run {run.number} of {moment(run.created)}, on {listed}"


def verdict(run: Run) -> Verdict:
    if run.status == "optimal":
        detail = f"No plan within the budget and the rules {better_words(run)}."
        return Verdict("good", "This plan is proven best.", detail)
    if ranked := run.result.in_order:
        if not ranked.is_settled:
            detail = (
                "It meets every rule, but time ran out on some turns, so it may skip a project "
                "that could be taken. Allow more time."
            )
            return Verdict("caution", "This plan may not follow the ranking exactly.", detail)
        detail = "Each project was taken in its turn, as far as the money and the rules allowed."
        return Verdict("good", "This plan follows the ranking.", detail)
    if run.gap is not None and CHOSEN in run.result.notes:
        most = of_objective(run, shown(run.gap))
        detail = f"It meets every rule, and gives up at most {most} against the best plan."
        return Verdict("caution", "This plan was chosen over the best one.", detail)
    if run.gap is not None and run.bound is not None:
        gap = readable(rounded_for_reading(run.gap, ROUND_CEILING))
        most, near = of_objective(run, gap), run.best.nearness
        detail = (
            f"It meets every rule. It is not proven best: another may be better by up to {most}."
        )
        is_enough = run.gap <= near_enough(run.rules) * abs(run.bound)
        headline = f"This plan is within {near or most} of the best possible."
        return Verdict("good" if is_enough else "caution", headline, detail)
    if run.result.conflict:
        return Verdict("bad", "No plan can meet the rules.", run.result.conflict.summary)
    if run.result.seconds < run.time_limit and run.result.notes:  # rounding, not time, stopped it
        detail = "A limit lies too close to a total to tell. Round the amounts to fewer digits."
        return Verdict("bad", "No plan was found.", detail)
    detail = f"One may still exist. Allow more than {run.time_limit:g} seconds."
    return Verdict("bad", "Time ran out before any plan was found.", detail)


def order_words(run: Run) -> str | None:
    """Say "Projects are funded in order of benefit, the highest first", if they are."""
    rule = order_rule(run.rules)
    return rule.words(run.candidates) if rule else None


def with_unit(text: str, unit: str | None) -> str:
    """Add a list's unit to an amount or its heading. Brackets suit "$" and "thousand zł" alike."""
    return f"{text} ({shortened(unit, 20)})" if unit else text


def check_line(check: TotalCheck) -> str:
    """Say how the projects compare with the file's own total."""
    place = f" ({printable(check.place)})" if check.place else ""
    if check.verdict == "none":
        return "The file has no total to check the list against."
    if check.verdict == "matches":
        return f"The list matches the file's own total{place}."
    differs = f"The list differs from the file's own total{place}"
    if check.printed is None or check.summed is None:
        return f"{differs}."
    gap = difference(check.summed, check.printed)
    return (
        f"{differs}: the file says {shown(check.printed)}, and the projects read from it "
        f"add up to {shown(check.summed)}, which is {shown(gap.copy_abs())} "
        f"{'more' if gap > 0 else 'less'}."
    )


def cautions(run: Run) -> list[str]:
    """Say what may be wrong with a run's list. A proof holds only for the list as it was read."""
    check = run.candidates.check
    return [check_line(check)] if check.verdict == "differs" else []


def approval_line(run: Run) -> str | None:
    return approval_words(run.approved) if run.approved else None


def approval_words(approval: Approval) -> str:
    return f"Approved on {moment(approval.at)}. {printable(approval.note)}".rstrip()


def figures(run: Run) -> list[Figure]:
    unit = run.candidates.unit
    found = [Figure(with_unit("Budget", unit), run.budget, run.budget_name or "", "money")]
    if paid := run.candidates.past.paid:
        found.append(Figure(with_unit("Already spent", unit), paid, "", "money"))
    if run.cost is not None:
        left = f"{shown(difference(run.available, run.cost))} left"
        found.append(Figure(with_unit("Spend", unit), run.cost, left, "money"))
        if run.benefit is not None:
            whole = total(map(run.candidates.past.whole_cost, run.selected))  # which earns it
            per_cost = ratio(run.benefit, whole) if whole > 0 else None
            note = "" if per_cost is None else "{} per {} spent".format(*per(per_cost))
            found.append(Figure(own_header(run.candidates, "Benefit"), run.benefit, note))
        proposed = f"of {run.candidates.open_count:,} proposed"
        found.append(Figure("Projects", len(run.selected), proposed))
    return found


def passing_limit_line(run: Run) -> str | None:
    """Say apart what a trial's limit on changes costs, where an answer looks past that limit."""
    if (limit := run.passing_limit) is None or run.objective is None:
        return None
    loss, least = difference(limit.best, run.objective), "" if limit.proven else "at least "
    costs = f", which costs {least}{of_objective(run, shown(loss))}" if loss else ""
    kept = f"Run {run.number} was kept to {counted(limit.changes, 'change')}{costs}"
    return f"{kept}. That limit does not apply here."


def change_words(change: Difference) -> str:
    def named(projects: Sequence[Project], side: str) -> str:
        codes = some_of([printable(project.id) for project in projects], 5)
        return f"{counted(len(projects), 'project')} {side} ({codes})"

    sides = {"in": change.added, "out": change.dropped, "moved": [e.after for e in change.moved]}
    sides["completed"] = change.completed
    return ", ".join(named(own, side) for side, own in sides.items() if own) or "no change"


def of_objective(run: Run, amount: str) -> str:
    if run.maximize == "count":
        return f"{amount} project{'' if amount == '1' else 's'}"
    name = own_word(run.candidates, "Benefit") if run.maximize == "benefit" else run.maximize
    return f"{amount} in {name}"


def objective_name(run: Run) -> str:
    """Return the header of a column of what the run maximises."""
    if run.maximize == "benefit":
        return own_header(run.candidates, "Benefit")
    return "Projects" if run.maximize == "count" else "Spend"


def aim_of(run: Run) -> str:
    return f"the highest {word}" if (word := _own_total(run)) else _AIMS[run.maximize]


def better_words(run: Run) -> str:
    return f"has a higher {word}" if (word := _own_total(run)) else _BETTER[run.maximize]


def benefit_of(run: Run, amount: Decimal | None) -> str:
    """Return "a benefit of 150", or in the list's own word, "150 in Votes"."""
    word = own_word(run.candidates, "Benefit")
    return f"a benefit of {shown(amount)}" if word == "benefit" else f"{shown(amount)} in {word}"


def _own_total(run: Run) -> str | None:
    """Name an aim that the list has a word for. "The most" would suit Votes, but not Score."""
    word = own_word(run.candidates, "Benefit")
    if run.maximize != "benefit" or word == "benefit":
        return None
    return word if word.casefold().startswith("total") else f"total {word}"
