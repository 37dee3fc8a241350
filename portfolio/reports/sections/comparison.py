"""Several runs side by side."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from portfolio.domain.base.text import counted, some_of
from portfolio.domain.money.pots import Pot
from portfolio.domain.results.departments import by_department
from portfolio.domain.results.explanations import Comparison
from portfolio.domain.results.run import Run
from portfolio.reports import tables, wording
from portfolio.reports.document import Chart, Column, Section, Table, Verdict
from portfolio.reports.money import in_unit
from portfolio.reports.own_headers import headed, headers_of, section_headed
from portfolio.reports.sections import variance
from portfolio.reports.sections.proof import provenance
from portfolio.reports.tables import Filled, column
from portfolio.reports.wording import benefit_of


def sections(comparison: Comparison) -> Iterator[Section]:
    """Give what the terminal, the page and the files all say, in their order."""
    headers = headers_of(*comparison.runs)
    return (section_headed(each, headers) for each in _sections(comparison))


def _sections(comparison: Comparison) -> Iterator[Section]:
    runs = comparison.runs
    yield Section("Totals", table=totals_table(comparison))
    if comparison.variance and comparison.variance.is_over_time:
        yield from variance.sections(comparison.variance, labels(runs)[0], labels(runs)[-1])
    yield Section("Departments", table=departments_table(comparison), title=_spend_title(runs))
    yield Section("Rules", table=rules_table(comparison), title="Rules that differ")
    yield Section("Projects", table=projects_table(comparison), title="Projects that differ")
    if comparison.moved:
        yield Section(
            "Moved", [f"Projects with another {way_of(comparison)}."], moved_table(comparison)
        )
    if any(run.years for run in runs):
        yield Section(
            "Years", ["Spend by year."], _pots_table("Year", runs, [e.years for e in runs])
        )
    if any(run.funds for run in runs):
        yield Section(
            "Funds", ["Spend by fund."], _pots_table("Fund", runs, [e.funds for e in runs])
        )


def way_of(comparison: Comparison) -> str:
    has_awards = any(each and each.award for own in comparison.moved for each in own)
    return "award, start or variant" if has_awards else "start or variant"


def for_the_record(comparison: Comparison) -> Iterator[Section]:
    """Give what only a file says."""
    runs, common = comparison.runs, comparison.common
    plans = [_in_brief(name, run) for name, run in named(runs)]
    yield Section("Plans", plans, part="summary")
    table = headed(tables.with_totals(tables.projects_table(common), common), headers_of(*runs))
    yield Section("In every plan", table=table, part="appendix")
    yield Section("Provenance", facts=[e for run in runs for e in provenance(run)], part="annex")


def _spend_title(runs: Sequence[Run]) -> str:
    return f"Spend by {headers_of(*runs).get('Department', 'department')}"


def spend_chart(comparison: Comparison) -> Chart:
    spend = departments_table(comparison).with_only(range(len(comparison.runs) + 1))
    spend = headed(spend, headers_of(*comparison.runs))
    largest = sorted(spend.rows, key=lambda row: -max(Decimal(each or 0) for each in row[1:]))
    chart = Chart("bars", _spend_title(comparison.runs), spend, tuple(range(1, len(spend.columns))))
    if (count := chart.bar_count) == len(spend.rows):
        return chart
    title = f"{chart.title} (the {count} largest)"
    return replace(chart, title=title, table=Table(spend.columns, largest[:count]))


def moved_table(comparison: Comparison) -> Table:
    rows = [[each for each in own if each] for own in comparison.moved]
    columns = [
        column("ID", "text", (own[0].id for own in rows)),
        column("Project", "text", (own[0].name for own in rows)),
    ]
    for place, (label, run) in enumerate(named(comparison.runs)):
        pairs = zip((own[place] for own in comparison.moved), rows, strict=True)
        ways = (mine.words(run.candidates.years, *own) if mine else "-" for mine, own in pairs)
        columns.append(column(label, "text", ways))
    return tables.table_of(columns, keep=len(columns))


def _pots_table(header: str, runs: Sequence[Run], pots: Sequence[Sequence[Pot]]) -> Table:
    spends = [{pot.name: pot.spend for pot in own} for own in pots]
    names = dict.fromkeys(name for own in spends for name in own)
    pairs = zip(labels(runs), spends, strict=True)
    columns = [column(label, "money", map(own.get, names)) for label, own in pairs]
    return tables.table_of([column(header, "text", names), *columns], keep=len(runs) + 1)


def labels(runs: Sequence[Run]) -> list[str]:
    """Name runs by their scenario, with the run's number where that is not enough."""
    times = Counter(run.scenario for run in runs)
    return [
        f"{run.scenario}@{run.number}" if times[run.scenario] > 1 else run.scenario for run in runs
    ]


def verdict(comparison: Comparison) -> Verdict:
    common, differing = counted(len(comparison.common), "project"), len(comparison.projects)
    headline = f"The plans share {common} and differ on {differing:,}."
    if moved := len(comparison.moved):
        headline += f" Another {way_of(comparison)} is chosen for {moved:,}."
    if comparison.variance and comparison.variance.is_over_time:
        headline = " ".join([f"The plans share {common}.", *variance.in_brief(comparison.variance)])
    runs = named(comparison.runs)
    ranked = [name for name, run in runs if run.status == "ranked"]
    method = f"In {some_of(ranked)}, projects are funded in order. " if ranked else ""
    if open_ones := [name for name, run in runs if run.status not in ("optimal", "ranked")]:
        doubt = f"There is no proven plan for {some_of(open_ones)}."
        return Verdict("caution", headline, method + doubt)
    if ranked:
        others = [name for name, run in runs if run.status == "optimal"]
        best = f"For {some_of(others)}, the plan is proven best, whatever the order." * bool(others)
        return Verdict("good", headline, (method + best).strip())
    return Verdict("good", headline, "Each is proven best for its own budget and rules.")


def cautions(comparison: Comparison) -> list[str]:
    """Give each caution once, with the runs that it is about."""
    about: dict[str, list[str]] = {}
    for name, run in named(comparison.runs):
        for caution in wording.cautions(run):
            about.setdefault(caution, []).append(name)
    return [f"{some_of(names, len(names))}: {caution}" for caution, names in about.items()]


def totals_table(comparison: Comparison) -> Table:
    runs = comparison.runs
    return tables.table_of(
        [
            column("Scenario", "text", labels(runs)),
            column("Budget", "money", (run.budget for run in runs)),
            column("Spend", "money", (run.cost for run in runs)),
            column("Unit", "text", (run.candidates.unit for run in runs)),
            column("Benefit", "amount", (run.benefit for run in runs)),
            column("Projects", "amount", (len(run.selected) for run in runs)),
            column("Aim", "text", (run.maximize for run in runs)),
            column("List", "text", (f"{run.list_name} v{run.list_version}" for run in runs)),
            column("Status", "text", (wording.STATUS_NAMES[run.status] for run in runs)),
            column(
                "Approved",
                "text",
                (f"{e.approved.at:%Y-%m-%d}" if e.approved else "" for e in runs),
            ),
        ]
    )


def departments_table(comparison: Comparison) -> Table:
    names = dict.fromkeys(name for run in comparison.runs for name in run.candidates.departments)
    spend, picks = [], []
    for label, run in named(comparison.runs):
        own = {each.name: each for each in by_department(run.candidates, run.selected, ())}
        rows = [own.get(name) if run.result.plan else None for name in names]
        spend.append(column(label, "money", [*(e.cost if e else None for e in rows), run.cost]))
        counts = [*(each.projects if each else None for each in rows), len(run.selected)]
        picks.append((Column(f"{label}: projects", "amount", on_terminal=False), counts))
    columns = [column("Department", "text", [*names, "Total"]), *spend, *picks]
    return tables.table_of(columns, keep=len(columns), total=True)


def rules_table(comparison: Comparison) -> Table:
    runs = comparison.runs
    words = (rule.words(runs[held.index(True)].candidates) for rule, held in comparison.rules)
    marks = _marks(runs, [held for _, held in comparison.rules], "yes", "-")
    return tables.table_of([column("Rule", "text", words), *marks], keep=len(runs) + 1)


def projects_table(comparison: Comparison) -> Table:
    marks = _marks(comparison.runs, [held for _, held in comparison.projects], "in", "-")
    notes = column(
        "In the list", "text", (comparison.fates.get(e.id) for e, _ in comparison.projects)
    )
    return tables.projects_table([project for project, _ in comparison.projects], *marks, notes)


def every_selected(comparison: Comparison) -> Table:
    everywhere = (True,) * len(comparison.runs)
    rows = [*comparison.projects, *((project, everywhere) for project in comparison.common)]
    marks = _marks(comparison.runs, [held for _, held in rows], "yes", "no")
    return tables.projects_table([project for project, _ in rows], *marks)


def _marks(runs: Sequence[Run], flags: Sequence[Sequence[bool]], yes: str, no: str) -> list[Filled]:
    return [
        column(label, "text", (yes if held[place] else no for held in flags))
        for place, label in enumerate(labels(runs))
    ]


def named(runs: Sequence[Run]) -> list[tuple[str, Run]]:
    return list(zip(labels(runs), runs, strict=True))


def _in_brief(name: str, run: Run) -> str:
    if run.result.plan is None:
        return f"{name}: {wording.verdict(run).headline}"
    benefit = "" if run.benefit is None else f", with {benefit_of(run, run.benefit)}"
    spend = " of ".join(in_unit(each, run.candidates.unit) for each in (run.cost, run.budget))
    return f"{name}: {counted(len(run.selected), 'project')} for {spend}{benefit}."
