"""The columns that a plan adds to a copy of the planner's own file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

DECISION, AWARD, START, PAID_BY, REASON = HEADERS = (
    "Decision",
    "Award",
    "Start",
    "Paid by",
    "Reason",
)
REQUESTED = "Requested"  # in our own tables, after a Cost that may be a part award
# Every reason opens so, which tells our columns from a planner's own of the same names.
SELECTED, NOT_SELECTED = OPENINGS = ("Selected", "Not selected")

Mark = str | Decimal


@dataclass(frozen=True)
class DecisionColumns:
    """Some of the `HEADERS`, in order, and the cells under them by each row's code."""

    headers: Sequence[str]
    cells: Mapping[str, Sequence[Mark]]
