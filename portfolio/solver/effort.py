"""The limits on a solve: the caller's time and work, and the cap on ranking."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field
from math import inf

from portfolio.solver.solution import Round, Stop

# Work is counted in partial plans handled, not in seconds, so that the same input takes the same
# path and gives the same plan on any machine. Other steps count as the plans that take as long.
WORK_PER_SECOND = 8_000_000  # roughly, on the benchmarks' machine
WORK_CAP = 4_000_000
WORK_PER_PROJECT = 200
WORK_PER_STEP = 1_000  # what the NumPy calls of one step cost, however small their arrays
STATE_CAP = 2_000_000  # partial plans at once, which bounds memory


class StopSearch(Exception):
    """Ends a solve with the best plan so far. A caller's `progress` may raise it."""

    def __init__(self, reason: Stop = "request") -> None:
        super().__init__(reason)
        self.reason: Stop = reason


class TooMuchWorkError(Exception):
    """Ranking has reached its cap."""


@dataclass
class Meter:
    """The work of a whole solve, which all its methods share."""

    most: float = inf
    used: int = 0


@dataclass
class Effort:
    """What a solve may still use. `work` is what is left of the present method's cap.

    `tick` is called often, and may raise to stop the solve.
    """

    deadline: float
    work: int
    tick: Callable[[], None] = lambda: None
    rounds: list[Round] = field(default_factory=list)  # those done so far, for a trace
    meter: Meter = field(default_factory=Meter)

    @property
    def seconds_left(self) -> float:
        return self.deadline - time.monotonic()

    def count(self, work: int = 0) -> None:
        """Account for a step that ranking's cap leaves out, and stop if a limit is reached."""
        self.tick()
        if self.meter.used >= self.meter.most:
            raise StopSearch("work")
        if self.seconds_left <= 0:
            raise StopSearch("time")
        self.meter.used += work + WORK_PER_STEP

    def spend(self, states: int) -> None:
        """Account for a step over this many partial plans, before it is taken."""
        self.work -= states + WORK_PER_STEP
        is_taken = self.work >= 0 and states <= STATE_CAP
        self.count(states if is_taken else 0)
        if not is_taken:
            raise TooMuchWorkError


def work_cap(projects: int) -> int:
    return WORK_CAP + WORK_PER_PROJECT * projects
