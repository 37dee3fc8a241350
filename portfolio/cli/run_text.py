"""Runs and their explanations as terminal text: a few opening lines, then their sections."""

from collections.abc import Sequence

from portfolio.cli.layout import bullets, section_lines, table_lines
from portfolio.domain.results.explanations import (
    Alternatives,
    Comparison,
    Frontier,
    ReportData,
    Why,
)
from portfolio.domain.results.run import Run
from portfolio.reports import wording
from portfolio.reports.contents import ALL, GLANCE, sections_for
from portfolio.reports.document import Verdict
from portfolio.reports.render.text import figure_lines
from portfolio.reports.sections import alternatives, budgets, comparison, conflict, frontier, why


def run_lines(run: Run, everything: bool = False) -> list[str]:
    lines = [
        f"Scenario {run.scenario}, run {run.number}, on {run.list_name} version {run.list_version}",
        *filter(None, [wording.approval_line(run)]),
        *(f"Out of date: {reason}" for reason in run.out_of_date),
        *_said(wording.verdict(run), wording.cautions(run)),
    ]
    if run.result.conflict:  # the repairs must be the last thing on the screen
        said = [*budgets.sections(ReportData(run)), *conflict.to_type(run.result.conflict)]
        return lines + section_lines(said, everything)
    sections = sections_for(ALL if everything else GLANCE, ReportData(run))
    return [*lines, "", *figure_lines(wording.figures(run)), *section_lines(sections, everything)]


def why_lines(found: Why, everything: bool) -> list[str]:
    verdict = why.why_verdict(found)
    lines = [verdict.headline, *found.remarks, *why.score_lines(found), verdict.detail]
    if found.conflict:
        return lines + bullets(found.conflict.details, None if everything else 8)
    return lines + section_lines(why.why_sections(found), everything)


def frontier_lines(found: Frontier) -> list[str]:
    section, always = frontier.frontier_section(found), [each.label for each in found.always]
    assert section.table
    said = _said(frontier.frontier_verdict(found))
    return [*said, "", *table_lines(section.table), "", *section.notes, *bullets(always)]


def alternatives_lines(found: Alternatives, everything: bool) -> list[str]:
    lines = [alternatives.alternatives_line(found), ""]
    for place, each in enumerate(found.plans, 1):
        lines.append(f"{place}. {alternatives.alternative_totals(found, each)}")
        lines += bullets(alternatives.alternative_moves(found, each), None if everything else 8)
    return lines


def comparison_lines(found: Comparison, everything: bool) -> list[str]:
    lines = _said(comparison.verdict(found), comparison.cautions(found))
    return lines + section_lines(comparison.sections(found), everything)


def _said(verdict: Verdict, cautions: Sequence[str] = ()) -> list[str]:
    return [f"{verdict.headline} {verdict.detail}", *(f"Caution: {each}" for each in cautions)]
