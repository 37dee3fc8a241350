"""Funds without a variable for each payment.

A plan can be paid for exactly when, for every set of funds, the projects that may use only those
cost no more than they hold (Hall's condition). Only sets that are joined by projects matter.
"""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.questions import Choice, remedies
from portfolio.solver.problem import Ints

MOST_FUND_SETS = 500


class FundSet(NamedTuple):
    """Some funds, and the options that may use no others."""

    funds: frozenset[str]
    options: Ints


def fund_sets(payers: Mapping[int, tuple[str, ...]]) -> list[FundSet]:
    """Take the funds that each option may use. Those that may use none have the empty set."""
    claims = defaultdict(list)
    for place, own in payers.items():
        claims[frozenset(own)].append(place)
    found, known = [*claims], {*claims}
    for funds in found:
        for joined in (funds | other for other in claims if funds & other):
            if joined not in known:
                found.append(joined)
                known.add(joined)
        if len(found) > MOST_FUND_SETS:
            raise InputError(
                f"Projects may be split between the funds in over {MOST_FUND_SETS} combinations, "
                "which is the limit. Merge some funds, or pay each project from one.",
                questions=remedies(Choice("Pay each from one fund", ("--single-fund",))),
            )

    def within(funds: frozenset[str]) -> Ints:
        own = (
            places
            for claim, places in claims.items()
            if claim == funds or (claim and claim < funds)
        )
        return np.array(sorted(place for places in own for place in places), dtype=np.int64)

    return [FundSet(funds, within(funds)) for funds in found]
