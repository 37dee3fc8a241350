"""What has changed since an earlier plan: its total, its starts and its costs."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from portfolio.domain.base.amounts import ZERO, total
from portfolio.domain.base.text import counted, printable, sentence, some_of
from portfolio.domain.lists.years import years_between
from portfolio.domain.results.variance import Change, Step, Variance
from portfolio.reports.document import Section
from portfolio.reports.money import in_unit
from portfolio.reports.tables import Filled, column, table_of

_STEP_NAMES: dict[Step, str] = {
    "completed": "Completed",
    "paid": "Paid since, on projects that go on",
    "cancelled": "Cancelled",
    "cost": "Cost changes",
    "added": "Added",
    "dropped": "Dropped",
    "withdrawn": "Withdrawn from the list",
}
_ROWS_ON_PAPER = 40


def sections(found: Variance, before: str, after: str) -> Iterator[Section]:
    """`before` and `after` name the two plans, as the first and the last row do."""
    yield _bridge(found, before, after)
    yield _slips(found)
    yield _cost_changes(found)


def in_brief(found: Variance) -> list[str]:
    unit, costs = found.after.candidates.unit, _cost_moves(found)
    kinds: Sequence[Step] = ("completed", "cancelled", "added", "dropped", "withdrawn")
    counts = [f"{len(own):,} {kind}" for kind in kinds if (own := found.steps[kind])]
    lines = [f"Projects: {some_of(counts)}."] if counts else []
    shifts = [_years_later(found, each) for each in found.of_kind("moved")]
    later, earlier = sum(each > 0 for each in shifts), sum(each < 0 for each in shifts)
    ways = ((count, way) for count, way in ((later, "later"), (earlier, "earlier")) if count)
    starts = [f"{counted(n, 'project')} {'starts' if n == 1 else 'start'} {way}" for n, way in ways]
    lines += [sentence(", and ".join(starts))] if starts else []
    for sign, way in ((1, "more"), (-1, "less")):
        if sums := [amount for _, amount in costs if amount * sign > 0]:
            verb, amount = "costs" if len(sums) == 1 else "cost", in_unit(abs(total(sums)), unit)
            lines.append(f"{counted(len(sums), 'project')} {verb} {amount} {way} than was planned.")
    if lost := found.written_off:
        lines.append(f"{in_unit(lost, unit)} has been spent on projects that do not go on.")
    return lines


def _bridge(found: Variance, before: str, after: str) -> Section:
    steps = {_STEP_NAMES[step]: own for step, own in found.steps.items() if own}
    counts = [len(found.before.selected), *map(len, steps.values()), len(found.after.selected)]
    amounts = [
        found.before.cost,
        *(total(own.values()) for own in steps.values()),
        found.after.cost,
    ]
    columns = [
        column("Step", "text", [before, *steps, after]),
        column("Projects", "amount", counts),
        column("Amount", "money", amounts),
    ]
    note = "Each plan's total is what it still has to pay."
    title = "From the earlier total to the new one"
    return Section("Bridge", [note], table_of(columns, total=True), title=title)


def _slips(found: Variance) -> Section:
    order = {year: at for at, year in enumerate(found.before.candidates.years.headers)}
    moved = sorted(found.of_kind("moved"), key=lambda each: order.get(str(each.before), 0))
    columns = [
        *_naming(moved),
        column("Was to start", "text", (each.before for each in moved)),
        column("Now starts", "text", (each.after for each in moved)),
        column("Years later", "change", (_years_later(found, each) for each in moved)),
        column("Cost", "money", (each.project.cost for each in moved)),
    ]
    table, title = table_of(columns), "Projects that start in another year"
    return Section("Slips", table=table, title=title, on_paper=_ROWS_ON_PAPER)


def _years_later(found: Variance, moved: Change) -> int:
    then, now = (run.candidates.years.series[0] for run in (found.before, found.after))
    was = next((year for year, header in then.items() if header == moved.before), None)
    starts = next((year for year, header in now.items() if header == moved.after), None)
    return 0 if was is None or starts is None else years_between(was, starts)


def _cost_moves(found: Variance) -> list[tuple[Change, Decimal]]:
    """Return each change of cost, the largest overspend first."""
    own = ((each, found.steps["cost"][each.project.id]) for each in found.of_kind("cost"))
    return sorted(own, key=lambda each: each[1], reverse=True)


def _cost_changes(found: Variance) -> Section:
    moves, past = _cost_moves(found), found.after.candidates.past
    changes = [each for each, _ in moves]
    planned, now = [e.before for e in changes], [each.after for each in changes]
    was, more = total(Decimal(each or ZERO) for each in planned), total(n for _, n in moves)
    stages = (past.stages.get(each.project.id, "") for each in changes)
    ids, names = _naming(changes)
    columns = [
        (ids[0], [*ids[1], "Total"]),
        (names[0], [*names[1], ""]),
        column("Status", "text", [*stages, ""]),
        column("Planned", "money", [*planned, was]),
        column("Now", "money", [*now, total([was, more])]),
        column("Change", "change", [*(amount for _, amount in moves), more]),
    ]
    note = "A project's cost here is what it has spent, and what it still has to pay."
    table, title = table_of(columns, total=True), "Overspends and savings"
    return Section("Cost changes", [note], table, title=title, on_paper=_ROWS_ON_PAPER)


def _naming(changes: Sequence[Change]) -> list[Filled]:
    projects = [each.project for each in changes]
    return [
        column("ID", "text", (each.id for each in projects)),
        column("Project", "text", (e.name if e.name != e.id else "" for e in projects)),
    ]


def ins_and_outs(found: Variance) -> Section:
    kinds = ("added", "dropped", "cancelled", "withdrawn", "variant", "completed")
    changes = sorted(
        (e for e in found.changes if e.kind in kinds), key=lambda e: kinds.index(e.kind)
    )
    what = (
        f"{printable(str(e.before))} to {printable(str(e.after))}"
        if e.kind == "variant"
        else e.kind
        for e in changes
    )
    columns = [
        column("Move", "text", what),
        *_naming(changes),
        column("Cost", "money", (each.project.cost for each in changes)),
    ]
    table, title = table_of(columns), "Projects that join or leave the plan"
    return Section("Changes", table=table, title=title, on_paper=_ROWS_ON_PAPER)
