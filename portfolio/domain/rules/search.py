"""How far the search for a plan has to go."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Self

from portfolio.domain.base.amounts import EXACT, ZERO, parse_share, plain
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.text import quoted
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.rules.kind import Guide, Rule, Term, of_kind

_LARGEST_BARE_SHARE = Decimal("0.1")  # 0.1 is far likelier meant as 0.1% than as 10%


@dataclass(frozen=True)
class Within(Term):
    """The search stops once its plan is proven to be within this share of the best."""

    kind = "within"
    guide = Guide(
        "Near enough",
        "SHARE",
        "Stop as soon as the plan is proven to be this near the best.",
        ("0.1%",),
    )
    share: Decimal | str

    @classmethod
    def parse(cls, text: str) -> Self | None:
        return cls(_share(text)) if text else None

    @property
    def text(self) -> str:
        return f"{plain(EXACT.scaleb(_share(self.share), 2))}%"

    def resolved(self, names: Names) -> Self:
        return type(self)(_share(self.share))

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        return f"The search may stop within {self.text} of the best possible"


def near_enough(rules: Iterable[Rule]) -> Decimal:
    return next((_share(rule.share) for rule in of_kind(Within, rules)), ZERO)


def _share(typed: Decimal | str) -> Decimal:
    share = parse_share(typed, "share to stop within")
    if isinstance(typed, str) and share >= _LARGEST_BARE_SHARE and "%" not in typed:
        raise InputError(f"Write the share to stop within as a percentage, such as {share}%.")
    if not 0 <= share < 1:
        raise InputError(
            f"The share to stop within, {quoted(str(typed))}, is not from 0% to under 100%."
        )
    return share
