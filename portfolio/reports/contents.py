"""The one list of what is said about a plan, for the terminal, the page and the files."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from enum import Flag, auto

from portfolio.domain.results.explanations import ReportData
from portfolio.reports.document import Section
from portfolio.reports.own_headers import headers_of, section_headed
from portfolio.reports.sections import (
    better,
    budgets,
    changes,
    conflict,
    criteria,
    decisions,
    departments,
    frontier,
    funds,
    gains,
    misses,
    project_sheets,
    proof,
    ranked,
    reserve,
    reviewers,
    risk,
    rule_costs,
    rules,
    running_costs,
    schedule,
    selected,
    sources,
    statuses,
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
_FIRST_TABS = ("Ranking", "Schedule", "Departments", "Funds", "Scores")


@dataclass(frozen=True)
class Topic:
    """Something that is said, and where. `tab` is the view of the plan page that has it.

    `build` yields nothing where it has nothing to say, and is only called for its own media.
    """

    build: Callable[[ReportData], Iterable[Section]]
    media: Medium = EVERYWHERE
    tab: str = _RULES_TAB
    needs_plan: bool = True


CONTENTS = (
    Topic(conflict.sections, FILES, needs_plan=False),
    Topic(changes.since_adopted, FILES),
    Topic(rules.at_a_glance, GLANCE, needs_plan=False),
    Topic(rules.one_by_one, ALL, needs_plan=False),
    Topic(rules.on_the_page, PAGE, needs_plan=False),
    Topic(rules.in_brief, FILES, needs_plan=False),
    Topic(statuses.sections, needs_plan=False),
    Topic(decisions.sections, FILES),
    Topic(budgets.sections, FILES, needs_plan=False),
    Topic(departments.sections, tab="Departments"),
    Topic(criteria.sections, tab="Scores"),
    Topic(years.sections, tab="Schedule"),
    Topic(funds.sections, tab="Funds"),
    Topic(funds.without_a_plan, needs_plan=False),
    Topic(sources.at_a_glance, GLANCE),
    Topic(sources.by_year, ALL | PAGE | FILES, tab="Funds"),
    Topic(sources.departments_by_year, ALL | PAGE | FILES, tab="Departments"),
    Topic(running_costs.sections, tab="Funds"),
    Topic(ranked.at_a_glance, GLANCE),
    Topic(ranked.sections, ALL),
    Topic(ranked.the_line, tab="Ranking"),
    Topic(ranked.price, tab="Ranking"),
    Topic(ranked.sections, PAGE | FILES, tab="Ranking"),
    Topic(ranked.swaps, tab="Ranking"),
    Topic(selected.at_a_glance, GLANCE),
    Topic(selected.sections, ALL | FILES),
    Topic(schedule.sections, ALL | FILES),
    Topic(funds.payments, ALL | PAGE | FILES, tab="Funds"),
    Topic(criteria.scores, ALL | PAGE | FILES, tab="Scores"),
    Topic(reviewers.at_a_glance, GLANCE),
    Topic(reviewers.sections, ALL | PAGE | FILES, tab="Reviewers"),
    Topic(gains.sections),
    Topic(better.sections, FILES),
    Topic(proof.emergency_stop, FILES),
    Topic(changes.since_previous, TERMINAL),
    Topic(changes.since_approved, FILES),
    Topic(rule_costs.sections, FILES),
    Topic(misses.nearest, PAGE | FILES, tab="Departments"),
    Topic(frontier.sections, FILES),
    Topic(reserve.sections, FILES),
    Topic(risk.in_brief, FILES),
    Topic(risk.sections, FILES),
    Topic(misses.left_out, FILES),
    Topic(rules.in_full, FILES, needs_plan=False),
    Topic(proof.remarks, GLANCE),
    Topic(proof.caveats, FILES, needs_plan=False),
    Topic(proof.in_words, ALL | PAGE, needs_plan=False),
    Topic(proof.sources, PAGE, needs_plan=False),
    Topic(proof.in_full, FILES, needs_plan=False),
    Topic(project_sheets.sections, FILES),
    Topic(trace.sections, TERMINAL),
    Topic(budgets.sections, TERMINAL, needs_plan=False),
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
