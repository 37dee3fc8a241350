"""The reports of a run and of its frontier: which sections they have, and in what order."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from portfolio.domain.base.text import counted
from portfolio.domain.results.change import Reserve, Risk
from portfolio.domain.results.explanations import Frontier, ReportData
from portfolio.domain.results.run import Run
from portfolio.reports import change, project_sections, tables, wording
from portfolio.reports.charts import scatter_chart
from portfolio.reports.document import Document, Part, Section
from portfolio.reports.programme import programme_sections
from portfolio.reports.sections import recommendation as recommending
from portfolio.reports.sections.gains import gain_lines
from portfolio.reports.sections.proof import proof_section, provenance
from portfolio.reports.sections.rules import rule_costs_section, rule_lines

_SUMMARY_LINES = 8
_ROWS_OF_A_GLIMPSE = 12
_RESERVE_TITLES = {"Add": "What to add", "Cut": "What to cut first"}


def run_document(report_data: ReportData) -> Document:
    run, rules = report_data.run, rule_lines(report_data.run, brief=True)
    points = [("Rules", [f"The aim is {wording.AIMS[run.maximize]}.", *_first(rules)])]
    if conflict := run.result.conflict:
        repairs = [repair.text for repair in conflict.repairs]
        points = [("The conflict", _first(conflict.details)), ("Repairs", repairs), *points]
    more_money = wording.frontier_lines(report_data.frontier)[:1] if report_data.frontier else []
    notes = [*run.result.notes] * (run.status != "optimal")  # a proven plan's are in its proof
    risks = [_chance_of_overrun(report_data.risk)] if report_data.risk else []
    points += [("For comparison", gain_lines(run) + more_money), ("Risk", risks), ("Notes", notes)]
    sections = [*_plan_sections(report_data)] if run.result.plan else []
    sections = [_without_blank_chart(e) for e in sections if e.table is None or e.table.rows]
    if len(run.rules) > min(len(rules), _SUMMARY_LINES):
        every_rule = tables.table_of([tables.column("Rule", "text", rule_lines(run, brief=False))])
        part: Part = "appendix" if len(rules) > _SUMMARY_LINES else "annex"
        sections.append(Section("Rules", table=every_rule, part=part))
    # The first page takes its chart from the section that says most about this plan.
    charted = {each.name: each for each in sections if each.chart}
    has_yearly_budgets = any(pot.budget is not None for pot in run.years)
    choices = ["Years"] * has_yearly_budgets + [
        "Departments",
        "Nearest misses",
        "Cost and benefit",
        "Years",
    ]
    lead = next((charted[name] for name in choices if name in charted), None)
    sections = [replace(each, chart=None) if each is lead else each for each in sections]
    sections = [e for e in sections if e.table or e.chart or e.notes]
    return _about(
        run,
        Document(
            title=f"Budget plan: {run.scenario}",
            subtitle=wording.subtitle(run),
            verdict=wording.verdict(run),
            figures=wording.figures(run),
            points=[each for each in points if each[1]],
            chart=lead.chart if lead else None,
            sections=[*sections, proof_section(run)],
            recommendation=recommending.for_run(run),
        ),
    )


def frontier_document(frontier: Frontier) -> Document:
    run, section, always = frontier.run, _frontier(frontier), frontier.always
    table = tables.projects_table(always, *tables.own_columns(always, run.candidates))
    note = "The projects that are in every one of these plans."
    in_all = Section("Always in", [note], tables.with_totals(table, always), part="appendix")
    return _about(
        run,
        Document(
            title=f"What each budget buys: {run.scenario}",
            subtitle=wording.subtitle(run),
            verdict=wording.frontier_verdict(frontier),
            figures=wording.figures(run),
            points=[("Findings", section.notes), ("Rules", _first(rule_lines(run, brief=True)))],
            chart=section.chart,
            sections=[
                replace(section, notes=(), chart=None),
                *[in_all] * bool(always),
                Section("Provenance", facts=provenance(run), part="annex"),
            ],
        ),
    )


def _about(run: Run, document: Document) -> Document:
    return replace(
        document,
        cautions=wording.cautions(run),
        out_of_date=run.out_of_date,
        stamp=recommending.stamp(run),
        unit=run.candidates.unit,
    )


def _plan_sections(report_data: ReportData) -> Iterator[Section]:
    run, departments = report_data.run, tables.departments_table(report_data.run)
    programme = programme_sections(run)
    yield project_sections.decisions(run)
    if len(departments.rows) > 1:
        yield Section("Departments", table=departments, chart=tables.spend_chart(departments))
    yield from (each for each in programme if each.part == "body")
    yield rule_costs_section(run, report_data.rule_costs)
    yield project_sections.nearest_misses(run, report_data.misses, scatter_chart(run))
    yield from [_frontier(report_data.frontier)] if report_data.frontier else ()
    yield from _reserve(report_data.reserve) if report_data.reserve else ()
    yield from _risk(report_data.risk) if report_data.risk else ()
    yield from [project_sections.changes(run, report_data.approved)] if report_data.approved else ()
    yield project_sections.selected(run)
    yield from (each for each in programme if each.part != "body")
    yield project_sections.left_out(run, report_data.misses)


def _without_blank_chart(section: Section) -> Section:
    chart = section.chart
    has_marks = chart and any(row[each] for row in chart.table.rows for each in chart.series)
    return section if has_marks else replace(section, chart=None)


def _first(lines: Sequence[str]) -> list[str]:
    more = len(lines) - _SUMMARY_LINES
    return [
        *lines[:_SUMMARY_LINES],
        *([f"And {more:,} more, listed under Rules."] if more > 0 else []),
    ]


def _frontier(frontier: Frontier) -> Section:
    table = tables.frontier_table(frontier)
    notes, chart = wording.frontier_notes(frontier), tables.frontier_chart(frontier, table)
    return Section("Frontier", notes, table, chart, title="What other budgets would buy")


def _reserve(reserve: Reserve) -> Iterator[Section]:
    for each in change.reserve_sections(reserve) if len(reserve.steps) > 1 else ():
        yield replace(each, title=_RESERVE_TITLES.get(each.name, ""), on_paper=_ROWS_OF_A_GLIMPSE)


def _chance_of_overrun(risk: Risk) -> str:
    drawn = f"The uncertain figures were drawn at random {counted(risk.draws, 'time')}."
    return f"{drawn} {change.risk_verdict(risk).headline}"


def _risk(risk: Risk) -> list[Section]:
    said, (costs, projects) = change.risk_verdict(risk), change.risk_sections(risk)
    return [
        replace(costs, notes=[f"{_chance_of_overrun(risk)} {said.detail}", *costs.notes]),
        replace(projects, on_paper=_ROWS_OF_A_GLIMPSE),
    ]
