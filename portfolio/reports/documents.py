"""The documents of a run, a frontier and a comparison: a first page, then sections."""

from collections.abc import Sequence
from dataclasses import replace

from portfolio.domain.base.text import some_of
from portfolio.domain.results.explanations import Comparison, Frontier, ReportData
from portfolio.domain.results.run import Run
from portfolio.reports import tables, wording
from portfolio.reports.contents import FILES, sections_for
from portfolio.reports.document import Document, Section
from portfolio.reports.own_headers import headed, headers_of
from portfolio.reports.sections import comparison, proof, recommendation, rules
from portfolio.reports.sections.frontier import frontier_section, frontier_verdict


def run_document(data: ReportData) -> Document:
    run, sections = data.run, [*sections_for(FILES, data)]
    lead = _lead(run, sections)
    sections = [replace(each, chart=None) if each is lead else each for each in sections]
    return _about(
        run,
        Document(
            title=f"Budget plan: {run.scenario}",
            subtitle=wording.subtitle(run),
            verdict=wording.verdict(run),
            figures=wording.figures(run),
            chart=lead.chart if lead else None,
            sections=[each for each in sections if not each.is_empty],
            recommendation=recommendation.for_run(run),
        ),
    )


def _lead(run: Run, sections: Sequence[Section]) -> Section | None:
    """Page one takes its chart from the section that says most about this plan."""
    charted = {each.name: each for each in sections if each.chart}
    choices = ["Years"] * any(pot.budget is not None for pot in run.years)
    choices += ["Departments", "Nearest misses", "Cost and benefit", "Years"]
    return next((charted[name] for name in choices if name in charted), None)


def frontier_document(frontier: Frontier) -> Document:
    run, section, always = frontier.run, frontier_section(frontier), frontier.always
    table = tables.projects_table(always, *tables.first_own_columns(always, run.candidates))
    table = headed(tables.with_totals(table, always), headers_of(run))
    note = "The projects that are in every one of these plans."
    in_all = Section("Always in", [note], table, part="appendix")
    return _about(
        run,
        Document(
            title=f"What each budget buys: {run.scenario}",
            subtitle=wording.subtitle(run),
            verdict=frontier_verdict(frontier),
            figures=wording.figures(run),
            chart=section.chart,
            sections=[
                Section("Findings", section.notes, part="summary"),
                *rules.in_brief(ReportData(run)),
                replace(section, notes=(), chart=None, part="body"),
                *[in_all] * bool(always),
                *rules.in_full(ReportData(run)),
                *proof.sources(ReportData(run)),
            ],
        ),
    )


def _about(run: Run, document: Document) -> Document:
    return replace(
        document,
        cautions=wording.cautions(run),
        out_of_date=run.out_of_date,
        stamp=recommendation.stamp(run),
        unit=run.candidates.unit,
    )


def comparison_document(found: Comparison) -> Document:
    runs, units = comparison.named(found.runs), {run.candidates.unit for run in found.runs}
    sections = [*comparison.sections(found), *comparison.for_the_record(found)]
    return Document(
        title="Scenarios compared",
        subtitle=some_of([name for name, _ in runs], 12),
        verdict=comparison.verdict(found),
        figures=(),
        chart=comparison.spend_chart(found),
        sections=[each for each in sections if not each.is_empty],
        cautions=comparison.cautions(found),
        out_of_date=[f"{name}: {note}" for name, run in runs for note in run.out_of_date],
        stamp=recommendation.stamp_on_several(runs),
        recommendation=recommendation.among(runs),
        unit=units.pop() if len(units) == 1 else None,
    )
