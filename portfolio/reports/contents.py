"""The one list of what is said about a plan, for the terminal, the page and the files."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from enum import Flag, auto

from portfolio.domain.results.explanations import ReportData
from portfolio.reports.document import Section
from portfolio.reports.own_headers import headers_of, section_headed
from portfolio.reports.sections import (
    better,
    changes,
    conflict,
    criteria,
    decisions,
    departments,
    frontier,
    funds,
    gains,
    misses,
    proof,
    reserve,
    risk,
    rule_costs,
    rules,
    schedule,
    selected,
    trace,
    years,
)


class Medium(Flag):
    GLANCE = auto()  # the terminal
    ALL = auto()  # the terminal, with --all
    PAGE = auto()
    FILES = auto()


GLANCE, ALL, PAGE, FILES = Medium
TERMINAL = GLANCE | ALL
EVERYWHERE = TERMINAL | PAGE | FILES
_RULES_TAB = "Rules and proof"
_FIRST_TABS = ("Schedule", "Departments", "Funds", "Scores")


@dataclass(frozen=True)
class Entry:
    """Something that is said, and where. `tab` is the view of the plan page that has it.

    `build` yields nothing where it has nothing to say, and is only called for its own media.
    """

    build: Callable[[ReportData], Iterable[Section]]
    media: Medium = EVERYWHERE
    tab: str = _RULES_TAB
    needs_plan: bool = True


CONTENTS = (
    Entry(conflict.sections, FILES, needs_plan=False),
    Entry(rules.at_a_glance, GLANCE, needs_plan=False),
    Entry(rules.one_by_one, ALL, needs_plan=False),
    Entry(rules.on_the_page, PAGE, needs_plan=False),
    Entry(rules.in_brief, FILES, needs_plan=False),
    Entry(decisions.sections, FILES),
    Entry(departments.sections, tab="Departments"),
    Entry(criteria.sections, tab="Scores"),
    Entry(years.sections, tab="Schedule"),
    Entry(funds.sections, tab="Funds"),
    Entry(selected.at_a_glance, GLANCE),
    Entry(selected.sections, ALL | FILES),
    Entry(schedule.sections, ALL | FILES),
    Entry(funds.payments, ALL | PAGE | FILES, tab="Funds"),
    Entry(criteria.scores, ALL | PAGE | FILES, tab="Scores"),
    Entry(gains.sections),
    Entry(better.sections, FILES),
    Entry(proof.emergency_stop, FILES),
    Entry(changes.since_previous, TERMINAL),
    Entry(changes.since_approved, FILES),
    Entry(rule_costs.sections, FILES),
    Entry(misses.nearest, PAGE | FILES, tab="Departments"),
    Entry(frontier.sections, FILES),
    Entry(reserve.sections, FILES),
    Entry(risk.in_brief, FILES),
    Entry(risk.sections, FILES),
    Entry(misses.left_out, FILES),
    Entry(rules.in_full, FILES, needs_plan=False),
    Entry(proof.remarks, GLANCE),
    Entry(proof.caveats, FILES, needs_plan=False),
    Entry(proof.in_words, ALL | PAGE, needs_plan=False),
    Entry(proof.sources, PAGE, needs_plan=False),
    Entry(proof.in_full, FILES, needs_plan=False),
    Entry(trace.sections, TERMINAL),
)


def sections_for(medium: Medium, data: ReportData, tab: str | None = None) -> Iterator[Section]:
    """Build a medium's sections as they are asked for, or those of one tab of the page."""
    headers = headers_of(data.run)
    for entry in CONTENTS:
        is_wanted = medium in entry.media and tab in (None, entry.tab)
        if is_wanted and (data.run.result.plan or not entry.needs_plan):
            built = map(_without_blank_chart, entry.build(data))
            yield from (section_headed(e, headers) for e in built if not e.is_empty)


def tabs_of(data: ReportData) -> list[str]:
    """Return the tabs of the plan page that have a section, with the rules last."""
    named = dict.fromkeys([*_FIRST_TABS, *(entry.tab for entry in CONTENTS)])
    filled = (tab for tab in named if any(sections_for(PAGE, data, tab)))
    return sorted(filled, key=lambda tab: tab == _RULES_TAB)


def _without_blank_chart(section: Section) -> Section:
    chart = section.chart
    has_marks = chart and any(row[each] for row in chart.table.rows for each in chart.series)
    return section if has_marks else replace(section, chart=None)
