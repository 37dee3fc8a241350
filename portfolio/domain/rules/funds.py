"""The rules on whose money pays."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any, Self

from portfolio.domain.base.amounts import ZERO, grouped, negative, parse_money, plain
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.text import fold, printable, quoted
from portfolio.domain.lists.columns import header_like
from portfolio.domain.lists.groups import EACH, Group
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.shares import split_year
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.lists.years import year_named
from portfolio.domain.money.cents import as_decimal
from portfolio.domain.money.claims import exact
from portfolio.domain.money.limits import UNLIMITED, Funding, SpendingLimit
from portfolio.domain.rules.bounds import Money, Standing, split_value
from portfolio.domain.rules.kind import Chosen, Guide, Rule, RuleKey, Switch, Term, of_kind
from portfolio.domain.rules.rows import Rows


@dataclass(frozen=True)
class Fund(Money):
    """What a fund holds for the whole plan, or receives in a `year`: "*" is each other year.

    The list may restrict it to some projects, and so does a name such as "District:North".
    """

    kind = "fund"
    guide = Guide(
        "Fund",
        "NAME[@YEAR]=AMOUNT",
        "What a fund holds, or what it receives in a year (@* means each year). A column with "
        "its name says which projects may use it. A fund named COLUMN:VALUE is for that group.",
        ("General=4M", "Bonds@2027=2M", "Ward:North=750k"),
    )
    name: str
    amount: Decimal
    year: str | None = None

    @classmethod
    def parse(cls, text: str) -> Self | None:
        subject, value = split_value(text) or (None, "")
        name, year = split_year(subject or "")
        return cls(name, parse_money(value, "fund"), year) if name else None

    @property
    def text(self) -> str:
        return f"{self.subject}={plain(self.amount)}"

    @property
    def key(self) -> RuleKey:
        whole = (self.kind, fold(str(self.name)))
        return whole if self.year is None else (*whole, fold(str(self.year)))

    @property
    def subject(self) -> str:
        return self.name if self.year is None else f"{self.name}@{self.year}"

    @property
    def reserved_headers(self) -> tuple[str, ...]:
        return (self.name,)

    def stored(self) -> dict[str, Any]:
        return {name: value for name, value in super().stored().items() if value is not None}

    def resolved(self, names: Names) -> Self:
        table, amount = names.table, parse_money(self.amount, "fund")
        if whole := header_like(str(self.subject), table.extra_columns):
            return type(self)(whole, amount)
        name, year = split_year(str(self.name)) if self.year is None else (self.name, self.year)
        name = header_like(str(name), table.extra_columns) or str(name)
        if table.eligibility.names_a_group(name):
            _one_group(names, name)
        if year is not None:
            years = names.years("A fund by year")
            year = year if year == EACH else year_named(years, str(year))
        return type(self)(name, amount, year)

    def goes_by(self, subject: str, names: Names) -> bool:
        """A fund's name stands for all its years, and 2027 for FY2027."""
        name, year = split_year(subject)
        if fold(name) != fold(self.name) or year == EACH or "=" in subject:
            return False
        return year is None or year_named(names.years("A fund by year"), year) == self.year

    def group_in(self, table: ProjectTable) -> Group | None:
        return table.groups[self.name] if table.eligibility.names_a_group(self.name) else None

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        name, amount = printable(self.name), grouped(self.amount)
        years = {e.year for e in of_kind(Fund, among) if fold(e.name) == fold(self.name)} - {None}
        if self.year is None:
            return (
                f"The fund {name} {f'pays at most {amount} in all' if years else f'holds {amount}'}"
            )
        each = f"each {'other ' * bool(years - {EACH})}year"
        when = each if self.year == EACH else printable(self.year)
        return f"The fund {name} receives {amount} in {when}"

    def words_for_several(self, count: int, table: ProjectTable, among: Sequence[Rule]) -> str:
        return "The funds' own limits, within the whole budget"

    def miss_words(self, standing: Standing) -> str:
        return f"needs {grouped(standing.spare.copy_abs())} more"

    @property
    def bound_words(self) -> str:
        when = "each year" if self.year == EACH else printable(self.year or "")
        return f"the fund {printable(self.name)}" + f" in {when}" * bool(when)

    def parts(self, table: ProjectTable, taken: Container[RuleKey]) -> tuple[Rule, ...]:
        if self.year != EACH:
            return (self,)
        each = (replace(self, year=year) for year in table.years.headers)
        return tuple(part for part in each if part.key not in taken)

    @property
    def is_blamed_by_part(self) -> bool:
        return True

    def funded(self, funding: Funding) -> Funding:
        name, is_each = funding.spelling(self.name), self.year == EACH
        years = funding.table.years.headers if is_each else [self.year]
        limits = (SpendingLimit(self.amount, name, (year,) if year else ()) for year in years)
        return funding.with_limits(*limits, as_default=is_each)

    def standing(self, plan: Chosen) -> Standing:
        name, paid = plan.funding.spelling(self.name), plan.payments
        own = (
            e
            for (fund, year), e in paid.by_source.items()
            if fund == name and self.year in (None, year)
        )
        spent = sum(own)
        short = [
            each.amount
            for each in paid.shortfalls
            if any(limit.covers(name, self.year) for limit in each.limits)
        ]
        if short:
            return Standing(as_decimal(spent), negative(as_decimal(max(short))))
        is_open = self.amount == UNLIMITED
        left = UNLIMITED if is_open else as_decimal(max(exact(self.amount) - spent, 0))
        return Standing(as_decimal(spent), left)

    def add_rows(self, rows: Rows) -> None:
        """Funds pay together, so their rows come from the whole of the funding."""


def years_without_money(funding: Funding, rules: Sequence[Rule]) -> Iterator[Fund]:
    """Yield a rule of 0 for each year that a fund has no amount in, so a conflict can name it."""
    given = {rule.key for rule in of_kind(Fund, rules)}
    for name, years in funding.receipts.items():
        if Fund(name, ZERO, EACH).key not in given:
            yield from (e for year in years if (e := Fund(name, ZERO, year)).key not in given)


@dataclass(frozen=True)
class FundFor(Term):
    """The group whose projects alone may use a fund."""

    kind = "fund-for"
    guide = Guide(
        "Fund for a group",
        "NAME=GROUP",
        "Only that group's projects may use the fund.",
        ("Water rates=Water", "Levy=Ward:North"),
    )
    name: str
    group: str

    @classmethod
    def parse(cls, text: str) -> Self | None:
        name, _, group = (part.strip() for part in text.partition("="))
        return cls(name, group) if name and group else None

    @property
    def text(self) -> str:
        return f"{self.name}={self.group}"

    @property
    def key(self) -> RuleKey:
        return (self.kind, fold(str(self.name)))

    @property
    def subject(self) -> str:
        return self.name

    def resolved(self, names: Names) -> Self:
        return type(self)(str(self.name), _one_group(names, self.group).text)

    def group_in(self, table: ProjectTable) -> Group | None:
        return table.groups[self.group]

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        whose = table.groups[self.group].words
        return f"The fund {printable(self.name)} is only for the projects {whose}"

    def funded(self, funding: Funding) -> Funding:
        return replace(funding, kept_for=(*funding.kept_for, (self.name, self.group)))


def _one_group(names: Names, typed: str) -> Group:
    group = names.group(typed)
    if group.each is not None or typed.endswith(f":{EACH}"):
        raise InputError(
            f"A fund is for one group, and {quoted(typed)} is several. Give each its own fund."
        )
    return group


@dataclass(frozen=True)
class SingleFund(Switch):
    """Each project is paid from one fund, where it might otherwise be split."""

    kind = "single-fund"
    guide = Guide("One fund a project", "", "Each project is paid from one fund.", ("yes",))

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        return f"A project {'is paid from one fund' if self.on else 'may be split between funds'}"

    def broken_words(self, table: ProjectTable) -> str:
        return "Its projects cannot each be paid from one fund"

    def funded(self, funding: Funding) -> Funding:
        return replace(funding, single_fund=self.on)
