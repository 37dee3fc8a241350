"""What the solver is asked."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

Ints = NDArray[np.int64]
Mask = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Constraint:
    """The weights of the selected ones among `projects` add up to at most `limit`."""

    projects: ArrayLike
    weights: ArrayLike
    limit: int


@dataclass(frozen=True, eq=False)
class FlowRow:
    """The weights of selected `projects`, plus some `amounts`, come to at most `limit`, or just it.

    The amounts go by number. They are any that are not negative, and need not be whole.
    """

    projects: Ints
    weights: NDArray[np.float64]
    amounts: Sequence[int]
    limit: float
    is_equation: bool = False


@dataclass(frozen=True, eq=False)
class Condition:
    """Stands for more constraints than can be listed.

    `broken` takes the selected projects, and returns some that they break, or none if the plan
    meets all. `flow` says the same to HiGHS in floating point, with amounts.
    """

    broken: Callable[[Ints], Sequence[Constraint]]
    flow: Callable[[], Sequence[FlowRow]]


@dataclass(frozen=True, eq=False)
class Problem:
    """Pick projects in each department, within the budget, for the largest total benefit.

    `department`, `cost` and `benefit` have one integer a project; `min_picks` and `max_picks` have
    one a department, and departments are numbered from 0. `forced` and `excluded` are project
    indices. The absolute values of each array of amounts must add up to less than 2**62.
    """

    department: ArrayLike
    cost: ArrayLike
    benefit: ArrayLike
    min_picks: ArrayLike
    max_picks: ArrayLike
    budget: int
    forced: ArrayLike = ()
    excluded: ArrayLike = ()
    constraints: Sequence[Constraint] = ()
    condition: Condition | None = None
