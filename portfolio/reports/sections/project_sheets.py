"""A short sheet for each selected project, in a paper's annex."""

from collections.abc import Iterator
from decimal import Decimal

from portfolio.domain.base.amounts import total
from portfolio.domain.base.text import counted, shortened
from portfolio.domain.lists.groups import ONLY_DEPARTMENT
from portfolio.domain.lists.option import Option
from portfolio.domain.lists.own_words import own_header
from portfolio.domain.results.explanations import ReportData
from portfolio.domain.results.run import Run
from portfolio.domain.rules import RunningCost, Spent
from portfolio.domain.rules.kind import of_kind
from portfolio.reports.cells import shown
from portfolio.reports.document import Section, Table
from portfolio.reports.money import in_unit
from portfolio.reports.tables import column, summed, table_of

MOST_SHEETS = 500
_MOST_FACTS, _LONGEST_FACT = 20, 1_200


def sections(data: ReportData) -> Iterator[Section]:
    """Yield the sheets, unless the list has only names, costs and benefits."""
    run, listed = data.run, data.run.candidates
    if not (data.annex and run.selected and (listed.extra_columns or run.funds)):
        return
    order = {name: place for place, name in enumerate(listed.departments)}
    projects = sorted(run.selected, key=lambda each: order[each.department])
    notes = [f"A sheet for each of the {counted(len(projects), 'selected project')}."]
    if len(projects) > MOST_SHEETS:
        dearest = {e.id for e in sorted(projects, key=lambda e: -e.cost)[:MOST_SHEETS]}
        notes = [f"A sheet for each of the {MOST_SHEETS} dearest of {len(projects):,} projects."]
        projects = [each for each in projects if each.id in dearest]
    yield Section("Project sheets", notes, part="sheets")
    for each in projects:
        facts, table = [*_facts(run, each)], _spend(run, each)
        yield Section("Project sheet", table=table, facts=facts, title=each.label, part="sheets")


def _facts(run: Run, project: Option) -> Iterator[tuple[str, str]]:
    listed, unit = run.candidates, run.candidates.unit
    running = [rule.column for rule in of_kind(RunningCost, run.rules)]
    told = {*listed.years.columns(), *running, *(e.column for e in of_kind(Spent, run.rules))}
    if project.department != ONLY_DEPARTMENT:
        yield own_header(listed, "Department"), project.department
    own = [each for each in listed.extra_columns if each in project.extra and each not in told]
    for header in own[:_MOST_FACTS]:
        cell = project.extra[header]
        text = shortened(cell, _LONGEST_FACT) if isinstance(cell, str) else shown(cell, "number")
        yield shortened(header, 40), text
    if project.benefit is not None:
        yield own_header(listed, "Benefit"), shown(project.benefit)
    if spent := listed.past.spent_on(project):
        yield "Spent to date", in_unit(spent, unit)
        yield "Still to pay", in_unit(project.cost, unit)
    yield "Whole cost", in_unit(listed.past.whole_cost(project), unit)
    for header in running:
        if isinstance(cell := project.extra.get(header, ""), Decimal):
            yield shortened(header, 40), f"{in_unit(cell, unit)} a year, once it is finished"


def _spend(run: Run, project: Option) -> Table | None:
    years = run.candidates.years
    spend: dict[str | None, Decimal] = dict(years.by_year(project).items())
    paid = run.payments_by_year.get(project.id) or ({"All": spend} if spend else {})
    if not paid:
        return None
    sums = [total(own.values()) for own in paid.values()]
    columns = [column("Source", "text", [*paid, "Total"])]
    for year in years.headers:
        cells = [*(own.get(year) or None for own in paid.values()), spend[year] or None]
        columns.append(column(year, "money", cells))
    table = table_of([*columns, summed("Total", "money", sums)], keep=len(columns), total=True)
    return table if len(paid) > 1 else Table(table.columns, table.rows)
