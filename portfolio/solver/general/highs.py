"""Running HiGHS in a child process.

In our own process it would print to stdout, ignore Ctrl-C and overrun its time limit.
"""

import atexit
import contextlib
import os
import pickle
import queue
import subprocess
import sys
import threading
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from portfolio.solver.effort import WORK_PER_SECOND, Effort, StopSearch

_GRACE_SECONDS = 0.4
_POLL_SECONDS = 0.05
# The work of setting up, and between two of HiGHS's checks at the root and in the tree: a fixed
# part, and a part for each weight in the model.
_TO_START, _AT_ROOT, _AT_NODE = (30_000, 40), (8_000, 8), (2_000, 0.4)
_BETWEEN_NEWS = WORK_PER_SECOND // 10
# Ctrl-C reaches a whole group of processes, and only the parent is to decide what it means.
if sys.platform == "win32":
    _OWN_GROUP: dict[str, Any] = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP}
else:
    _OWN_GROUP: dict[str, Any] = {"process_group": 0}


@dataclass(frozen=True, eq=False)
class HighsResult:
    """What HiGHS claims. `bound` is on the maximised objective."""

    optimal: bool
    infeasible: bool
    values: NDArray[np.float64] | None
    bound: float | None


_NO_RESULT = HighsResult(optimal=False, infeasible=False, values=None, bound=None)


class _Worker:
    def __init__(self) -> None:
        self.ready = False
        # Not a Queue, whose locking a Ctrl-C can break off, to surface as a RuntimeError.
        self._answers: queue.SimpleQueue[Any] = queue.SimpleQueue()
        script = Path(__file__).absolute().with_name("highs_worker.py")
        paths = (str(Path(each).absolute()) for each in sys.path if each)
        self._process = subprocess.Popen(
            [sys.executable, "-P", str(script)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(paths)},
            cwd=script.parent,  # Windows cannot delete or rename a folder that a process is in
            **_OWN_GROUP,
        )
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        assert self._process.stdout
        with self._process.stdout as pipe, contextlib.suppress(EOFError, pickle.PickleError):
            while True:
                self._answers.put(pickle.load(pipe))
        self._answers.put(None)

    def send(self, model: dict[str, Any]) -> None:
        assert self._process.stdin
        with contextlib.suppress(OSError):  # a worker that has died answers None
            self._process.stdin.write(pickle.dumps(model))
            self._process.stdin.flush()

    def receive(self, effort: Effort, grace: float) -> Any:
        while effort.seconds_left + grace > 0:
            effort.tick()
            with contextlib.suppress(queue.Empty):
                return self._answers.get(timeout=_POLL_SECONDS)
        raise StopSearch("time")

    def stop(self) -> None:
        assert self._process.stdin
        self._process.kill()
        self._process.wait()
        with contextlib.suppress(OSError):
            self._process.stdin.close()


# Starting a worker takes as long as importing NumPy, so idle ones are kept. They are filed by
# process, because a forked child must not share its parent's pipes.
_idle: dict[int, list[_Worker]] = {}


def warm_up() -> None:
    """Start a worker in the background, as one may soon be needed."""
    idle = _idle.setdefault(os.getpid(), [])
    if not idle:
        idle.append(_Worker())


def maximise(
    model: dict[str, Any],
    options: dict[str, float],
    effort: Effort,
    news: Callable[[HighsResult], None],
) -> HighsResult:
    """Solve a model within the time and work that are left. `news` hears of plans and bounds."""
    size, meter = len(model["weights"]), effort.meter
    to_start, *steps = (int(a + b * size) for a, b in (_TO_START, _AT_ROOT, _AT_NODE))
    effort.count(to_start)
    idle, before = _idle.setdefault(os.getpid(), []), meter.used
    try:
        worker = idle.pop()
    except IndexError:
        worker = _Worker()
    try:
        if not worker.ready and worker.receive(effort, grace=0) is None:
            raise RuntimeError("The solver HiGHS could not be started. Is highspy installed?")
        worker.ready = True
        options = options | {"time_limit": max(effort.seconds_left * 0.98, 0.001)}
        work = (*steps, _BETWEEN_NEWS, meter.most - before)
        worker.send(model | {"options": options, "work": work})
        while (reply := worker.receive(effort, _GRACE_SECONDS)) is not None:
            state, done, values, bound = reply
            meter.used = before + done
            bound = bound if np.isfinite(bound) else None
            answer = HighsResult(state == "optimal", state == "infeasible", values, bound)
            if state != "running":
                break
            news(answer)
            effort.tick()
    except BaseException:
        worker.stop()
        raise
    if reply is None:
        worker.stop()
        return _NO_RESULT
    idle.append(worker)
    if state == "late" or (state == "cut short" and meter.used >= meter.most):
        news(answer)
        raise StopSearch("time" if state == "late" else "work")
    return answer


def row_prices(model: dict[str, Any], effort: Effort) -> NDArray[np.float64] | None:
    """Return each row's price, if the model can be met with projects taken in part."""
    return maximise(model | {"is_relaxed": True}, {}, effort, lambda _: None).values


@atexit.register
def _stop_idle() -> None:
    for worker in _idle.pop(os.getpid(), []):
        worker.stop()
