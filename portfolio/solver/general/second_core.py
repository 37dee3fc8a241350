"""Looking for better plans on a second core, while the first works on the proof.

The proof hears nothing of them, so a proven answer does not depend on which search was quicker.
They count only if the search ends unproven.
"""

import threading
from contextlib import suppress

from portfolio.solver.effort import WORK_PER_SECOND, Effort, StopSearch
from portfolio.solver.general.neighbourhoods import Neighbourhoods, keep_improving
from portfolio.solver.leaders import Leaders

HEAD_START = WORK_PER_SECOND // 5  # of the proof, which may need no help


class SecondCore:
    def __init__(self, nearby: Neighbourhoods, leaders: Leaders, effort: Effort) -> None:
        self.leaders = Leaders(leaders.instance, 1, leaders.bound)
        self._nearby, self._first, self._effort = nearby, leaders, effort
        self._due_at, self._is_over = effort.meter.used + HEAD_START, False
        self._fault: Exception | None = None
        self._thread = threading.Thread(target=self._search, daemon=True)

    def start_if_due(self) -> None:
        is_due = self._effort.meter.used >= self._due_at and not self._is_over
        if is_due and self._thread.ident is None:
            self._thread.start()

    def finish(self) -> None:
        """Stop, and hand over the best plan if there is no proof."""
        self._is_over = True
        if self._thread.is_alive():
            self._thread.join()
        if self._fault:
            raise self._fault
        for _, plan in [] if self._first.proven else self.leaders.plans:
            self._first.offer(plan)

    def _search(self) -> None:
        effort = Effort(self._effort.deadline, 0, self._tick)
        try:
            with suppress(StopSearch):
                self._tick()
                keep_improving(self._nearby, self.leaders, effort)
        except Exception as fault:
            self._fault = fault

    def _tick(self) -> None:
        if self._is_over:
            raise StopSearch
        for benefit, plan in self._first.plans[:1]:
            if benefit >= (self.leaders.target or benefit):
                self.leaders.plans = [(benefit, plan)]
