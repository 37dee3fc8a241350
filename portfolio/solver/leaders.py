"""The best plans found so far, and how much better any other could be."""

from bisect import insort
from collections.abc import Callable
from dataclasses import dataclass, field

from portfolio.solver.instance import Instance, Row
from portfolio.solver.problem import Mask


@dataclass
class Leaders:
    """The `keep` best distinct plans, with their benefits. A lone one yields to a cheaper equal.

    No plan outside them yields more than `bound`, which is None once no such plan exists.
    """

    instance: Instance
    keep: int
    bound: int | None
    plans: list[tuple[int, Mask]] = field(default_factory=list)
    seeks_cheaper: bool = False  # whether a cheaper equal is wanted, and not yet ruled out
    on_check: Callable[[list[Row]], None] = lambda _: None  # hears what a condition finds broken

    @property
    def target(self) -> int | None:
        """The least benefit that would earn a place; None while any plan would."""
        if len(self.plans) < self.keep:
            return None
        return self.plans[-1][0] + self.instance.benefits.step

    @property
    def proven(self) -> bool:
        return self.bound is None or (self.target is not None and self.bound < self.target)

    def offer(self, plan: Mask) -> None:
        """Take a plan in if it earns a place. Every source is rechecked here, in integers."""
        benefit = int(self.instance.benefit @ plan)
        if self.target is not None and benefit < self.target:
            cost, (best, held) = self.instance.cost, self.plans[0]
            if (
                self.keep == 1
                and benefit == best
                and cost @ plan < cost @ held
                and self.allows(plan)
            ):
                self.plans[0] = (benefit, plan.copy())
            return
        known = any(benefit == other and (plan == held).all() for other, held in self.plans)
        if not known and self.allows(plan):
            insort(self.plans, (benefit, plan.copy()), key=lambda entry: -entry[0])
            del self.plans[self.keep :]

    def allows(self, plan: Mask) -> bool:
        instance = self.instance
        return (
            int(instance.cost @ plan) <= instance.budget
            and bool((instance.clamped_count(plan) == instance.count(plan)).all())
            and all(row.holds(plan) for row in instance.rows)
            and self._meets_the_condition(plan)
        )

    def _meets_the_condition(self, plan: Mask) -> bool:
        if self.instance.condition is None:
            return True
        cuts = self.instance.cuts(plan)
        self.on_check(cuts)
        return not cuts

    def tighten(self, bound: int) -> None:
        """Record a bound on the plans outside the leaders."""
        if self.bound is not None:
            self.bound = min(self.bound, self.instance.benefits.round_down(bound))

    def close(self) -> None:
        """Record that no plan outside the leaders would earn a place."""
        if self.target is None:
            self.bound = None
        else:
            self.tighten(self.target - 1)
