"""Why a project is in a plan or out of it."""

from collections.abc import Iterator

from portfolio.domain.base.amounts import percent
from portfolio.domain.base.text import printable, some_of
from portfolio.domain.results.explanations import Alternative, Why
from portfolio.reports.cells import shown
from portfolio.reports.document import Section, Table, Verdict
from portfolio.reports.intervals import gain_words
from portfolio.reports.own_headers import headed, headers_of
from portfolio.reports.tables import moves_table
from portfolio.reports.wording import UNPROVEN, benefit_of, of_objective


def why_verdict(why: Why) -> Verdict:
    run, side = why.run, "without" if why.selected else "with"
    headline = f"{why.project.label} is {'selected' if why.selected else 'left out'}."
    if why.turn:
        return Verdict("good" if why.proven else "caution", headline, _without_the_order(why))
    if why.conflict:
        must = f"It cannot be {'left out' if why.selected else 'included'}."
        return Verdict("bad", headline, f"{must} {why.conflict.summary}")
    if why.objective_change is None:
        return Verdict("caution", headline, f"No plan {side} it was found. {UNPROVEN}")
    change = why.objective_change
    size = of_objective(run, shown(abs(change))) + percent(change, run.objective or change)
    effect = "is just as good" if not change else f"{'loses' if change < 0 else 'gains'} {size}"
    detail = f"The best plan {'' if why.proven else 'found '}{side} it {effect}."
    if not why.loss.is_exact and (cost := gain_words(run, why.loss)):
        detail += f" {'Leaving it out' if why.selected else 'Including it'} costs {cost}."
    if change and why.proven and why.break_even is not None:
        level = shown(why.break_even)
        outcome = (
            f"keep its place down to {level}" if why.selected else f"need {level} to be funded"
        )
        detail += f" It has {benefit_of(run, why.project.benefit)}, and would {outcome}."
    return (
        Verdict("good", headline, detail)
        if why.proven
        else Verdict("caution", headline, f"{detail} {UNPROVEN}")
    )


def _without_the_order(why: Why) -> str:
    ranked, loss = why.run.result.in_order, why.run.price_of_order
    assert ranked and loss
    keys = (each for each in ranked.best if each.id == why.project.id)
    own, plan = next(keys, None), f"the best plan{'' if loss.is_exact else ' found'}"
    part = f" with {shown(own.award)}" if own and own.award else ""
    does = f"funds it{part}" if own else "leaves it out"
    return f"Projects are funded in order. Without the order, {plan} {does}."


def why_sections(why: Why) -> Iterator[Section]:
    if why.plan:
        yield Section("Best plan", table=_moves(why, why), opening="")
    if why.least_disruptive and (said := least_disruptive_line(why)):
        yield Section("Fewest changes", [said], opening="")
        yield Section("Its changes", table=_moves(why, why.least_disruptive), opening="")


def _moves(why: Why, change: Why | Alternative) -> Table:
    return headed(moves_table(why.run, change), headers_of(why.run))


def least_disruptive_line(why: Why) -> str | None:
    """Say what the gentlest way is, if the best one moves more."""
    gentle, run = why.least_disruptive, why.run
    best = len(why.added) + len(why.dropped) + len(why.moved)
    if gentle is None or gentle.changes >= best:
        return None
    loss = gentle.objective_change
    size = of_objective(run, shown(loss.copy_abs())) + percent(loss, run.objective or loss)
    way = f"way {'out' if why.selected else 'in'}{'' if why.proven else ' that was found'}"
    return (
        f"That takes {best:,} changes. The least disruptive {way} takes {gentle.changes:,}, and "
        f"{'loses' if loss < 0 else 'gains'} {size}."
    )


def score_lines(why: Why) -> list[str]:
    """Say what a computed benefit is made of. A project with variants has none as a whole."""
    project, listed = why.project, why.run.candidates
    is_a_row = any(each.code == project.code for each in listed.projects)
    parts = why.run.contributions(project) if is_a_row else {}
    said = [f"{shown(amount)} from {printable(name)}" for name, amount in parts.items()]
    return [f"Its benefit of {shown(project.benefit)} is {some_of(said)}."] if parts else []
