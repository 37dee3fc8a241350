"""The rules on whose money pays."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Self

from portfolio.domain.base.amounts import difference, grouped, negative, parse_money, plain
from portfolio.domain.base.text import fold, printable
from portfolio.domain.lists.columns import header_like
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.money.payments import pay
from portfolio.domain.rules.bounds import Bound, Standing, split_value
from portfolio.domain.rules.kind import Chosen, Guide, Kind, RuleKey, Switch, of_kind


@dataclass(frozen=True)
class Fund(Bound):
    """Money for the whole plan, which the list may restrict to some projects."""

    kind = "fund"
    guide = Guide(
        "Fund",
        "NAME=AMOUNT",
        "A fund and what it holds. A column of its name says who may use it.",
        ("General=4M", "Road grant=750k"),
    )
    name: str
    amount: Decimal

    @classmethod
    def parse(cls, text: str) -> Self | None:
        name, value = split_value(text) or (None, "")
        return cls(name, parse_money(value, "fund")) if name else None

    @property
    def text(self) -> str:
        return f"{self.name}={plain(self.amount)}"

    @property
    def key(self) -> RuleKey:
        return (self.kind, fold(str(self.name)))

    @property
    def subject(self) -> str:
        return self.name

    def resolved(self, names: Names) -> Self:
        name = header_like(str(self.name), names.table.extra_columns) or str(self.name)
        return type(self)(name, parse_money(self.amount, "fund"))

    def words(self, table: ProjectTable, among: Sequence[Kind] = ()) -> str:
        return f"The fund {printable(self.name)} holds {grouped(self.amount)}"

    def standing(self, plan: Chosen) -> Standing:
        paid = pay(plan.table, fund_amounts(plan.rules), plan.projects)
        spent, is_short = paid.spent(self.name), self.name in paid.short
        return Standing(
            spent, negative(paid.unpaid) if is_short else difference(self.amount, spent)
        )


@dataclass(frozen=True)
class SingleFund(Switch):
    """Each project is paid from one fund, where it might otherwise be split."""

    kind = "single-fund"
    guide = Guide("One fund a project", "", "Each project is paid from one fund.", ("yes",))

    def words(self, table: ProjectTable, among: Sequence[Kind] = ()) -> str:
        return f"A project {'is paid from one fund' if self.on else 'may be split between funds'}"


def fund_amounts(rules: Iterable[Kind]) -> dict[str, Decimal]:
    """Return the funds by name, in an order that does not change as their amounts are restated."""
    return {e.name: e.amount for e in sorted(of_kind(Fund, rules), key=lambda each: each.key)}
