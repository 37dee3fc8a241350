"""The terms that let a project be given less than it asks for."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Self

from portfolio.domain.base.amounts import EXACT, grouped, parse_amount, parse_share, plain
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.text import quoted
from portfolio.domain.lists.columns import header_like, headers_of
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.rules.kind import Guide, Rule, Term

USUAL_STEP = "5%"


@dataclass(frozen=True)
class Partial(Term):
    """The least award: a share of each request such as "50%", or a column with each project's."""

    kind = "partial"
    guide = Guide(
        "Least award",
        "SHARE|COLUMN",
        "Allow part awards, down to this share of the request or the amount in this column.",
        ("50%", "Minimum"),
    )
    least: str

    @classmethod
    def parse(cls, text: str) -> Self | None:
        return cls(text) if text else None

    @property
    def text(self) -> str:
        return str(self.least)

    @property
    def reserved_headers(self) -> tuple[str, ...]:
        return (self.text,)

    @property
    def share(self) -> Decimal | None:
        return _share_in(self.text)

    @property
    def named_columns(self) -> tuple[str, ...]:
        return (self.text,) if self.share is None else ()

    def resolved(self, names: Names) -> Self:
        typed, share = self.text.strip(), self.share
        if share is None:
            if not header_like(typed, headers_of(names.table)) and _is_a_number(typed):
                raise InputError(
                    f"The least award {quoted(typed)} is neither a percentage nor a column. "
                    "Write a share of the request, such as 50%, or the header of a column."
                )
            return type(self)(names.column(typed, "the least award"))
        if not 0 <= share <= 1:
            raise InputError(f"The least award {quoted(typed)} is not from 0% to 100%.")
        return type(self)(_as_percent(share))

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        least = f"its {quoted(self.text)}" if self.share is None else f"{self.text} of its request"
        return f"A project may get a part award, of at least {least}"


@dataclass(frozen=True)
class Step(Term):
    """What part awards are multiples of: an amount, or a share of the request such as "10%"."""

    kind = "step"
    guide = Guide(
        "Step of awards",
        "SHARE|AMOUNT",
        "Part awards are multiples of this. The default is 5% of the request.",
        ("10%", "500"),
    )
    size: str

    @classmethod
    def parse(cls, text: str) -> Self | None:
        return cls(_step(text)) if text else None

    @property
    def text(self) -> str:
        return _step(self.size)

    def amount_for(self, request: Decimal) -> Decimal:
        share = _share_in(self.text)
        return Decimal(self.text) if share is None else EXACT.multiply(share, request)

    def resolved(self, names: Names) -> Self:
        return type(self)(self.text)

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        is_share = self.text.endswith("%")
        size = f"{self.text} of the request" if is_share else grouped(Decimal(self.text))
        return f"Part awards go in steps of {size}"


def _is_a_number(text: str) -> bool:
    try:
        parse_amount(text)
    except InputError:
        return False
    return True


def _share_in(text: str) -> Decimal | None:
    """Read "50%". A header may end in % too, as "Minimum %" does."""
    text = text.strip()
    return parse_share(text, "share") if text.endswith("%") and _is_a_number(text[:-1]) else None


def _as_percent(share: Decimal) -> str:
    return f"{plain(EXACT.scaleb(share, 2))}%"


def _step(typed: object) -> str:
    text = str(typed).strip()
    size, is_share = parse_share(text, "step"), text.endswith("%")
    if size <= 0 or (is_share and size > 1):
        raise InputError(
            f"The step {quoted(text)} cannot be used. Give an amount above 0, such as 500, "
            "or a share of the request up to 100%, such as 10%."
        )
    return _as_percent(size) if is_share else plain(size)
