"""The rules on when money is spent."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from numbers import Integral
from typing import Self

from portfolio.domain.base.amounts import difference, grouped, parse_money, plain, total
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.text import counted, fold, printable
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.lists.years import require_no_gaps, year_named
from portfolio.domain.rules.bounds import Bound, Standing, split_value
from portfolio.domain.rules.kind import Chosen, Guide, Kind, RuleKey, Switch, Term, is_on, of_kind
from portfolio.domain.rules.links import Pair

MOST_DELAY = 100


@dataclass(frozen=True)
class YearBudget(Bound):
    """The most that may be spent in a year; in each year if it is None."""

    kind = "year-budget"
    guide = Guide(
        "Budget of a year",
        "[YEAR=]AMOUNT",
        "The most to spend in a year. With no year, in each.",
        ("2027=1.5M", "900k"),
    )
    year: str | None
    amount: Decimal

    @classmethod
    def parse(cls, text: str) -> Self | None:
        year, value = split_value(text) or (None, "")
        return cls(year, parse_money(value, "yearly budget")) if value else None

    @property
    def text(self) -> str:
        return f"{self.year}={plain(self.amount)}" if self.year else plain(self.amount)

    @property
    def key(self) -> RuleKey:
        return (self.kind, fold(str(self.year or "")))

    @property
    def subject(self) -> str:
        return self.year or self.text

    def each(self, table: ProjectTable) -> Sequence[str] | None:
        return None if self.year else table.years.headers

    def for_group(self, year: str) -> Self:
        return replace(self, year=year)

    def resolved(self, names: Names) -> Self:
        years = names.years("A yearly budget")
        year = None if self.year is None else year_named(years, str(self.year))
        return type(self)(year, parse_money(self.amount, "yearly budget"))

    def words(self, table: ProjectTable, among: Sequence[Kind] = ()) -> str:
        others = any(each.year for each in of_kind(YearBudget, among))
        whose = printable(self.year) if self.year else f"each {'other ' * others}year"
        return f"The budget of {whose} is {grouped(self.amount)}"

    def standing(self, plan: Chosen) -> Standing:
        assert self.year is not None
        spent, budgets = plan.yearly, year_budgets(plan.table, plan.rules)
        pooled = pooled_years(plan.table, plan.rules, self.year)
        if not budgets.keys() >= {*pooled}:  # an unlimited year has passed on all that is needed
            return Standing(spent[self.year], Decimal("Infinity"))
        allowed, used = (total(each[year] for year in pooled) for each in (budgets, spent))
        return Standing(spent[self.year], difference(allowed, used))


@dataclass(frozen=True)
class CarryOver(Switch):
    """Money that a year does not spend passes to later years. None is borrowed."""

    kind = "carry-over"
    guide = Guide("Carry money over", "", "Unspent money passes to later years.", ("yes",))

    def words(self, table: ProjectTable, among: Sequence[Kind] = ()) -> str:
        return f"Unspent money {'passes' if self.on else 'does not pass'} to later years"


@dataclass(frozen=True)
class Delay(Term):
    """How many years later than listed a project may start; any project if it is None."""

    kind = "delay"
    guide = Guide(
        "May start later",
        "[PROJECT=]YEARS",
        "A project may start up to so many years later. With no project, each.",
        ("2", "IT-03=1"),
    )
    years: int
    project: str | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.years, Integral) or not 0 <= int(self.years) <= MOST_DELAY:
            raise InputError(f"A delay is a whole number of years, from 0 to {MOST_DELAY}.")
        object.__setattr__(self, "years", int(self.years))  # NumPy's integers cannot be stored

    @classmethod
    def parse(cls, text: str) -> Self | None:
        project, value = split_value(text) or (None, "")
        return cls(int(value), project) if value.isdecimal() and len(value) < 10 else None

    @property
    def text(self) -> str:
        return f"{self.project}={self.years}" if self.project else str(self.years)

    @property
    def key(self) -> RuleKey:
        return (self.kind, *self.named)

    @property
    def subject(self) -> str:
        return self.project or self.text

    @property
    def named(self) -> tuple[str, ...]:
        return (self.project,) if self.project else ()

    def resolved(self, names: Names) -> Self:
        if self.years:
            require_no_gaps(names.years("A delay"))
        return replace(self, project=self.project and names.project(str(self.project)).code)

    def words(self, table: ProjectTable, among: Sequence[Kind] = ()) -> str:
        others = any(each.project for each in of_kind(Delay, among))
        who = self.labels(table)[0] if self.project else f"Each {'other ' * others}project"
        late = f"may start up to {counted(self.years, 'year')} later"
        return f"{who} {late if self.years else 'may not be delayed'}"


@dataclass(frozen=True)
class After(Pair):
    """A project that needs another, and starts only when that has spent its last."""

    kind = "after"
    guide = Guide("Comes after", "A:B", "A needs B, and starts after B's last year.", ("P2:P1",))

    def resolved(self, names: Names) -> Self:
        names.years("An order between projects")
        return super().resolved(names)

    def words(self, table: ProjectTable, among: Sequence[Kind] = ()) -> str:
        return " comes after ".join(self.labels(table))

    def holds(self, plan: Chosen) -> bool:
        later, earlier, years = *map(plan.ids.get, self.named), plan.table.years
        return later is None or (
            earlier is not None and years.span(later)[0] > years.span(earlier)[1]
        )


@dataclass(frozen=True)
class Start(Kind):
    """A project that must be selected, with its first spend in some year."""

    kind = "start"
    guide = Guide(
        "Must start in a year",
        "PROJECT=YEAR",
        "It must be selected, and start in that year. Its delay must allow that.",
        ("IT-03=2029",),
    )
    project: str
    year: str

    @classmethod
    def parse(cls, text: str) -> Self | None:
        project, year = split_value(text) or (None, "")
        return cls(project, year) if project and year else None

    @property
    def text(self) -> str:
        return f"{self.project}={self.year}"

    @property
    def key(self) -> RuleKey:
        return (self.kind, self.project)

    @property
    def subject(self) -> str:
        return self.project

    @property
    def named(self) -> tuple[str, ...]:
        return (self.project,)

    def resolved(self, names: Names) -> Self:
        year = year_named(names.years("A start"), str(self.year))
        return type(self)(names.project(str(self.project)).code, year)

    def words(self, table: ProjectTable, among: Sequence[Kind] = ()) -> str:
        return f"{self.labels(table)[0]} must start in {printable(self.year)}"

    def holds(self, plan: Chosen) -> bool:
        taken = plan.ids.get(self.project)
        return taken is not None and plan.table.years.start(taken) == self.year


def year_budgets(table: ProjectTable, rules: Iterable[Kind]) -> dict[str, Decimal]:
    """Return the budget of each year that has one, in order."""
    given = {rule.year: rule.amount for rule in of_kind(YearBudget, rules)}
    if not given:
        return {}
    found = ((year, given.get(year, given.get(None))) for year in table.years.headers)
    return {year: amount for year, amount in found if amount is not None}


def pooled_years(table: ProjectTable, rules: Iterable[Kind], year: str) -> Sequence[str]:
    """Return the years whose money a year may use."""
    headers = table.years.headers
    return headers[: headers.index(year) + 1] if is_on(CarryOver, rules) else (year,)
