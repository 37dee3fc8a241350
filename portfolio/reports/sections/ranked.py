"""A plan that funds projects in order: the ranked list, its line, and the price of the order."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import accumulate

from portfolio.domain.base.amounts import EXACT, ZERO, difference, readable
from portfolio.domain.base.text import counted, printable, some_of
from portfolio.domain.lists.option import Option
from portfolio.domain.lists.own_words import own_header
from portfolio.domain.lists.projects import Project
from portfolio.domain.results.difference import Difference, between
from portfolio.domain.results.explanations import ReportData
from portfolio.domain.results.ranked import InOrderResult, Turn
from portfolio.domain.results.run import Run
from portfolio.domain.rules.order import OWN_BENEFIT
from portfolio.domain.scenario.drafts import planned
from portfolio.domain.scenario.order import order_rule
from portfolio.reports.cells import shown
from portfolio.reports.document import ROWS_AT_A_GLANCE, ROWS_OF_A_GLIMPSE, Cell, Section, Table
from portfolio.reports.findings.turns import ordinal, turn_note
from portfolio.reports.intervals import gain_words
from portfolio.reports.sections.selected import showing_all
from portfolio.reports.tables import (
    Filled,
    column,
    moves_table,
    table_of,
    variant_columns,
)

_THE_LINE = "-- the line --"
_MOST_TIES = 3
_ABOUT_THE_LINE = 7  # rows above it, and as many below, where the terminal cannot show all


def sections(data: ReportData) -> Iterator[Section]:
    if found := data.run.result.in_order:
        note = "Every project in its turn. The running total is of the awards."
        table = _ranked_table(data.run, found, range(len(found.turns)))
        yield Section("Ranked list", [note], table, part="appendix", opening="")


def at_a_glance(data: ReportData) -> Iterator[Section]:
    """Of a long list, show the rows about the line."""
    if (found := data.run.result.in_order) is None:
        return
    if (count := len(found.turns)) < ROWS_AT_A_GLANCE:
        yield from sections(data)
        return
    middle = found.line.rank - 1 if found.line else count
    start = max(min(middle - _ABOUT_THE_LINE, count - 2 * _ABOUT_THE_LINE), 0)
    rows = range(start, start + 2 * _ABOUT_THE_LINE)
    opening = (
        f"Ranks {rows.start + 1:,} to {rows.stop:,} of {count:,}. "
        f"See them all with: {showing_all(data.run.scenario)}"
    )
    yield Section("Ranked list", table=_ranked_table(data.run, found, rows), opening=opening)


def the_line(data: ReportData) -> Iterator[Section]:
    if found := data.run.result.in_order:
        ties = [_tie(found, each) for each in found.ties]
        more = [f"There are {counted(len(ties) - _MOST_TIES, 'more such tie')}."]
        said = [*_line(data.run, found), *ties[:_MOST_TIES], *more * (len(ties) > _MOST_TIES)]
        yield Section("The line", said, part="summary", opening="")


def price(data: ReportData) -> Iterator[Section]:
    if data.run.result.in_order:
        yield Section("The price of the order", [price_line(data.run)], part="summary", opening="")


def swaps(data: ReportData) -> Iterator[Section]:
    if data.run.result.in_order and (moves := swaps_of(data.run)).changes:
        said, title = "These swaps lead to the best plan:", "Swaps that lead to the best plan"
        table = moves_table(data.run, moves)
        yield Section(
            "Swaps",
            table=table,
            title=title,
            part="appendix",
            on_paper=ROWS_AT_A_GLANCE,
            opening=said,
        )


def next_in_line(run: Run) -> Iterator[Section]:
    found = run.result.in_order
    if found is None or not (turns := found.waiting):
        return
    rows = [_as_planned(run, each) for each in turns]
    lacks = [difference(_request(e), own.gets or ZERO) for e, own in zip(rows, turns, strict=True)]
    running: list[Decimal] = [*accumulate(lacks, EXACT.add)]
    columns = [
        *_naming(run, turns, rows),
        column("Has", "money", (each.gets for each in turns)),
        column("Lacks", "money", lacks),
        column("Running total", "money", running),
        column("Note", "text", (turn_note(run, each) for each in turns)),
    ]
    note = "The projects that are not funded in full, in the order of the ranking."
    yield Section("Next in line", [note], table_of(columns), on_paper=ROWS_OF_A_GLIMPSE)


def swaps_of(run: Run) -> Difference:
    assert run.result.in_order
    return between(run.selected, planned(run.candidates, run.result.in_order.best))


def price_line(run: Run) -> str:
    assert run.result.in_order and run.price_of_order
    top, loss = run.result.in_order.best_objective, run.price_of_order
    if (cost := gain_words(run, loss, top)) == "nothing":
        return "The order costs nothing: no plan within the budget and the rules does better."
    best = f"the best plan{'' if loss.is_exact else ' found'}"
    if not loss.low:
        return f"The order costs {cost}. No better plan was found in the time allowed."
    changes = counted(swaps_of(run).changes, "change")
    return f"The order costs {cost}: {best} ignores it, makes {changes} and gives {shown(top)}."


def _line(run: Run, found: InOrderResult) -> Iterator[str]:
    if (line := found.line) is None:
        yield "The money lasts to the end of the ranking."
        return
    who = f"the {ordinal(line.rank)}, {run.candidates.by_id[line.id].label}"
    if line.gets is not None:
        asked = readable(_request(_as_planned(run, line)))
        yield f"The money runs short at {who}, which gets {readable(line.gets)} of {asked}."
    elif line.cause == "budget":
        needs = f"it needs at least {readable(line.needs)}, and {readable(line.left)} was left"
        yield f"The money runs short at {who}: {needs}."
    else:
        yield f"The line is at {who}: {turn_note(run, line)}."
    below = [each for each in found.turns[line.rank :] if each.gets is not None]
    by_rule = [each for each in below if each.cause == "stopped"]
    if fitting := [each for each in below if each.cause != "stopped"]:
        yield f"Funded below the line, where the money and the rules allowed: {_ids(fitting)}."
    if found.stop:
        needed = f", except what the rules need: {_ids(by_rule)}" if by_rule else ""
        yield f"Nothing is funded after the {ordinal(found.stop.rank)}{needed}."


def _tie(found: InOrderResult, tied: Sequence[Turn]) -> str:
    where = "at the line" if found.line in tied else f"from the {ordinal(tied[0].rank)}"
    level = "have no figure" if tied[0].score is None else f"each have {shown(tied[0].score)}"
    short = [each for each in tied if each.is_short]
    return (
        f"There is a tie {where}: {_ids(tied)} {level}. The cheaper went first, and then the "
        f"earlier row. {_ids(short)} went short."
    )


def _ids(turns: Sequence[Turn]) -> str:
    return some_of([printable(each.id) for each in turns], 6)


def _as_planned(run: Run, turn: Turn) -> Project:
    return run.selected_by_id.get(turn.id) or run.candidates.by_id[turn.id]


def _request(project: Project) -> Decimal:
    return Option.of(project).requested


def _naming(run: Run, turns: Sequence[Turn], rows: Sequence[Project]) -> list[Filled]:
    rule, names = order_rule(run.rules), [each.name for each in rows]
    assert rule is not None
    header = own_header(run.candidates, "Benefit") if rule.header == OWN_BENEFIT else rule.header
    ranks, scores = [each.rank for each in turns], [each.score for each in turns]
    has_own_ranks = header.casefold() == "rank" and scores != ranks
    return [
        column("Turn" if has_own_ranks else "Rank", "number", ranks),
        column("ID", "text", (each.id for each in rows)),
        *[column("Project", "text", names)] * (names != [each.id for each in rows]),
        *variant_columns(rows),
        *[column(header, "amount", scores)] * (scores != ranks),
    ]


def _ranked_table(run: Run, found: InOrderResult, wanted: range) -> Table:
    turns = found.turns[wanted.start : wanted.stop]
    rows = [_as_planned(run, each) for each in turns]
    start = found.turns[0].left
    spent = (
        None if e.gets is None else difference(start, difference(e.left, e.gets)) for e in turns
    )
    table = table_of(
        [
            *_naming(run, turns, rows),
            column("Requested", "money", map(_request, rows)),
            column("Award", "money", (each.gets for each in turns)),
            column("Running total", "money", spent),
            column("Note", "text", (turn_note(run, each) for each in turns)),
        ]
    )
    if found.line not in turns:
        return table
    assert found.line
    at = found.line.rank - wanted.start - (found.line.gets is None)
    texts = [place for place, each in enumerate(table.columns) if each.kind == "text"]
    place = next((e for e in texts if not table.columns[e].is_id), texts[0])
    mark: list[Cell] = [_THE_LINE if e == place else None for e in range(len(table.columns))]
    return replace(table, rows=[*table.rows[:at], mark, *table.rows[at:]])
