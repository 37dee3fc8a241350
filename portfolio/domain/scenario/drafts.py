"""A planner's own selection, as projects of a list."""

from collections import Counter
from collections.abc import Iterable, Sequence

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.marks import mark_of
from portfolio.domain.base.text import printable, quoted, some_of
from portfolio.domain.lists.columns import as_written, header_like, headers_of, whereabouts
from portfolio.domain.lists.decision_columns import DECISION
from portfolio.domain.lists.option import Option, OptionKey
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.rules import Draft, Partial, Rule
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.scenario.options import option


def draft_column(table: ProjectTable, source: str) -> str | None:
    return header_like(source, headers_of(table))


def ways_in(table: ProjectTable, draft: Draft) -> tuple[OptionKey, ...]:
    """Return a draft's plan, from its column as the list has it now if that is where it is."""
    if draft.ways is not None:
        return draft.ways
    header, marked = draft_column(table, draft.source), []
    assert header is not None
    for project, cell in zip(table.projects, as_written(table, header), strict=True):
        if (mark := mark_of(cell)) is None:
            raise InputError(
                f"The column {quoted(header)} cannot be a draft: {whereabouts(project)} has "
                f"{quoted(str(cell))} in it. Write yes or x for each project that is in."
            )
        marked += [project] * mark
    return one_way_each(Option.of(project).key for project in marked)


def yes_or_no_warnings(table: ProjectTable, source: str, rules: Sequence[Rule]) -> list[str]:
    """Warn that a list keeps a marked copy's decisions without their awards and starts."""
    header = draft_column(table, source) or ""
    lost = ["in full"] * bool(of_kind(Partial, rules))
    lost += ["at its listed start"] * bool(table.years.headers)
    if not lost or header.partition(" (plan")[0] != DECISION:
        return []
    return [
        f"The column {quoted(header)} says only yes or no, so the draft takes each project "
        f"{' and '.join(lost)}. To have a marked copy's Award and Start read too, give that file "
        "as the draft."
    ]


def one_way_each(ways: Iterable[OptionKey]) -> tuple[OptionKey, ...]:
    distinct = tuple(dict.fromkeys(ways))
    if twice := [printable(e) for e, n in Counter(way.id for way in distinct).items() if n > 1]:
        raise InputError(
            f"The draft has more than one variant or start of {some_of(twice)}. Keep one of each."
        )
    return distinct


def planned(table: ProjectTable, ways: Sequence[OptionKey]) -> tuple[Option, ...]:
    """Return the projects of a plan that are still in the list, in the list's order."""
    own = {(way.id, way.variant): (max(way.delay, 0), None, way.award) for way in ways}
    rows = ((at, (each.id, each.variant)) for at, each in enumerate(table.projects))
    return tuple(option(table, at, *own[key]) for at, key in rows if key in own)
