"""What the solver answers."""

from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from typing import Literal

from portfolio.solver.problem import Ints

Engine = Literal["ranking", "milp"]
# What cut a search short: a limit, being `within` enough of the bound, or the caller.
Stop = Literal["time", "work", "within", "request"]


class Status(StrEnum):
    """How far a solve got."""

    OPTIMAL = "optimal"
    FEASIBLE = "feasible"
    INFEASIBLE = "infeasible"
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class Proof:
    """The paper's quantities, in units of benefit.

    `ranked` and `depth` have one entry a department, and are empty unless the test DEL >= CRI
    was what proved the plan.
    """

    price: Fraction  # ū: the benefit that one unit of budget is worth
    price_bound: Fraction  # L(ū): no plan yields more
    room: Fraction | None = None  # CRI: the most that a better plan could lose against L(ū)
    ranked: tuple[int, ...] = ()  # K: the selections listed
    depth: tuple[Fraction | None, ...] = ()  # DEL: the least loss of an unlisted one; None if none
    # Projects that were tried both in and out. The rest then describes the case with the plan.
    split_on: tuple[int, ...] = ()
    with_rules: bool = False  # whether the further rules were priced and ranked too


@dataclass(frozen=True)
class Round:
    """One pass of steps 2 to 4, as in `Proof`. Forced projects are not in `price_bound`.

    With further rules, K and DEL are for the groups that have picks or spend of their own.
    """

    price: Fraction
    price_bound: Fraction
    ranked: tuple[int, ...]
    depth: tuple[Fraction | None, ...]
    room: Fraction | None
    by_department: bool = True


@dataclass(frozen=True, eq=False)
class Solution:
    """The best plan found. Without one, `selected` is empty and `cost` and `benefit` are None."""

    status: Status
    selected: Ints
    cost: int | None
    benefit: int | None
    bound: int | None
    engine: Engine
    proof: Proof | None = None
    # Why no plan exists, where the picks alone tell: departments that cannot have their picks,
    # or else the least that the picks cost.
    short_departments: tuple[int, ...] = ()
    minimum_budget: int | None = None
    cheapest: bool = False  # whether it is proven that no plan as good costs less
    rounds: tuple[Round, ...] = ()
    work: float = 0  # that was done, in the seconds of `work_limit`
    stopped: Stop | None = None


@dataclass(frozen=True, eq=False)
class Shortlist:
    """Distinct plans, best first. No other plan yields more than `bound`; None if there is none."""

    plans: tuple[Ints, ...]
    bound: int | None
    engine: Engine
    work: float = 0
    stopped: Stop | None = None
