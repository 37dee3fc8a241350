"""The time of day, and the work that a task may still take.

Work is counted and not timed, so that an answer is the same on a slow or busy machine. Its unit
is about a second of a usual one. Real seconds limit only what the user gave a time limit for,
and are otherwise an emergency stop.
"""

import time
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from math import inf

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.progress import Progress, StopEarly, silent

_LONGEST_SECONDS = 1_000_000
# The emergency stop comes after so many seconds for each of work, and never before the least.
_PATIENCE, _LEAST_PATIENCE = 12, 30


@dataclass
class _Meter:
    """What all the parts of one task share."""

    used: float = 0
    ran_late: bool = False
    is_stopped: bool = False
    is_users: bool = False  # whether the deadline is the user's own


@dataclass(frozen=True)
class Clock:
    """A limit on work, a deadline, and where to tell how the task is going.

    A solve on an `is_open` clock may go on until the deadline, and its work is not counted.
    """

    most: float
    deadline: float
    listener: Progress = silent
    task: str = "Solving"
    is_open: bool = False
    _meter: _Meter = field(default_factory=_Meter)

    @property
    def left(self) -> float:
        """The work that is left, which is none once the deadline has passed."""
        work = max(self.most - self.used, 0)
        if work and not self.seconds_left:
            self._meter.ran_late = True
            return 0
        return work

    @property
    def used(self) -> float:
        return self._meter.used

    @property
    def work_limit(self) -> float:
        return inf if self.is_open else self.left

    @property
    def seconds_left(self) -> float:
        return 0 if self.is_stopped else max(self.deadline - time.monotonic(), 0)

    @property
    def had_to_stop(self) -> bool:
        """Whether the emergency stop cut the task short, so that another try may get further."""
        return self._meter.ran_late and not self._meter.is_users

    @property
    def is_stopped(self) -> bool:
        """Whether the listener has asked for what there is so far."""
        return self._meter.is_stopped

    def progress(self, message: str) -> None:
        try:
            self.listener(message)
        except StopEarly:
            self._meter.is_stopped = True

    def spend(self, work: float, *, ran_late: bool = False) -> None:
        self._meter.used += 0 if self.is_open else work
        self._meter.ran_late |= ran_late

    def within(self, work: float, task: str | None = None) -> "Clock":
        """Return a clock for a part of the work."""
        most = min(self.most, self.used + work)
        return replace(self, most=most, task=task or self.task, is_open=False)

    def keeping(self, work: float) -> "Clock":
        """Return a clock that holds back some `work` for the steps that follow."""
        if self.is_open:
            return replace(self, deadline=self.deadline - work)
        return self.within(self.left - work)

    def anew(self, work: float, task: str) -> "Clock":
        """Return a clock with a fresh allowance of `work`, however much of this one is used."""
        return Clock(self.used + work, _emergency(work), self.listener, task, _meter=self._meter)


def start(seconds: float, progress: Progress = silent, task: str = "Solving") -> Clock:
    """Start the user's own time limit. Its parts share as much work as it has seconds."""
    seconds = checked_seconds(seconds)
    return Clock(seconds, time.monotonic() + seconds, progress, task, True, _Meter(is_users=True))


def for_work(work: float, progress: Progress = silent, task: str = "Solving") -> Clock:
    """Start a task that the user gave no time limit for."""
    return Clock(work, _emergency(work), progress, task)


def _emergency(work: float) -> float:
    return time.monotonic() + max(_PATIENCE * work, _LEAST_PATIENCE)


def checked_seconds(seconds: float) -> float:
    if not 0 <= seconds <= _LONGEST_SECONDS:
        raise InputError(f"The time limit must be from 0 to {_LONGEST_SECONDS:,} seconds.")
    return float(seconds)


def now() -> datetime:
    return datetime.now(UTC).replace(microsecond=0)
