"""What rolling a plan forward has done, in the terminal, in JSON and in the workbook itself."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from portfolio.domain.base.text import counted, for_shell, printable, quoted, some_of
from portfolio.domain.results.next_year import (
    COMPLETED,
    PROGRAMMED,
    UNDERWAY,
    WAITING,
    Cause,
    NextYear,
    RolledRule,
)
from portfolio.domain.rules import Money
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.rules.syntax import rule_as_text
from portfolio.reports.money import in_unit

_CAUSES: dict[Cause, str] = {
    "year": "as the years have moved on",
    "finished": "as a project in it is finished or cancelled",
    "begun": "as its project has begun",
    "other plan": "as it refers to another plan",
    "members": "as other projects would now be in its group",
    "unfit": "as it fits no project or column of the new list",
    "eased": "to what is left of the adopted plan",
    "running": "as completed projects already take the rest of it",
    "scores": "as it reads the years of cost, and Benefit now holds its result",
}
_MOST_TOLD_OF_A_CAUSE = 3


def summary(rolled: NextYear) -> list[str]:
    run, counts = rolled.run, Counter(rolled.statuses.values())
    closed, opened, unit = printable(rolled.closed), printable(rolled.opened), run.candidates.unit
    stages = (COMPLETED, UNDERWAY, PROGRAMMED, WAITING)
    lines = [
        f"Closed {closed} of run {run.number} of {printable(run.scenario)}, "
        f"with {in_unit(rolled.paid, unit)} spent as planned.",
        f"Projects: {some_of([f'{counts[each]:,} {each.lower()}' for each in stages])}.",
    ]
    if any(opened in rule.subject for rule in of_kind(Money, rolled.listed.rules)):
        lines.append(f"{opened} is the new last year. It repeats the amounts of the one before.")
    if rolled.carried:
        whose = (
            (f"in {printable(e)}" if e else "of the budget", n) for e, n in rolled.carried.items()
        )
        left = some_of([f"{in_unit(amount, unit)} {name}" for name, amount in whose])
        lines.append(f"What {closed} left is carried over: {left}.")
    if (budget := rolled.listed.defaults.budget) is not None:
        lines.append(f"The whole budget is what is left of it, {in_unit(budget, unit)}.")
    return lines


def warnings(rolled: NextYear) -> Iterator[str]:
    run = rolled.run
    if not run.approved:
        yield f"Run {run.number} of {quoted(run.scenario)} is not approved."
    if not rolled.allows_adopted:
        yield "The adopted plan does not meet all of the new rules. Planning the workbook says why."


def rule_lines(rolled: NextYear, *, brief: bool) -> Iterator[str]:
    by_cause = defaultdict(list)
    for each in rolled.rolled_rules:
        by_cause[each.cause].append(each)
    for own in by_cause.values():
        shown = own[:_MOST_TOLD_OF_A_CAUSE] if brief else own
        yield from map(rule_line, shown)
        if more := len(own) - len(shown):
            yield f"And {counted(more, 'more such rule')}, which the sheet Instructions lists."


def rule_line(rule: RolledRule) -> str:
    after = some_of([quoted(rule_as_text(each)) for each in rule.after], 4)
    became = f"is now {after}" if after else "is dropped"
    if rule.cause == "eased":
        return f"The rule {quoted(rule_as_text(rule.before))} is eased {_CAUSES['eased']}: {after}."
    return f"The rule {quoted(rule_as_text(rule.before))} {became}, {_CAUSES[rule.cause]}."


def next_command(rolled: NextYear, file: str) -> str:
    run = rolled.run
    near = "approved" if run.approved else f"{run.scenario}@{run.number}"
    name = f"{run.list_name} {rolled.listed.years.headers[0]}"
    words = [file, "--list", run.list_name, "--name", name, "--near", near, *rolled.flags]
    return " ".join(["portfolio plan", *map(for_shell, words)])


def instructions(rolled: NextYear) -> list[tuple[str, Sequence[str]]]:
    """Return the headings and the lines of the workbook's own sheet."""
    steps = [
        "Check the yellow cells. They hold what was planned, which may not be what happened.",
        "Give each project its status and what it has spent, and correct the years still to pay.",
        "Completed and cancelled projects are out, those underway go on, and all others compete.",
        "Add new requests under the last row of Projects.",
        f"Plan this workbook as the next version of the list {quoted(rolled.run.list_name)}.",
    ]
    return [
        ("What to do", steps),
        ("What was done", [*summary(rolled), *warnings(rolled)]),
        ("Rules that changed", [*rule_lines(rolled, brief=False)]),
    ]


def as_json(rolled: NextYear, file: str) -> dict[str, object]:
    rules = [
        {
            "before": rule_as_text(each.before),
            "after": [*map(rule_as_text, each.after)],
            "text": rule_line(each),
        }
        for each in rolled.rolled_rules
    ]
    return {
        "file": file,
        "scenario": rolled.run.scenario,
        "run": rolled.run.number,
        "list": rolled.run.list_name,
        "closed": rolled.closed,
        "years": rolled.listed.years.headers,
        "spent": rolled.paid,
        "statuses": dict(rolled.statuses),
        "carried": [{"fund": fund, "amount": amount} for fund, amount in rolled.carried.items()],
        "rules": rules,
        "warnings": [*warnings(rolled)],
        "flags": rolled.flags,
    }
