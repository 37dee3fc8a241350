"""Runs and their explanations as terminal text."""

from collections.abc import Sequence

from portfolio.cli.layout import ROWS, SEE_ALL, bullets, section_lines, table_lines
from portfolio.cli.trace_text import trace_lines
from portfolio.domain.base.text import for_shell, width_of
from portfolio.domain.results.explanations import Alternatives, Comparison, Frontier, Why
from portfolio.domain.results.run import Conflict, Repair, Run
from portfolio.domain.rules.syntax import rule_flag
from portfolio.domain.scenario.settings import typed_budget
from portfolio.reports import comparison_report, tables, wording
from portfolio.reports.cells import shown
from portfolio.reports.document import Table, Verdict
from portfolio.reports.programme import (
    criteria_table,
    funds_table,
    payments_table,
    schedule_table,
    scores_table,
    years_table,
)
from portfolio.reports.sections.gains import gain_lines
from portfolio.reports.sections.rules import rule_lines


def run_lines(run: Run, everything: bool = False) -> list[str]:
    most, see_all = None if everything else ROWS, f"portfolio show {for_shell(run.scenario)} --all"
    lines = [
        f"Scenario {run.scenario}, run {run.number}, on {run.list_name} version {run.list_version}",
        *filter(None, [wording.approval_line(run)]),
        *(f"Out of date: {reason}" for reason in run.out_of_date),
        _said(wording.verdict(run)),
        *_cautions(wording.cautions(run)),
    ]
    if conflict := run.result.conflict:
        return lines + _conflict_lines(conflict, everything)
    figures = [(each.label, shown(each.value), each.note) for each in wording.figures(run)]
    widest = max(len(value) for _, value, _ in figures)
    room = max(width_of(name) for name, _, _ in figures) + 1
    lines += [
        "",
        *(f"  {name:<{room}}{value:>{widest}}  {note}".rstrip() for name, value, note in figures),
    ]
    rules = rule_lines(run, brief=not everything)
    lines += ["", f"Aim: {wording.AIMS[run.maximize]}. Rules:", *bullets(rules, most and 6)]
    if run.result.plan is None:
        return lines
    if len(run.candidates.departments) > 1:
        lines += ["", *table_lines(tables.departments_table(run), most)]
    for table in filter(None, (criteria_table(run), years_table(run), funds_table(run))):
        lines += ["", *table_lines(table, most)]
    if len(run.selected) > (most or len(run.selected)):
        lines += ["", f"See the {len(run.selected):,} selected projects with: {see_all}"]
    elif run.selected:
        lines += _project_lines(run, everything)
    lines += ["", *gain_lines(run)]
    if run.moved:
        lines.append(f"Since the previous plan: {wording.change_words(run.moved)}.")
        lines += bullets([f"{code}: {reason}" for code, reason in run.moved.reasons.items()], most)
    lines += wording.proof_lines(run) if everything else run.result.notes
    return lines if run.result.rounds is None else [*lines, "", *trace_lines(run)]


def _project_lines(run: Run, everything: bool) -> list[str]:
    """Show the schedule where time matters to the plan, and with `everything` each other table."""
    is_timed = any(e.budget is not None for e in run.years) or any(e.delay for e in run.selected)
    projects, schedule = tables.projects_table(run.selected), schedule_table(run)
    shown = [schedule if is_timed else projects]
    if everything:
        shown = [projects, schedule, payments_table(run), scores_table(run)]
    return [line for table in shown if table for line in ("", *table_lines(table))]


def why_lines(why: Why, everything: bool) -> list[str]:
    verdict = wording.why_verdict(why)
    lines = [verdict.headline, *why.remarks, *wording.score_lines(why), verdict.detail]
    if why.conflict:
        return lines + bullets(why.conflict.details, None if everything else 8)
    if why.plan:
        moves = tables.moves_table(why.run, why)
        lines += ["", *table_lines(moves, None if everything else ROWS, SEE_ALL)]
    if why.least_disruptive and (said := wording.least_disruptive_line(why)):
        moves = tables.moves_table(why.run, why.least_disruptive)
        lines += ["", said, "", *table_lines(moves, None if everything else ROWS, SEE_ALL)]
    return lines


def frontier_lines(frontier: Frontier) -> list[str]:
    always = [project.label for project in frontier.always]
    table = table_lines(tables.frontier_table(frontier))
    said = _said(wording.frontier_verdict(frontier))
    notes = wording.frontier_notes(frontier)
    return [said, "", *table, "", *notes, *bullets(always)]


def alternatives_lines(found: Alternatives, everything: bool) -> list[str]:
    lines = [wording.alternatives_line(found), ""]
    for place, each in enumerate(found.plans, 1):
        moves = [f"in:  {p.label}" for p in each.added] + [f"out: {p.label}" for p in each.dropped]
        moves += [
            f"now: {found.run.candidates.by_id[now.id].label}, "
            + wording.way_words(found.run, now, was)
            for was, now in each.moved
        ]
        lines.append(f"{place}. {wording.alternative_totals(found, each)}")
        lines += bullets(moves, None if everything else 8)
    return lines


def comparison_lines(comparison: Comparison, everything: bool) -> list[str]:
    lines = [_said(comparison_report.verdict(comparison))]
    lines += _cautions(comparison_report.cautions(comparison))
    parts: Sequence[tuple[str, Table]] = (
        ("Totals", comparison_report.totals_table(comparison)),
        ("Spend by department", comparison_report.spend_table(comparison)),
        ("Rules that differ", comparison_report.rules_table(comparison)),
        ("Projects that differ", comparison_report.projects_table(comparison)),
    )
    for heading, table in parts:
        if table.rows:
            lines += ["", heading, *table_lines(table, None if everything else ROWS, SEE_ALL)]
        else:
            lines += ["", f"{heading}: none."]
    more = comparison_report.programme_sections(comparison)
    return lines + section_lines(
        (each for each in more if each.table and each.table.rows), everything
    )


def _said(verdict: Verdict) -> str:
    return f"{verdict.headline} {verdict.detail}"


def _cautions(cautions: Sequence[str]) -> list[str]:
    return [f"Caution: {each}" for each in cautions]


def _conflict_lines(conflict: Conflict, everything: bool) -> list[str]:
    lines = bullets(conflict.details, None if everything else 8)
    if not conflict.minimal:
        lines.append("Time ran out, so fewer of these rules may be enough to conflict.")
    if conflict.repairs:
        repairs = [f"{each.text}  ({_flag(each)})" for each in conflict.repairs]
        lines += ["", "To repair it, make one of these changes:", *bullets(repairs)]
    return lines


def _flag(repair: Repair) -> str:
    if repair.budget is not None:
        return f"--budget {typed_budget(repair.budget)}"
    rule = repair.add or repair.drop
    assert rule is not None
    return rule_flag(rule, drop=repair.add is None)
