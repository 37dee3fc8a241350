"""The rule on how many projects a group gets."""

import re
from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from numbers import Integral
from typing import Self

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.text import counted, fold, quoted
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.rules.bounds import GroupBound, Standing, split_value
from portfolio.domain.rules.kind import Chosen, Guide, Loosened, Rule, Slack, Waiver
from portfolio.domain.rules.rows import Rows

MAX_PICKS = 999_999_999
_LEAST, _MOST = r"(?P<least>\d{1,9})", r"(?P<most>\d{1,9})"
# All that we print, and what people type for it.
_FORMS = [
    re.compile(form, re.ASCII)
    for form in (
        r"(?:exactly )?(?P<least>(?P<most>\d{1,9}))",
        rf"{_LEAST}? ?\.\. ?{_MOST}?",
        rf"{_LEAST} ?(?:[-–—]|to) ?{_MOST}",
        rf"(?:at least|min|minimum) ?{_LEAST}",
        rf"{_LEAST} ?(?:\+|or more)",
        rf"(?:at most|up to|max|maximum) ?{_MOST}",
        rf"{_MOST} or (?:fewer|less)",
        "any",
    )
]


@dataclass(frozen=True)
class Picks(GroupBound):
    """How many projects a department or another group gets; each department if none is named."""

    kind = "picks"
    waiver = Waiver("the number of picks")
    is_priced_by_kind = is_blamed_last = True
    guide = Guide(
        "Number of projects",
        "[GROUP=]N",
        "How many projects each department gets, or one group.",
        ("2", "1..3", "at least 1", "IT=2", "Ward:*=1..2"),
    )
    minimum: int
    maximum: int | None
    department: str | None = None

    def __post_init__(self) -> None:
        for name in ("minimum", "maximum") if self.maximum is not None else ("minimum",):
            picks = getattr(self, name)
            if not isinstance(picks, Integral) or not 0 <= int(picks) <= MAX_PICKS:
                raise InputError(f"Picks must be whole numbers from 0 to {MAX_PICKS:,}.")
            object.__setattr__(self, name, int(picks))  # NumPy's integers cannot be stored
        if self.maximum is not None and self.maximum < self.minimum:
            raise InputError(
                f"The picks {self.minimum}..{self.maximum} run backwards. Put the smaller first."
            )

    @classmethod
    def parse(cls, text: str) -> Self | None:
        group, value = split_value(text) or (None, "")
        found = next(filter(None, (form.fullmatch(fold(value)) for form in _FORMS)), None)
        if found is None:
            return None
        least, most = (found.groupdict().get(end) for end in ("least", "most"))
        return cls(int(least or 0), int(most) if most else None, group)

    @property
    def value(self) -> str:
        if self.minimum == self.maximum:
            return str(self.minimum)
        return f"{self.minimum}..{'' if self.maximum is None else self.maximum}"

    @property
    def text(self) -> str:
        return self._with_value(self.value)

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        whose = self._whose(table, among, "picks")
        if self.minimum == self.maximum:
            return f"{whose} must have {counted(self.minimum, 'pick')}"
        if self.maximum is None:
            least = f"must have at least {counted(self.minimum, 'pick')}"
            return f"{whose} {least if self.minimum else 'may have any number of picks'}"
        if self.minimum == 0:
            return f"{whose} may have at most {counted(self.maximum, 'pick')}"
        return f"{whose} must have {self.minimum:,} to {self.maximum:,} picks"

    def words_for_several(self, count: int, table: ProjectTable, among: Sequence[Rule]) -> str:
        several = f"The {count:,} rules on how many projects to pick"
        return several if count > 1 else self.words(table, among)

    def standing(self, plan: Chosen) -> Standing:
        assert self.department is not None
        count = sum(not plan.table.past.is_underway(e.id) for e in plan.among(self.department))
        over = [count - self.minimum] if self.minimum or self.maximum is None else []
        under = [] if self.maximum is None else [self.maximum - count]
        return Standing(Decimal(count), Decimal(min(over + under)))

    def add_rows(self, rows: Rows) -> None:
        assert self.department is not None
        rows.picks(self.department, self.minimum, self.maximum)

    @property
    def is_blamed_by_part(self) -> bool:
        return self.department is None

    def eased(self, plan: Chosen) -> Rule | None:
        if self.holds(plan):
            return None
        has = int(self.standing(plan).used)
        most = None if self.maximum is None else max(self.maximum, has)
        return replace(self, minimum=min(self.minimum, has), maximum=most)

    def loosened(self, slack: Slack) -> Loosened | None:
        most = slack.most_picks
        fewer = range(min(self.minimum - 1, most), -1, -1)
        more = range(most + 1 if self.maximum is None else self.maximum + 1, most + 1)
        lowered = self._nearest(slack, fewer, lambda number: replace(self, minimum=number))
        raised = self._nearest(slack, more, lambda number: replace(self, maximum=number))
        if not (found := [each for each in (lowered, raised) if each]):
            return None
        _, picks = min(found, key=lambda each: each[0])
        return Loosened(picks, f"Change the picks for {self.whom} to {pick_range(picks)}.")

    def _nearest(
        self, slack: Slack, numbers: range, widened: Callable[[int], "Picks"]
    ) -> tuple[int, "Picks"] | None:
        """Return the first of some numbers that lets a plan exist, and how far along it lies."""

        def allows(picks: Picks) -> bool:
            return slack.allows(picks.for_group(part.subject) for part in slack.parts)

        if not numbers or not allows(widened(numbers[-1])):
            return None
        # A wider range never loses a plan, so the nearest one can be found by halving.
        place = bisect_left(numbers[:-1], True, key=lambda number: allows(widened(number)))
        exact = Picks(numbers[place], numbers[place], self.department)
        keep_exact = self.minimum == self.maximum and numbers[place] > 0 and allows(exact)
        return place, exact if keep_exact else widened(numbers[place])


def parse_picks(text: str, department: str | None = None) -> Picks:
    """Read a number of picks or a range, with no group before it."""
    found = None if "=" in text else Picks.parse(text)
    if found is None:
        raise InputError(f"The picks {quoted(text)} cannot be read. Write 2, 1..3, 1.. or ..3.")
    return found.for_group(department)


def pick_range(rule: Picks | None) -> str:
    """Return a pick rule for a table cell: 2, 1 to 3, at least 1, at most 3 or any."""
    if rule is None or (rule.minimum == 0 and rule.maximum is None):
        return "any"
    if rule.maximum is None:
        return f"at least {rule.minimum}"
    if rule.minimum == rule.maximum:
        return str(rule.minimum)
    return f"{rule.minimum} to {rule.maximum}" if rule.minimum else f"at most {rule.maximum}"
