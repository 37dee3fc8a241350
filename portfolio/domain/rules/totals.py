"""The rules on what a group spends, and on the total of a column."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any, Self

from portfolio.domain.base.amounts import EXACT, grouped, parse_amount, plain, total
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.text import printable, quoted
from portfolio.domain.lists.columns import column_values
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.rules.bounds import GroupBound, TotalBound, split_value
from portfolio.domain.rules.kind import Chosen, Guide, OnColumn, Rule, Waiver
from portfolio.domain.rules.rows import Measure


@dataclass(frozen=True)
class _Spend(GroupBound, TotalBound):
    """`amount` is a number, or a share of the budget as text: "20%"."""

    department: str | None
    amount: Decimal | str

    @classmethod
    def parse(cls, text: str) -> Self | None:
        group, value = split_value(text) or (None, "")
        return cls(group, parse_spend(value, group)) if value else None

    @property
    def is_share(self) -> bool:
        return isinstance(self.amount, str) and self.amount.endswith("%")

    def amount_at(self, budget: Decimal) -> Decimal:
        if isinstance(self.amount, str):
            return Decimal(plain(EXACT.multiply(budget, Decimal(f"{self.amount[:-1]}e-2"))))
        return self.amount

    @property
    def value(self) -> str:
        return self.amount if isinstance(self.amount, str) else grouped(self.amount)

    @property
    def text(self) -> str:
        return self._with_value(self.value.replace(",", ""))

    def resolved(self, names: Names) -> Self:
        named = super().resolved(names)
        return replace(named, amount=parse_spend(self.amount, named.department))

    def stored(self) -> dict[str, Any]:
        return {"department": self.department, "amount": self.value.replace(",", "")}

    @classmethod
    def from_stored(cls, stored: dict[str, Any]) -> Self:
        amount = stored["amount"]
        return cls(stored["department"], amount if amount.endswith("%") else Decimal(amount))

    @property
    def measure(self) -> Measure:
        return Measure(group=self.department)

    @property
    def bound_words(self) -> str:
        return f"the {'minimum' if self.is_floor else 'maximum'} spend for {self.whom}"

    def total_in(self, plan: Chosen) -> Decimal:
        assert self.department is not None
        return total(project.cost for project in plan.among(self.department))

    def _how_much(self) -> str:
        return f"{self.value} of the budget" if self.is_share else self.value


@dataclass(frozen=True)
class MinSpend(_Spend):
    """The least that a group's selected projects may cost; each department's if it is None."""

    kind = "min-spend"
    is_floor = True
    waiver = Waiver("minimum spends when the budget is cut", with_more_money=False)
    guide = Guide(
        "Least to spend",
        "[GROUP=]AMOUNT",
        "The least that a group must get. With no group, it applies to each department.",
        ("IT=500k", "Category:Safety=20%"),
    )

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        return f"{self._whose(table, among, 'a minimum')} must spend at least {self._how_much()}"


@dataclass(frozen=True)
class MaxSpend(_Spend):
    """The most that a group's selected projects may cost; each department's if it is None."""

    kind = "max-spend"
    guide = Guide(
        "Most to spend",
        "[GROUP=]AMOUNT",
        "The most that a group may get. With no group, it applies to each department.",
        ("IT=1.2M", "125k", "Ward:*=10%"),
    )

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        return f"{self._whose(table, among, 'a maximum')} may spend at most {self._how_much()}"


@dataclass(frozen=True)
class _ColumnTotal(OnColumn, TotalBound):
    column: str
    amount: Decimal

    @classmethod
    def parse(cls, text: str) -> Self | None:
        column, value = split_value(text) or (None, "")
        return cls(column, parse_amount(value, _amount_for(column))) if column else None

    @property
    def text(self) -> str:
        return f"{self.column}={plain(self.amount)}"

    @property
    def measure(self) -> Measure:
        return Measure((self.column,))

    def resolved(self, names: Names) -> Self:
        return type(self)(names.column(self.column), parse_amount(self.amount))

    def amount_at(self, budget: Decimal) -> Decimal:
        return self.amount

    def total_in(self, plan: Chosen) -> Decimal:
        return total(column_values(plan.table, self.column, plan.projects))


@dataclass(frozen=True)
class Limit(_ColumnTotal):
    """A cap on the total of a number column, such as one year's spend or staff."""

    kind = "limit"
    guide = Guide(
        "Cap on a column", "COLUMN=AMOUNT", "Cap the total of a number column.", ("Staff=40",)
    )

    @property
    def bound_words(self) -> str:
        return f"the limit on {printable(self.column)}"

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        return f"{printable(self.column)} may total at most {grouped(self.amount)}"


@dataclass(frozen=True)
class AtLeast(_ColumnTotal):
    """A floor under the total of a number column, such as jobs or homes."""

    kind = "at-least"
    is_floor = True
    waiver = Waiver("minimum totals when the budget is cut", with_more_money=False)
    guide = Guide(
        "Floor on a column",
        "COLUMN=AMOUNT",
        "Require at least this total in a column.",
        ("Jobs=120",),
    )

    @property
    def bound_words(self) -> str:
        return f"the least total of {printable(self.column)}"

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        return f"{printable(self.column)} must total at least {grouped(self.amount)}"


Spend = MinSpend | MaxSpend
Total = Spend | Limit | AtLeast


def parse_spend(typed: Decimal | str, group: str | None = None) -> Decimal | str:
    """Read an amount, or a share of the budget such as 20%."""
    text = typed.lower().removesuffix("of the budget").strip() if isinstance(typed, str) else ""
    if not text.endswith("%"):
        return parse_amount(typed, _amount_for(group))
    share = parse_amount(text[:-1], "share")
    if not 0 <= share <= 100:
        raise InputError(f"The share {quoted(text)} is not from 0% to 100% of the budget.")
    return f"{plain(share)}%"


def _amount_for(subject: str | None) -> str:
    return f"amount for {quoted(subject)}," if subject else "amount"
