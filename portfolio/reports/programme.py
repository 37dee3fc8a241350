"""A plan's schedule, funds and criteria as tables. Each is None where a scenario has none."""

from collections.abc import Sequence
from decimal import Decimal

from portfolio.domain.base.amounts import ZERO, ratio, total
from portfolio.domain.lists.projects import Project
from portfolio.domain.money.pots import Pot
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Weight
from portfolio.domain.rules.kind import of_kind
from portfolio.reports.document import Chart, Section, Table
from portfolio.reports.money import in_unit
from portfolio.reports.tables import Filled, column, summed, table_of, variant_columns

_LONGEST_IN_BODY = 60  # projects of a schedule


def programme_sections(run: Run) -> list[Section]:
    years, is_delayed = years_table(run), any(each.delay for each in run.selected)
    parts = (
        Section("Years", _about_years(run), years, _years_chart(run, years) if years else None),
        Section(
            "Schedule",
            ["What each project spends in each year." + " A delay is in years." * is_delayed],
            schedule_table(run),
            part="body" if len(run.selected) <= _LONGEST_IN_BODY else "appendix",
        ),
        Section("Funds", table=funds_table(run)),
        Section(
            "Payments",
            ["Who pays for what, restricted money first."],
            payments_table(run),
            part="appendix",
        ),
        Section("Criteria", ["What each adds to the plan's benefit."], criteria_table(run)),
        Section(
            "Scores",
            ["What each criterion adds to each project's benefit."],
            scores_table(run),
            part="appendix",
        ),
    )
    return [each for each in parts if each.table and each.table.rows]


def years_table(run: Run) -> Table | None:
    return _pots_table("Year", run.years)


def funds_table(run: Run) -> Table | None:
    return _pots_table("Fund", run.funds)


def _about_years(run: Run) -> list[str]:
    """What the years leave unspent would otherwise seem to contradict the first page."""
    budgets = [pot.budget for pot in run.years if pot.budget is not None]
    if len(budgets) < len(run.years) or total(budgets) <= run.budget:
        return []
    whole = in_unit(run.budget, run.candidates.unit)
    return [f"The years' budgets add up to more than the {whole} that the whole plan may spend."]


def _years_chart(run: Run, years: Table) -> Chart:
    if any(pot.carried for pot in run.years):  # against its own budget, a year would look overspent
        available = (e.left if e.left is None else total([e.spend, e.left]) for e in run.years)
        columns = [
            column("Year", "text", (pot.name for pot in run.years)),
            column("Spend", "money", (pot.spend for pot in run.years)),
            column("Budget and money carried in", "money", available),
        ]
        return Chart("bars", "Spend by year, against what is available", table_of(columns), (1, 2))
    series = tuple(at for at, e in enumerate(years.columns) if e.header in ("Budget", "Spend"))
    title = "Spend by year" + ", against its budget" * (len(series) > 1)
    return Chart("bars", title, years, series[::-1])


def schedule_table(run: Run) -> Table | None:
    if not run.years:
        return None
    years = run.candidates.years
    projects = sorted(run.selected, key=years.span)
    spends = [years.spend(project) for project in projects]
    columns = [
        *_names(projects),
        column("Delay", "amount", [*(each.delay or None for each in projects), None]),
        *(
            column(pot.name, "span", [*(own[at] or None for own in spends), pot.spend])
            for at, pot in enumerate(run.years)
        ),
        summed("Cost", "money", (each.cost for each in projects)),
    ]
    return table_of(columns, total=True)


def payments_table(run: Run) -> Table | None:
    if not run.funds:
        return None
    paid = [run.payments[project.id] for project in run.selected]
    funds = (
        column(e.name, "money", [*(own.get(e.name) for own in paid), e.spend]) for e in run.funds
    )
    cost = summed("Cost", "money", (project.cost for project in run.selected))
    return table_of([*_names(run.selected), *funds, cost], total=True)


def criteria_totals(run: Run) -> dict[str, Decimal]:
    valuation, own = run.candidates.valuation, [*map(run.contributions, run.selected)]
    names = valuation.parts if valuation and run.result.plan else ()
    return {name: total(each[name] for each in own) for name in names}


def criteria_table(run: Run) -> Table | None:
    if not (totals := criteria_totals(run)):
        return None
    weights = {rule.column: Decimal(rule.weight) for rule in of_kind(Weight, run.rules)}
    amounts, whole = [*totals.values(), run.benefit or ZERO], run.benefit or ZERO
    has_shares = whole > 0 and min(amounts) >= 0
    columns = [
        column("Criterion" if weights else "Cash flow", "text", [*totals, "Total"]),
        column("Weight", "amount", [*map(weights.get, totals), None]),
        column("Contribution", "amount", amounts),
        column("Share", "share", (ratio(each, whole) if has_shares else None for each in amounts)),
    ]
    return table_of(columns, total=True)


def scores_table(run: Run) -> Table | None:
    if not (totals := criteria_totals(run)):
        return None
    own = [run.contributions(project) for project in run.selected]
    parts = (
        column(name, "amount", [*(each[name] for each in own), totals[name]]) for name in totals
    )
    benefit = summed("Benefit", "amount", (project.benefit or ZERO for project in run.selected))
    return table_of([*_names(run.selected), *parts, benefit], total=True)


def _names(projects: Sequence[Project]) -> list[Filled]:
    """Return the columns that say which project a row is, with room for a row of totals."""
    return [
        column("ID", "text", [*(each.id for each in projects), "Total"]),
        column("Project", "text", [*(e.name if e.name != e.id else "" for e in projects), ""]),
        *((head, [*cells, ""]) for head, cells in variant_columns(projects)),
    ]


def _pots_table(header: str, pots: Sequence[Pot]) -> Table | None:
    if not pots:
        return None
    budgets = [each.budget for each in pots if each.budget is not None]
    spend = total(each.spend for each in pots)
    whole = Pot("Total", total(budgets) if len(budgets) == len(pots) else None, spend)
    rows = [*pots, whole]
    columns = [
        column(header, "text", (each.name for each in rows)),
        column("Budget", "money", (each.budget for each in rows)),
        column("Carried in", "money", (each.carried or None for each in rows)),
        column("Spend", "money", (each.spend for each in rows)),
        column("Left", "money", (each.left for each in rows)),
    ]
    return table_of(columns, total=True)
