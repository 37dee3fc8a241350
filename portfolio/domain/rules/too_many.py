"""Limits on the rules that each take a pass over the whole list."""

import re
from collections import Counter
from collections.abc import Iterable

from portfolio.domain.base.errors import InputError
from portfolio.domain.rules import Fund, Picks, Pin, Rating, Rule, Spend, Weight

_WIDE = "rules on a threshold or on each value of a column"
MOST = {"weights": 200, "ratings": 1_000, "funds": 50, _WIDE: 200}
_COUNTED_AS = {Weight.kind: "weights", Rating.kind: "ratings", Fund.kind: "funds"}
_WIDE_GROUP = re.compile(r": *(\*$|[<>])")


def refuse_too_many(rules: Iterable[Rule]) -> None:
    """This needs no list, so that it can come before the work that it guards."""
    # A fund is one, in however many years it receives money.
    distinct = {e.key[:2] if isinstance(e, Fund) else at: e for at, e in enumerate(rules)}
    for what, count in Counter(map(_counted_as, distinct.values())).items():
        if what and count > MOST[what]:
            raise InputError(f"There are {count:,} {what}, and the limit is {MOST[what]:,}.")


def _counted_as(rule: Rule) -> str | None:
    is_wide = isinstance(rule, Picks | Pin | Spend) and _WIDE_GROUP.search(str(rule.subject))
    return _WIDE if is_wide else _COUNTED_AS.get(rule.kind)
