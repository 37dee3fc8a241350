"""From one plan to a later one: what became of each project, and of the total."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal, NamedTuple

from portfolio.domain.base.amounts import ZERO, difference, negative, total
from portfolio.domain.lists.matching import Matching
from portfolio.domain.lists.option import Option
from portfolio.domain.lists.years import years_between
from portfolio.domain.results.difference import Difference, between
from portfolio.domain.results.run import Run

Kind = Literal[
    "added", "dropped", "withdrawn", "completed", "cancelled", "moved", "variant", "cost"
]
# "paid" is what the projects that go on have been paid since the earlier plan.
Step = Literal["completed", "paid", "cancelled", "cost", "added", "dropped", "withdrawn"]
STEPS: tuple[Step, ...] = (
    "completed",
    "paid",
    "cancelled",
    "cost",
    "added",
    "dropped",
    "withdrawn",
)


class Change(NamedTuple):
    """`before` and `after` are start years, variants, or else what it costs with what was spent."""

    project: Option
    kind: Kind
    before: Decimal | str | None
    after: Decimal | str | None


@dataclass(frozen=True)
class Variance:
    """The `steps` lead from one plan's cost to the other's, each with an amount by project."""

    before: Run = field(repr=False)
    after: Run = field(repr=False)
    moves: Difference = field(repr=False)
    changes: tuple[Change, ...]
    steps: Mapping[Step, Mapping[str, Decimal]] = field(repr=False, hash=False)

    def of_kind(self, *kinds: Kind) -> list[Change]:
        return [each for each in self.changes if each.kind in kinds]

    @property
    def is_over_time(self) -> bool:
        """Whether time has passed between the plans, so that their totals cover different work."""
        is_paid = self.steps["completed"] or self.steps["paid"] or self.steps["cancelled"]
        return bool(is_paid or _closed_years(self.before, self.after))

    @property
    def has_like_benefits(self) -> bool:
        """A completed project's benefit is in only one plan, and a new year discounts less."""
        return not (self.steps["completed"] or _closed_years(self.before, self.after))

    @property
    def written_off(self) -> Decimal:
        """What has been spent on the projects that leave the plan unfinished."""
        gone = self.of_kind("dropped", "cancelled")
        return total(self.after.candidates.past.spent_on(each.project) for each in gone)


def variance_of(before: Run, after: Run) -> Variance:
    """Compare two runs that have plans."""
    matching = matching_of(before, after)
    moves, closed = between(before.selected, after.selected, matching), _closed_years(before, after)
    then, now = before.candidates, after.candidates
    taken = {each.id: each for each in after.selected}
    changes: list[Change] = []
    steps: dict[Step, dict[str, Decimal]] = {step: {} for step in STEPS}

    def count(step: Step, code: str, amount: Decimal) -> None:
        if amount or step not in ("paid", "cost"):
            steps[step][code] = amount

    for own, old in zip(before.selected, matching.options(before.selected), strict=True):
        spent, whole = then.past.spent_on(own), then.past.whole_cost(own)
        new, final = taken.get(old.id), None
        if new:
            # With no column to say otherwise, the years that have passed were paid as planned.
            as_planned = total([spent, *then.years.spend(own)[:closed]])
            paid = as_planned if now.past.spent is None else now.past.spent_on(new)
            final = total([paid, new.cost])
            count("paid", old.id, difference(spent, paid))
            changes += _another_way(before, after, old, new)
        elif now.past.is_completed(old.id):
            final = _final_cost(after, old)
            count("completed", old.id, difference(spent, whole if final is None else final))
            changes.append(Change(old, "completed", whole, final))
        else:
            kind: Literal["cancelled", "withdrawn", "dropped"] = "dropped"
            if now.past.stages.get(old.id) == "cancelled":
                kind = "cancelled"
            elif old.id not in now.by_id:
                kind = "withdrawn"
            count(kind, old.id, negative(old.cost))
            changes.append(Change(old, kind, whole, None))
        if final is not None and final != whole:
            count("cost", old.id, difference(final, whole))
            changes.append(Change(new or old, "cost", whole, final))
    for new in moves.added:
        count("added", new.id, new.cost)
        changes.append(Change(new, "added", None, now.past.whole_cost(new)))
    return Variance(before, after, moves, tuple(changes), steps)


def matching_of(before: Run, after: Run) -> Matching:
    return Matching(before.candidates, after.candidates, before.list_name == after.list_name)


def _another_way(before: Run, after: Run, old: Option, new: Option) -> Iterator[Change]:
    if old.delay != new.delay:
        starts = before.candidates.years.start(old), after.candidates.years.start(new)
        yield Change(new, "moved", *starts)
    if old.variant != new.variant:
        yield Change(new, "variant", old.variant, new.variant)


def _final_cost(after: Run, project: Option) -> Decimal | None:
    """Return what a completed project came to, if its list says."""
    now = after.candidates
    if (spent := (now.past.spent or {}).get(project.id)) is not None or now.years.headers:
        return spent
    rows = (each for each in now.projects if each.id == project.id)
    return next((each.cost for each in rows if now.past.is_completed(each.code)), ZERO)


def _closed_years(before: Run, after: Run) -> int:
    """Count the years of one plan that lie before those of the other."""
    then, now = before.candidates.years, after.candidates.years
    if not (then.headers and now.headers):
        return 0
    return sum(years_between(year, min(now.series[0])) > 0 for year in then.series[0])
