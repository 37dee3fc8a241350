"""The terms that say how a project's benefit is computed."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Self

from portfolio.domain.base.amounts import EXACT, grouped, parse_amount, parse_share, plain
from portfolio.domain.base.errors import InputError, not_found
from portfolio.domain.base.text import fold, printable, quoted, some_of
from portfolio.domain.lists.columns import header_like, headers_of
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.lists.valuation import NPV
from portfolio.domain.rules.bounds import split_value
from portfolio.domain.rules.kind import Guide, OnColumn, Rule, RuleKey, Term
from portfolio.domain.rules.links import joined_names, split_names

MOST_CASH_FLOWS = 200


@dataclass(frozen=True)
class Weight(OnColumn, Term):
    """What one unit in a column adds to a project's benefit. 30% is 0.3."""

    kind = "weight"
    gives_benefit = True
    guide = Guide(
        "Weight of a criterion",
        "COLUMN=W",
        "The benefit is the sum of the weighted columns.",
        ("Safety=40%", "Risk=-2"),
    )
    column: str
    weight: Decimal | str

    @classmethod
    def parse(cls, text: str) -> Self | None:
        column, value = split_value(text) or (None, "")
        return cls(column, parse_share(value, "weight")) if column else None

    @property
    def text(self) -> str:
        return f"{self.column}={plain(parse_share(self.weight, 'weight'))}"

    def resolved(self, names: Names) -> Self:
        is_npv = fold(str(self.column)) == fold(NPV)  # the cash flows will add that column
        own = header_like(NPV, headers_of(names.table)) or NPV
        return type(self)(
            own if is_npv else _header(self.column, names), parse_share(self.weight, "weight")
        )

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        return f"{printable(self.column)} has a weight of {grouped(Decimal(self.weight))}"


@dataclass(frozen=True)
class Rating(Term):
    """The number that a word stands for, in any weighted column."""

    kind = "rating"
    guide = Guide("Number for a word", "WORD=NUMBER", "The score for a word.", ("High=9",))
    word: str
    number: Decimal | str

    @classmethod
    def parse(cls, text: str) -> Self | None:
        word, value = split_value(text) or (None, "")
        return cls(word, parse_share(value, "rating")) if word else None

    @property
    def text(self) -> str:
        return f"{self.word}={plain(parse_share(self.number, 'rating'))}"

    @property
    def key(self) -> RuleKey:
        return (self.kind, fold(str(self.word)))

    @property
    def subject(self) -> str:
        return self.word

    def resolved(self, names: Names) -> Self:
        return type(self)(str(self.word), parse_share(self.number, "rating"))

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        return f"{quoted(self.word)} counts as {grouped(Decimal(self.number))}"


@dataclass(frozen=True)
class Scale(Term):
    """With "max", each criterion is divided by its largest value before it is weighted."""

    kind = "scale"
    guide = Guide(
        "Scale of the criteria", "max|none", "Divide each criterion by its largest value.", ("max",)
    )
    method: str = "max"

    @classmethod
    def parse(cls, text: str) -> Self | None:
        return cls(fold(text)) if fold(text) in ("max", "none") else None

    @property
    def text(self) -> str:
        return self.method

    @property
    def by_largest(self) -> bool:
        return self.method == "max"

    def resolved(self, names: Names) -> Self:
        if (found := self.parse(str(self.method))) is None:
            raise InputError(f"The scale {quoted(str(self.method))} is neither max nor none.")
        return found

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        scaled = "divided by its largest value" if self.by_largest else "taken as it stands"
        return f"Each criterion is {scaled}"


@dataclass(frozen=True)
class CashFlow(Term):
    """The columns of yearly cash flows, in order. The first is not discounted."""

    kind = "cash-flow"
    gives_benefit, is_given_once = True, False
    guide = Guide(
        "Cash flows",
        "COLUMN",
        "The benefit is the NPV of these columns, in order, from year 0.",
        ("Flow 2027", "Flow 0,Flow 1,Flow 2"),
    )
    columns: tuple[str, ...]

    @classmethod
    def parse(cls, text: str) -> Self | None:
        return cls(columns) if (columns := split_names(text, ",")) else None

    @property
    def text(self) -> str:
        return joined_names(self.columns, ",")

    @property
    def named_columns(self) -> tuple[str, ...]:
        return (self.columns,) if isinstance(self.columns, str) else tuple(self.columns)

    def resolved(self, names: Names) -> Self:
        headers, typed = headers_of(names.table, amounts_only=True), self.named_columns
        whole = [each for each in headers if split_names(each, ",") == typed]  # has a comma itself
        columns = tuple(_header(name, names) for name in whole[:1] or typed)
        if not 0 < len(columns) <= MOST_CASH_FLOWS:
            raise InputError(f"Name from 1 to {MOST_CASH_FLOWS} columns of cash flows.")
        return type(self)(columns)

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        flows = some_of([printable(each) for each in self.columns], 12)
        what = NPV if any(isinstance(each, Weight) for each in among) else "The benefit"
        return f"{what} is the net present value of {flows}, from year 0"

    @classmethod
    def from_stored(cls, stored: dict[str, Any]) -> Self:
        return cls(tuple(stored["columns"]))


@dataclass(frozen=True)
class Discount(Term):
    """The yearly rate for cash flows and for delays."""

    kind = "discount"
    guide = Guide("Discount rate", "RATE", "The yearly rate, for cash flows and delays.", ("8%",))
    rate: Decimal | str

    @classmethod
    def parse(cls, text: str) -> Self | None:
        return cls(yearly_rate(text)) if text else None

    @property
    def text(self) -> str:
        return f"{plain(EXACT.scaleb(yearly_rate(self.rate), 2))}%"

    def resolved(self, names: Names) -> Self:
        return type(self)(yearly_rate(self.rate))

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        return f"The discount rate is {self.text} a year"


Scoring = Weight | Rating | Scale | CashFlow | Discount


def _header(typed: str, names: Names) -> str:
    headers = headers_of(names.table)
    if (found := header_like(str(typed), headers)) is None:
        raise not_found("column", str(typed), headers)
    return found


def yearly_rate(typed: Decimal | str, what: str = "discount rate") -> Decimal:
    rate = parse_share(typed, what)
    if rate >= 1 and not str(typed).strip().endswith("%"):  # 8 is far likelier 8% than 800%
        raise InputError(f"Write the {what} as a percentage, such as {parse_amount(typed)}%.")
    if not 0 <= rate < 1:
        raise InputError(f"The {what} {quoted(str(typed))} is not from 0% to under 100%.")
    return rate
