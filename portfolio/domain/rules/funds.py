"""The rules on whose money pays."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Self

from portfolio.domain.base.amounts import difference, grouped, negative, parse_money, plain
from portfolio.domain.base.text import fold, printable
from portfolio.domain.lists.columns import header_like
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.money.limits import Funding, SpendingLimit
from portfolio.domain.rules.bounds import Money, Standing, split_value
from portfolio.domain.rules.kind import Chosen, Guide, Rule, RuleKey, Switch
from portfolio.domain.rules.rows import Rows


@dataclass(frozen=True)
class Fund(Money):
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

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        return f"The fund {printable(self.name)} holds {grouped(self.amount)}"

    @property
    def bound_words(self) -> str:
        return f"the fund {printable(self.name)}"

    def funded(self, funding: Funding) -> Funding:
        return funding.with_limits(SpendingLimit(self.amount, self.name))

    def standing(self, plan: Chosen) -> Standing:
        paid = plan.payments
        spent, is_short = paid.spent(self.name), self.name in paid.short
        return Standing(
            spent, negative(paid.unpaid) if is_short else difference(self.amount, spent)
        )

    def add_rows(self, rows: Rows) -> None:
        """Funds pay together, so their rows come from the whole of the funding."""


@dataclass(frozen=True)
class SingleFund(Switch):
    """Each project is paid from one fund, where it might otherwise be split."""

    kind = "single-fund"
    guide = Guide("One fund a project", "", "Each project is paid from one fund.", ("yes",))

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        return f"A project {'is paid from one fund' if self.on else 'may be split between funds'}"

    def funded(self, funding: Funding) -> Funding:
        return replace(funding, single_fund=self.on)
