"""The next best plans."""

from portfolio.domain.base.text import counted
from portfolio.domain.results.explanations import Alternative, Alternatives
from portfolio.reports.cells import shown
from portfolio.reports.wording import UNPROVEN, objective_name


def alternatives_line(found: Alternatives) -> str:
    count = len(found.plans)
    method = " They need not follow the ranking." * (found.run.status == "ranked")
    if not found.proven:
        return f"{counted(count, 'plan')} found, and others may be better.{method} {UNPROVEN}"
    return f"The {counted(count, 'best plan')}: no other is better than any of these.{method}"


def alternative_totals(found: Alternatives, each: Alternative) -> str:
    top = "the best" if found.run.status == "optimal" or found.proven else "the best found"
    change = top if each is found.plans[0] else shown(each.objective_change or "a tie", "change")
    reached = f"{objective_name(found.run)} {shown(each.plan.objective)}"
    cost = "" if found.run.maximize == "spend" else f", cost {shown(each.plan.cost)}"
    return f"{reached} ({change}){cost}"


def alternative_moves(found: Alternatives, each: Alternative) -> list[str]:
    listed = found.run.candidates
    return [
        *(f"in:  {project.label}" for project in each.added),
        *(f"out: {project.label}" for project in each.dropped),
        *(
            f"now: {listed.by_id[now.id].label}, {now.words(listed.years, was)}"
            for was, now in each.moved
        ),
    ]
