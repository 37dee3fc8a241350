"""What a result means, in sentences that the terminal, the web page and the reports share."""

from collections.abc import Sequence

from portfolio.domain.base.amounts import difference, percent, ratio
from portfolio.domain.base.text import counted, printable, shortened, some_of
from portfolio.domain.lists.ledger import TotalCheck
from portfolio.domain.lists.projects import Project
from portfolio.domain.results.catalogue import Approval
from portfolio.domain.results.explanations import Alternative, Alternatives, Frontier, Why
from portfolio.domain.results.run import Difference, Proof, Run
from portfolio.reports.cells import moment, shown
from portfolio.reports.document import Figure, Verdict
from portfolio.reports.money import per

OBJECTIVE_NAMES = {"benefit": "Benefit", "count": "Projects", "spend": "Spend"}
AIMS = {"benefit": "the most benefit", "count": "the most projects", "spend": "the largest spend"}
STATUS_NAMES = {
    "optimal": "proven best",
    "feasible": "not proven",
    "infeasible": "no plan",
    "unknown": "out of time",
}
_BETTER = {"benefit": "yields more benefit", "count": "has more projects", "spend": "spends more"}
UNPROVEN = "Not proven: the time limit cut the search short."


def subtitle(run: Run) -> str:
    listed = f"list {run.list_name}, version {run.list_version}"
    return f"Run {run.number} of {moment(run.created)}, on {listed}"


def verdict(run: Run) -> Verdict:
    if run.status == "optimal":
        detail = f"No plan within the budget and the rules {_BETTER[run.maximize]}."
        return Verdict("good", "This plan is proven best.", detail)
    if run.gap is not None and run.bound is not None:
        most = f"{of_objective(run, shown(run.gap))}{percent(run.gap, abs(run.bound))}"
        detail = f"The best one is better by at most {most}."
        return Verdict("caution", "This plan meets every rule, but is not proven best.", detail)
    if run.result.conflict:
        return Verdict("bad", "No plan can meet the rules.", run.result.conflict.summary)
    if run.result.seconds < run.time_limit and run.result.notes:  # rounding, not time, stopped it
        detail = "A limit lies too close to a total to tell. Round the amounts to fewer digits."
        return Verdict("bad", "No plan was found.", detail)
    detail = f"One may still exist. Allow more than {run.time_limit:g} seconds."
    return Verdict("bad", "Time ran out before any plan was found.", detail)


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
    if run.cost is not None:
        left = f"{shown(difference(run.budget, run.cost))} left"
        found.append(Figure(with_unit("Spend", unit), run.cost, left, "money"))
        if run.benefit is not None:
            per_cost = ratio(run.benefit, run.cost) if run.cost > 0 else None
            note = "" if per_cost is None else "{} per {} spent".format(*per(per_cost))
            found.append(Figure("Benefit", run.benefit, note))
        proposed = f"of {run.candidates.count:,} proposed"
        found.append(Figure("Projects", len(run.selected), proposed))
    return found


def proof_lines(run: Run) -> list[str]:
    """Say how the plan was proven, for a reader who has not met the method."""
    proof, lines = run.result.proof, []
    if proof is None or run.objective is None or run.bound is None:
        return list(run.result.notes)
    most = of_objective(run, shown(run.bound))
    if proof.split_on:
        large = ", ".join(printable(code) for code in proof.split_on)
        lines.append(f"The search was split into cases, with and without {large}.")
    if run.status != "optimal":
        lines.append(f"The search ended early. It had shown that no plan can give over {most}.")
    else:
        lines += [_ruling_out(run, proof), f"So this plan's {most} is the most there can be."]
    lines.append("The plan was checked against the budget and every rule in exact arithmetic.")
    return [*lines, *run.result.notes]


def _ruling_out(run: Run, proof: Proof) -> str:
    priced = "the budget and each other limit" if proof.with_rules else "the budget"
    opening = f"Putting a price on {priced} shows which choices could be part of a better plan."
    if proof.departments and proof.room is not None:
        ranked = counted(sum(each.ranked for each in proof.departments), "selection")
        return f"{opening} All were ranked ({ranked}), and no combination of them beats this plan."
    if run.result.engine == "milp":
        return f"{opening} A general integer solver (HiGHS) then ruled them all out."
    if proof.with_rules:
        return f"{opening} All that keep the rules were ranked, and none beats this plan."
    return f"{opening} None of the totals that they can add up to beats this plan."


def way_words(run: Run, project: Project, *others: Project) -> str:
    """Say how a plan does a project, in what sets it apart from some other plans for it."""
    start = run.candidates.years.start(project)
    words = [printable(project.variant or "")] * any(e.variant != project.variant for e in others)
    words += [f"from {printable(start or '')}"] * any(e.delay != project.delay for e in others)
    return ", ".join(words)


def why_verdict(why: Why) -> Verdict:
    run, side = why.run, "without" if why.selected else "with"
    headline = f"{why.project.label} is {'selected' if why.selected else 'left out'}."
    if why.conflict:
        return Verdict(
            "bad", headline, f"No plan {side} it meets the rules. {why.conflict.summary}"
        )
    if why.objective_change is None:
        return Verdict("caution", headline, f"No plan {side} it was found. {UNPROVEN}")
    change = why.objective_change
    size = of_objective(run, shown(abs(change))) + percent(change, run.objective or change)
    effect = "is just as good" if not change else f"{'loses' if change < 0 else 'gains'} {size}"
    detail = f"The best plan {'' if why.proven else 'found '}{side} it {effect}."
    if change and why.proven and why.break_even is not None:
        own, level = shown(why.project.benefit), shown(why.break_even)
        outcome = "keeps its place down to" if why.selected else "would be chosen from"
        detail += f" It {outcome} a benefit of {level}; it has {own}."
    return (
        Verdict("good", headline, detail)
        if why.proven
        else Verdict("caution", headline, f"{detail} {UNPROVEN}")
    )


def least_disruptive_line(why: Why) -> str | None:
    """Say what the gentlest way is, if the best one moves more."""
    gentle, run = why.least_disruptive, why.run
    best = len(why.added) + len(why.dropped) + len(why.moved)
    if gentle is None or gentle.changes >= best:
        return None
    loss = gentle.objective_change
    size = of_objective(run, shown(loss.copy_abs())) + percent(loss, run.objective or loss)
    return (
        f"That takes {best:,} changes. The least disruptive way {'out' if why.selected else 'in'} "
        f"takes {gentle.changes:,}, and {'loses' if loss < 0 else 'gains'} {size}."
    )


def score_lines(why: Why) -> list[str]:
    """Say what a computed benefit is made of. A project with variants has none as a whole."""
    project, listed = why.project, why.run.candidates
    is_a_row = any(each.code == project.code for each in listed.projects)
    parts = why.run.contributions(project) if is_a_row else {}
    said = [f"{shown(amount)} from {printable(name)}" for name, amount in parts.items()]
    return [f"Its benefit of {shown(project.benefit)} is {some_of(said)}."] if parts else []


def change_words(change: Difference) -> str:
    def named(projects: Sequence[Project], side: str) -> str:
        codes = some_of([printable(project.id) for project in projects], 5)
        return f"{counted(len(projects), 'project')} {side} ({codes})"

    sides = {"in": change.added, "out": change.dropped, "moved": [e.after for e in change.moved]}
    return ", ".join(named(own, side) for side, own in sides.items() if own) or "no change"


def frontier_verdict(frontier: Frontier) -> Verdict:
    first, last = (shown(frontier.points[end].budget) for end in (0, -1))
    headline = f"The best plan at {counted(len(frontier.points), 'budget')}, {first} to {last}."
    if first == last:
        headline = f"The best plan at {first}."
    if frontier.proven:
        return Verdict("good", headline, "Every point is proven, under the scenario's rules.")
    return Verdict("caution", headline, "The time limit left some of them unproven.")


def frontier_lines(frontier: Frontier) -> list[str]:
    run, more, lines = frontier.run, frontier.more, []
    if more and more.plan and run.objective is not None:
        gain = difference(more.plan.objective, run.objective)
        least = "" if more.status == "optimal" else "at least "
        adds = f"{least}{of_objective(run, shown(gain))}{percent(gain, run.objective)}"
        adds = adds if gain or least else "nothing"
        lines.append(f"A budget 10% larger ({shown(more.budget)}) would add {adds}.")
    if frontier.price:
        rate, step = per(frontier.price)
        worth = of_objective(run, rate)
        lines.append(f"At this budget, the next {step} of it is worth about {worth}.")
    return lines


def frontier_notes(frontier: Frontier) -> list[str]:
    notes = frontier_lines(frontier)
    if frontier.scaled:
        notes.append("Yearly budgets and funds are scaled in proportion to each budget.")
    if frontier.enough is not None:
        notes.append(f"Beyond {shown(frontier.enough)}, more money buys nothing.")
    count = len(frontier.always)
    always = (
        "No project is"
        if not count
        else "1 project is"
        if count == 1
        else f"{count:,} projects are"
    )
    notes.append(f"{always} in every one of these plans.")
    return notes if frontier.proven else [*notes, UNPROVEN]


def alternatives_line(found: Alternatives) -> str:
    count = len(found.plans)
    if not found.proven:
        return f"{counted(count, 'plan')} found, and others may be better. {UNPROVEN}"
    return f"The {counted(count, 'best plan')}: no other is better than any of these."


def alternative_totals(found: Alternatives, each: Alternative) -> str:
    top = "the best" if found.run.status == "optimal" or found.proven else "the best found"
    change = top if each is found.plans[0] else shown(each.objective_change or "a tie", "change")
    reached = f"{OBJECTIVE_NAMES[found.run.maximize]} {shown(each.plan.objective)}"
    cost = "" if found.run.maximize == "spend" else f", cost {shown(each.plan.cost)}"
    return f"{reached} ({change}){cost}"


def of_objective(run: Run, amount: str) -> str:
    if run.maximize == "count":
        return f"{amount} project{'' if amount == '1' else 's'}"
    return f"{amount} in {run.maximize}"
