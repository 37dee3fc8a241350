"""Where each project stands when the first year has gone as planned."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from portfolio.domain.base.amounts import ZERO, difference, total
from portfolio.domain.lists.inflation import inflated
from portfolio.domain.lists.option import Option
from portfolio.domain.results.next_year import CANCELLED, COMPLETED, PROGRAMMED, UNDERWAY, WAITING
from portfolio.domain.results.run import Run


class RolledRow(NamedTuple):
    """A project's row in next year's list.

    `place` is its row in this year's list, and `delay` the years by which its spend has moved.
    `years` is its spend in the new years, and `cost` all that is still to pay. `adopted` is its
    option in the adopted plan, if it has one.
    """

    place: int
    status: str
    spent: Decimal
    years: Sequence[Decimal]
    cost: Decimal
    delay: int = 0
    adopted: Option | None = None

    @property
    def has_rest(self) -> bool:
        """Whether some of its cost lies in none of the years."""
        return self.cost != total(self.years)

    def listed_cost(self, has_cost_column: bool) -> Decimal:
        """A column of total cost includes what was spent."""
        return total([self.cost, max(self.spent, ZERO)]) if has_cost_column else self.cost

    @property
    def is_begun(self) -> bool:
        return self.status in (UNDERWAY, COMPLETED)


def rolled_rows(run: Run) -> Iterator[RolledRow]:
    """Yield the rows that go on. A project that has begun keeps only its adopted variant."""
    table, past = run.candidates, run.candidates.past
    adopted = {each.id: _adopted(run, each) for each in run.selected}
    for place, project in enumerate(table.projects):
        own, stage = adopted.get(project.id), past.stages.get(project.code)
        if own and own.place == place:
            yield own
        elif stage == "superseded" or (own and own.is_begun):
            continue
        elif stage:
            status, idle = COMPLETED if stage == "completed" else CANCELLED, [ZERO] * len(run.years)
            yield RolledRow(place, status, past.spent_on(project), idle, ZERO)
        else:
            yield _left_out(run, place)


def _adopted(run: Run, option: Option) -> RolledRow:
    table = run.candidates
    paid, *later = table.years.spend(option)
    rest, status = difference(option.cost, paid), PROGRAMMED
    if paid or table.past.is_underway(option.id):
        status = UNDERWAY if rest or any(later) else COMPLETED
    spent = total([table.past.spent_on(option), paid])
    place = table.position(option)
    return RolledRow(place, status, spent, [*later, ZERO], rest, option.delay, option)


def _left_out(run: Run, place: int) -> RolledRow:
    table = run.candidates
    project = Option.of(table.projects[place])
    spent, (first, *later) = table.past.spent_on(project), table.years.spend(project)
    if not first:
        return RolledRow(place, WAITING, spent, [*later, ZERO], project.cost)
    late = inflated(table, replace(project, delay=1)) if table.inflation else project
    return RolledRow(place, WAITING, spent, table.years.spend(late), late.cost, delay=1)
