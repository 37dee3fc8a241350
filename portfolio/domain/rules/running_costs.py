"""What the selected projects cost to run, once they are built."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Self

from portfolio.domain.base.amounts import grouped, parse_amount, plain, total
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.text import printable
from portfolio.domain.lists.columns import column_values, header_like
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.option import Option
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.money.limits import UNLIMITED
from portfolio.domain.rules.bounds import TotalBound, split_value
from portfolio.domain.rules.kind import Chosen, Guide, Loosened, OnColumn, Rule, Slack
from portfolio.domain.rules.rows import Measure, Rows


@dataclass(frozen=True)
class RunningCost(OnColumn, TotalBound):
    """A yearly cost from the year after a project's last spend. `amount` caps it in every year."""

    kind = "running-cost"
    guide = Guide(
        "Running cost",
        "COLUMN[=AMOUNT]",
        "A yearly cost from the year after a project's last spend. AMOUNT caps it in every year.",
        ("Upkeep", "Upkeep=250k"),
    )
    column: str
    amount: Decimal | None = None

    @classmethod
    def parse(cls, text: str) -> Self | None:
        column, value = split_value(text) or (None, "")
        if column is None:
            return cls(value) if value else None
        return cls(column, parse_amount(value, "cap on the running cost"))

    @property
    def text(self) -> str:
        return self.column if self.amount is None else f"{self.column}={plain(self.amount)}"

    @property
    def reserved_headers(self) -> tuple[str, ...]:
        return (self.column,)

    @property
    def tells_standing(self) -> bool:  # type: ignore[override]
        return self.amount is not None

    @classmethod
    def from_stored(cls, stored: dict[str, Any]) -> Self:
        amount = stored["amount"]
        return cls(stored["column"], None if amount is None else Decimal(amount))

    def resolved(self, names: Names) -> Self:
        column = names.column(self.column)
        if header_like(column, [e for own in names.table.years.series for e in own.values()]):
            raise InputError(
                f"The column {printable(column)} is for one year, and a running cost is the same "
                "in every year. Name a column that holds the cost of one year's running."
            )
        return type(self)(column, None if self.amount is None else parse_amount(self.amount))

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        if self.amount is None:
            return f"{printable(self.column)} is a yearly cost once a project has ended"
        most = grouped(self.amount)
        return f"The running cost {printable(self.column)} may be at most {most} a year"

    @property
    def measure(self) -> Measure:
        return Measure((self.column,))

    @property
    def bound_words(self) -> str:
        return f"the cap on the running cost {printable(self.column)}"

    def amount_at(self, budget: Decimal) -> Decimal:
        return UNLIMITED if self.amount is None else self.amount

    def by_year(self, table: ProjectTable, plan: Sequence[Option]) -> list[Decimal]:
        """Return the cost in each year of the list, and last that of every later year."""
        ends = [table.years.span(each)[1] for each in plan]
        own = [*zip(ends, column_values(table, self.column, plan), strict=True)]
        years = range(len(table.years.headers) + 1)
        return [total(amount for end, amount in own if end < year) for year in years]

    def total_in(self, plan: Chosen) -> Decimal:
        return max(self.by_year(plan.table, plan.projects))

    def add_rows(self, rows: Rows) -> None:
        """Cap the final running cost. Earlier years need rows only if some project saves money."""
        if self.amount is None:
            return
        table = rows.funding.table
        rows.at_most(self.measure, self.amount)
        if min(column_values(table, self.column)) < 0:
            for year in range(len(table.years.headers)):
                rows.at_most(self.measure._replace(ended_before=year), self.amount)

    def loosened(self, slack: Slack) -> Loosened | None:
        """Find the least cap that allows a plan. With savings, an earlier year may need more."""
        if (least := slack.nearest_total()) is None or self.amount is None:
            return None
        fails = works = max(least, self.amount)
        values = column_values(slack.table, self.column)
        places = (int(each.normalize().as_tuple().exponent) for each in (*values, fails) if each)
        unit = Decimal(1).scaleb(min(places, default=0))
        if not slack.allows([self.with_amount(works)]):
            works = total(each for each in values if each > 0)
        while works - fails > unit:
            middle = (fails + works) // (2 * unit) * unit
            is_enough = slack.allows([self.with_amount(middle)])
            fails, works = (fails, middle) if is_enough else (middle, works)
        works = Decimal(plain(works))
        return Loosened(self.with_amount(works), f"Raise {self.bound_words} to {grouped(works)}.")
