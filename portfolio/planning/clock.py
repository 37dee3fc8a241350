"""The time of day, and the time that a piece of work may still take."""

import time
from dataclasses import dataclass, replace
from datetime import UTC, datetime

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.progress import Progress, silent

_LONGEST_SECONDS = 1_000_000


@dataclass(frozen=True)
class Clock:
    """A deadline, and where to tell how the work under it is going."""

    deadline: float
    progress: Progress = silent
    task: str = "Solving"

    @property
    def left(self) -> float:
        return max(self.deadline - time.monotonic(), 0)

    def within(self, seconds: float, task: str | None = None) -> "Clock":
        """Return a clock for a part of the work."""
        deadline = min(self.deadline, time.monotonic() + seconds)
        return replace(self, deadline=deadline, task=task or self.task)


def start(seconds: float, progress: Progress = silent, task: str = "Solving") -> Clock:
    return Clock(time.monotonic() + checked_seconds(seconds), progress, task)


def checked_seconds(seconds: float) -> float:
    if not 0 <= seconds <= _LONGEST_SECONDS:
        raise InputError(f"The time limit must be from 0 to {_LONGEST_SECONDS:,} seconds.")
    return float(seconds)


def now() -> datetime:
    return datetime.now(UTC).replace(microsecond=0)
