"""An adopted plan, a year on."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal, NamedTuple

from portfolio.domain.results.run import Run
from portfolio.domain.rules import Rule
from portfolio.domain.scenario.project_list import ProjectList

TITLE = "Next year's list, rolled forward by Portfolio"  # by which the importer knows its layout
NEW, WAITING, PROGRAMMED = "New", "Waiting", "Programmed"
UNDERWAY, COMPLETED, CANCELLED = "Underway", "Completed", "Cancelled"
STATUSES = (NEW, WAITING, PROGRAMMED, UNDERWAY, COMPLETED, CANCELLED)

Cause = Literal[
    "year", "finished", "begun", "other plan", "members", "unfit", "eased", "scores", "running"
]


class RolledRule(NamedTuple):
    """A rule that could not stay as it was. With nothing `after` it, it is dropped."""

    before: Rule
    after: tuple[Rule, ...]
    cause: Cause


@dataclass(frozen=True)
class NextYear:
    """The list that follows a `run`, with its `closed` year gone and another `opened`.

    `paid` is the closed year's spend as planned, and `carried` what each fund passes on. Under
    None is what the yearly budget does. `flags` are those that the workbook must be read with.
    """

    run: Run = field(repr=False)
    listed: ProjectList = field(repr=False)
    closed: str
    opened: str
    statuses: Mapping[str, str] = field(repr=False, hash=False)  # by ID
    paid: Decimal
    carried: Mapping[str | None, Decimal] = field(hash=False)
    rolled_rules: tuple[RolledRule, ...] = field(repr=False)
    allows_adopted: bool = True
    flags: tuple[str, ...] = ()
