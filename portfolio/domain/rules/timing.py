"""The rules on when money is spent."""

from collections.abc import Container, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from numbers import Integral
from typing import Self

from portfolio.domain.base.amounts import EXACT, grouped, parse_money, plain
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.text import counted, fold, printable
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.lists.years import require_no_gaps, year_named
from portfolio.domain.money.limits import UNLIMITED, Funding, SpendingLimit
from portfolio.domain.rules.bounds import Money, Standing, split_value
from portfolio.domain.rules.kind import Chosen, Guide, Rule, RuleKey, Switch, Term, of_kind
from portfolio.domain.rules.links import Pair
from portfolio.domain.rules.rows import Measure, Rows
from portfolio.domain.rules.scores import yearly_rate

MOST_DELAY = 100


@dataclass(frozen=True)
class YearBudget(Money):
    """The most that may be spent in a year; in each year if it is None."""

    kind = "year-budget"
    guide = Guide(
        "Budget of a year",
        "[YEAR=]AMOUNT",
        "The most to spend in each year, or in the one named.",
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

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        others = any(each.year for each in of_kind(YearBudget, among))
        whose = printable(self.year) if self.year else f"each {'other ' * others}year"
        return f"The budget of {whose} is {grouped(self.amount)}"

    def words_for_several(self, count: int, table: ProjectTable, among: Sequence[Rule]) -> str:
        return "The years' own limits, within the whole budget"

    @property
    def bound_words(self) -> str:
        return f"the budget of {printable(self.year or 'each year')}"

    def parts(self, table: ProjectTable, taken: Container[RuleKey]) -> tuple[Rule, ...]:
        if (years := self.each(table)) is None:
            return (self,)
        return tuple(part for part in map(self.for_group, years) if part.key not in taken)

    @property
    def is_blamed_by_part(self) -> bool:
        return True

    def funded(self, funding: Funding) -> Funding:
        years = [self.year] if self.year else funding.table.years.headers
        limits = (SpendingLimit(self.amount, years=(year,)) for year in years)
        return funding.with_limits(*limits, as_default=not self.year)

    def standing(self, plan: Chosen) -> Standing:
        assert self.year is not None
        limit = plan.funding.limit_in(self.year)
        return Standing(plan.yearly[self.year], limit.left(plan.yearly) if limit else UNLIMITED)

    def add_rows(self, rows: Rows) -> None:
        assert self.year is not None
        if limit := rows.funding.limit_in(self.year):
            columns = rows.funding.table.years.columns(limit.years)
            rows.at_most(Measure(tuple(columns)), limit.amount)


@dataclass(frozen=True)
class CarryOver(Switch):
    """Money that a year does not spend passes to later years. None is borrowed."""

    kind = "carry-over"
    guide = Guide("Carry money over", "", "Unspent money passes to later years.", ("yes",))

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        return f"Unspent money {'passes' if self.on else 'does not pass'} to later years"

    def funded(self, funding: Funding) -> Funding:
        return replace(funding, carries_over=self.on)


@dataclass(frozen=True)
class Delay(Term):
    """How many years later than listed a project may start; any project if it is None."""

    kind = "delay"
    guide = Guide(
        "May start later",
        "[PROJECT=]YEARS",
        "How many years late each project may start, or the one named.",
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

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        others = any(each.project for each in of_kind(Delay, among))
        who = self.labels(table)[0] if self.project else f"Each {'other ' * others}project"
        late = f"may start up to {counted(self.years, 'year')} later"
        return f"{who} {late if self.years else 'may not be delayed'}"


@dataclass(frozen=True)
class Inflation(Term):
    """How much dearer a project gets with each year of delay."""

    kind = "inflation"
    guide = Guide(
        "Inflation", "RATE", "Each year of delay raises a project's spend by this rate.", ("4%",)
    )
    rate: Decimal | str

    @classmethod
    def parse(cls, text: str) -> Self | None:
        return cls(yearly_rate(text, "rate of inflation")) if text else None

    @property
    def text(self) -> str:
        return f"{plain(EXACT.scaleb(yearly_rate(self.rate, 'rate of inflation'), 2))}%"

    def resolved(self, names: Names) -> Self:
        return type(self)(yearly_rate(self.rate, "rate of inflation"))

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        return f"Each year of delay raises a project's cost by {self.text}"


@dataclass(frozen=True)
class After(Pair):
    """A project that needs another, and starts only when that has spent its last."""

    kind = "after"
    guide = Guide("Comes after", "A:B", "A needs B, and starts after B's last year.", ("P2:P1",))

    def resolved(self, names: Names) -> Self:
        names.years("An order between projects")
        return super().resolved(names)

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        return " comes after ".join(self.labels(table))

    def holds(self, plan: Chosen) -> bool:
        later, earlier, years = *map(plan.ids.get, self.named), plan.table.years
        if later is None or plan.table.past.is_completed(self.needs):
            return True
        return earlier is not None and years.span(later)[0] > years.span(earlier)[1]

    def add_rows(self, rows: Rows) -> None:
        """To have started by some year, a project needs the other to have ended before it."""
        if rows.funding.table.past.is_completed(self.needs):
            return
        years = rows.funding.table.years
        starts = {place: years.span(rows.options[place])[0] for place in rows.of(self.project)}
        ends = {place: years.span(rows.options[place])[1] for place in rows.of(self.needs)}
        for year in sorted({*starts.values()}):
            started = [place for place, start in starts.items() if start <= year]
            rows.needs(started, [place for place, end in ends.items() if end < year])


@dataclass(frozen=True)
class Start(Rule):
    """A project that must be selected, with its first spend in some year."""

    kind = "start"
    guide = Guide(
        "Must start in a year",
        "PROJECT=YEAR",
        "Select this project, and start it in this year. Its allowed delay must reach that far.",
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

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        return f"{self.labels(table)[0]} must start in {printable(self.year)}"

    def holds(self, plan: Chosen) -> bool:
        if (taken := plan.ids.get(self.project)) is None:
            return plan.has(self.project)
        return plan.table.years.start(taken) == self.year

    def add_rows(self, rows: Rows) -> None:
        if rows.funding.table.past.is_completed(self.project):
            return
        years, own = rows.funding.table.years, rows.of(self.project)
        rows.count([at for at in own if years.start(rows.options[at]) == self.year], 1, None)
