"""A checked problem with its forced and excluded projects taken out."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from portfolio.solver.problem import Condition, Constraint, FlowRow, Ints, Mask, Problem

SUM_LIMIT = 2**62
_NO_ROW = Constraint((), (), 0)


@dataclass(frozen=True, eq=False)
class Row:
    """A constraint over an instance's projects."""

    projects: Ints
    weights: Ints
    limit: int

    def holds(self, plan: Mask) -> bool:
        return int(self.weights @ plan[self.projects]) <= self.limit


@dataclass(frozen=True)
class Lattice:
    """The totals that plans can have lie `step` apart, with one at `origin`."""

    origin: int
    step: int

    def round_down(self, amount: int) -> int:
        return amount - (amount - self.origin) % self.step


@dataclass(frozen=True, eq=False)
class Instance:
    """The undecided projects, sorted by department and then by cost.

    A plan is a mask over them. Picks, budget and limits are what the forced projects leave.
    """

    index: Ints  # each project's index in the problem
    department: Ints
    cost: Ints
    benefit: Ints
    start: Ints  # each department's first project
    size: Ints
    min_picks: Ints
    max_picks: Ints
    budget: int
    rows: tuple[Row, ...]
    forced: Ints
    forced_cost: int
    forced_benefit: int
    condition: Condition | None = None  # over its own projects. With one, there is always a row

    @cached_property
    def position(self) -> Ints:
        """Each project's place in its department."""
        return np.arange(len(self.cost)) - self.start[self.department]

    @cached_property
    def benefits(self) -> Lattice:
        return self.lattice(self.benefit)

    @cached_property
    def cheapest(self) -> Mask:
        """The cheapest plan that meets the picks."""
        return self.position < self.clamped_count(self.cost < 0)[self.department]

    @cached_property
    def dearest(self) -> Mask:
        """The dearest plan that meets the picks."""
        left_out = self.size - self.clamped_count(self.cost > 0)
        return self.position >= left_out[self.department]

    def members(self, department: int) -> Ints:
        """Return a department's projects, the cheapest first."""
        members: Ints = np.arange(self.size[department]) + self.start[department]
        return members

    def count(self, among: Mask) -> Ints:
        """Count some projects by department."""
        counts = np.add.reduceat(np.append(among, False), self.start, dtype=np.int64)
        return counts * (self.size > 0)

    def clamped_count(self, wanted: Mask) -> Ints:
        """Return the number of picks in each department that is nearest to the number wanted."""
        return np.minimum(np.maximum(self.count(wanted), self.min_picks), self.max_picks)

    def lattice(self, amounts: Ints) -> Lattice:
        """Find the divisor that plans' totals share. With exact picks, only differences count."""
        exact = (self.min_picks == self.max_picks)[self.department]
        steps = amounts - amounts[self.start[self.department]] * exact
        return Lattice(int(amounts @ self.cheapest), int(np.gcd.reduce(steps)) or 1)

    def cuts(self, plan: Mask) -> list[Row]:
        """Return rows of the condition that a plan breaks."""
        found = self.condition.broken(np.flatnonzero(plan)) if self.condition else ()
        return [Row(np.asarray(e.projects), np.asarray(e.weights), e.limit) for e in found]

    def selected(self, plan: Mask) -> Ints:
        """Return a plan as the problem's project indices."""
        return np.sort(np.concatenate((self.index[plan], self.forced)))


@dataclass(frozen=True)
class NoPlan:
    """Why the picks and the budget alone rule out every plan."""

    short_departments: tuple[int, ...] = ()
    minimum_budget: int | None = None


def prepare(problem: Problem) -> Instance | NoPlan:
    """Check a problem and bring it into the solver's form."""
    least = _integers(problem.min_picks, "min_picks")
    most = _integers(problem.max_picks, "max_picks", len(least))
    department = _indices(problem.department, "department", len(least))
    cost = _amounts(problem.cost, "cost", len(department))
    benefit = _amounts(problem.benefit, "benefit", len(department))
    forced = np.flatnonzero(np.bincount(_indices(problem.forced, "forced", len(cost))))
    budget = _integer(problem.budget, "budget")
    if (least < 0).any():
        raise ValueError("min_picks must not be negative")

    undecided = np.ones(len(cost), dtype=bool)
    undecided[_indices(problem.excluded, "excluded", len(cost))] = False
    contradicted = forced[~undecided[forced]]
    undecided[forced] = False
    index = np.flatnonzero(undecided)
    index = index[np.lexsort((cost[index], department[index]))]
    size = np.bincount(department[index], minlength=len(least))
    taken = np.bincount(department[forced], minlength=len(least))
    forced_cost = int(cost[forced].sum())
    instance = Instance(
        index=index,
        department=department[index],
        cost=cost[index],
        benefit=benefit[index],
        start=np.cumsum(size) - size,
        size=size,
        min_picks=np.maximum(least - taken, 0),
        max_picks=np.minimum(most - taken, size),
        budget=budget - forced_cost,
        rows=_rows(
            problem.constraints or [_NO_ROW] * bool(problem.condition), len(cost), index, forced
        ),
        forced=forced,
        forced_cost=forced_cost,
        forced_benefit=int(benefit[forced].sum()),
        condition=problem.condition and _narrowed(problem.condition, len(cost), index, forced),
    )
    short = instance.min_picks > instance.max_picks
    short[department[contradicted]] = True
    if short.any():
        return NoPlan(short_departments=tuple(np.flatnonzero(short).tolist()))
    spends = instance.lattice(instance.cost)
    if spends.origin > instance.budget:
        return NoPlan(minimum_budget=spends.origin + forced_cost)
    # Money that no plan can spend is worth nothing, and would only loosen the bound.
    usable = min(instance.budget, int(np.maximum(instance.cost, 0).sum()))
    return replace(instance, budget=spends.round_down(usable))


def _narrowed(whole: Condition, count: int, index: Ints, forced: Ints) -> Condition:
    """Return a condition on the undecided projects alone."""
    place = np.full(count, -1)
    place[index] = np.arange(len(index))

    def broken(plan: Ints) -> list[Constraint]:
        found = whole.broken(np.sort(np.concatenate((index[plan], forced))))
        return [Constraint(**vars(row)) for row in _rows(found, count, index, forced)]

    def narrowed(row: FlowRow) -> FlowRow:
        own, used = place[row.projects] >= 0, row.weights[np.isin(row.projects, forced)].sum()
        projects, limit = place[row.projects[own]], row.limit - used
        return replace(row, projects=projects, weights=row.weights[own], limit=limit)

    return Condition(broken, cache(lambda: [*map(narrowed, whole.flow())]))


def _rows(
    constraints: Sequence[Constraint], count: int, index: Ints, forced: Ints
) -> tuple[Row, ...]:
    """Check the constraints all at once, as there may be one for every project."""
    if not constraints:
        return ()
    named = [
        _integers(each.projects, "a constraint's projects", mask=False) for each in constraints
    ]
    given = zip(constraints, named, strict=True)
    weights = np.concatenate(
        [_integers(c.weights, "a constraint's weights", len(own)) for c, own in given]
    )
    projects = _indices(np.concatenate(named), "a constraint's projects", count)
    row = np.repeat(np.arange(len(named)), [len(each) for each in named])
    if (np.bincount(row, np.abs(weights.astype(float))) >= SUM_LIMIT).any():
        raise ValueError("a constraint's weights must add up to less than 2**62 in absolute value")
    if not np.diff(np.sort(row * count + projects)).all():
        raise ValueError("a constraint names a project twice")

    used, by_forced = np.zeros(len(named), dtype=np.int64), np.isin(projects, forced)
    np.add.at(used, row[by_forced], weights[by_forced])
    place = np.full(count, -1)
    place[index] = np.arange(len(index))
    kept = (place[projects] >= 0) & (weights != 0)
    projects, weights = place[projects[kept]], weights[kept]
    edges = pairwise(np.searchsorted(row[kept], np.arange(len(named) + 1)).tolist())
    return tuple(
        Row(
            projects[start:stop],
            weights[start:stop],
            _integer(each.limit, "a constraint's limit") - taken,
        )
        for each, taken, (start, stop) in zip(constraints, used.tolist(), edges, strict=True)
    )


def _integer(value: object, name: str) -> int:
    if not isinstance(value, int | np.integer):
        raise ValueError(f"{name} must be an integer, not {type(value).__name__}")
    return int(value)


def _integers(values: ArrayLike, name: str, length: int | None = None, mask: bool = True) -> Ints:
    array = np.asarray(values)
    if array.dtype == bool and not mask:
        raise ValueError(f"{name} must hold indices, not a mask")
    if array.ndim != 1 or (array.size and array.dtype.kind not in "iub"):
        raise ValueError(f"{name} must be a flat array of 64-bit integers, not {array.dtype}")
    if length not in (None, len(array)):
        raise ValueError(f"{name} must have {length} entries, not {len(array)}")
    if array.dtype == np.uint64 and array.max(initial=0) >= 2**63:
        raise ValueError(f"{name} must fit signed 64-bit integers")
    return array.astype(np.int64, copy=False)


def _indices(values: ArrayLike, name: str, count: int) -> Ints:
    array = _integers(values, name, mask=False)
    if array.size and not 0 <= array.min() <= array.max() < count:
        raise ValueError(f"{name} must hold indices from 0 to {count - 1}")
    return array


def _amounts(values: ArrayLike, name: str, length: int) -> Ints:
    array = _integers(values, name, length)
    if np.abs(array.astype(float)).sum() >= SUM_LIMIT:
        raise ValueError(f"{name} must add up to less than 2**62 in absolute value")
    return array
