"""A child process that runs HiGHS on each model it is sent, and tells how that is going.

It is started by its path and imports nothing of ours. HiGHS asks whether to stop at the same
points of its search on any machine, so counting those questions measures its work.
"""

import os
import pickle
import queue
import sys
import threading
from collections.abc import Callable
from typing import Any

import highspy
import numpy as np

Tell = Callable[[object], None]
_ENDINGS = {
    highspy.HighsModelStatus.kOptimal: "optimal",
    highspy.HighsModelStatus.kInfeasible: "infeasible",
    highspy.HighsModelStatus.kInterrupt: "cut short",
    highspy.HighsModelStatus.kSolutionLimit: "cut short",
    highspy.HighsModelStatus.kTimeLimit: "late",
}


def _serve() -> None:
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # HiGHS prints there even with its log off

    def tell(message: object) -> None:
        answers.write(pickle.dumps(message))
        answers.flush()

    # Started once all is loaded: a thread that blocks on standard input can deadlock loading on
    # Windows.
    models: queue.Queue[dict[str, Any]] = queue.Queue()
    threading.Thread(target=_listen, args=(models,), daemon=True).start()
    tell("ready")
    while True:
        _solve(models.get(), tell)


def _solve(model: dict[str, Any], tell: Tell) -> None:
    """Each message has the state, the work so far, a better plan or None, and the bound.

    A relaxed model, whose projects may be taken in part, gives its rows' prices in place of a plan.
    """
    highs, work, told = _loaded(model), 0, 0
    at_root, at_node, between_news, most = model["work"]

    def check(event: Any) -> None:
        nonlocal work, told
        work += at_node if event.data_out.mip_node_count else at_root
        if work >= most:
            event.interrupt()
        elif work >= told + between_news:
            told = work
            tell(("running", work, None, -event.data_out.mip_dual_bound))

    def improved(event: Any) -> None:
        tell(("running", work, np.array(event.data_out.mip_solution), np.inf))

    highs.cbMipInterrupt.subscribe(check)
    highs.cbMipImprovingSolution.subscribe(improved)
    if start := model["start"]:
        highs.setSolution(len(start), np.array([*start]), np.array([*start.values()], dtype=float))
    highs.run()
    ending, found = _ENDINGS.get(highs.getModelStatus(), "failed"), highs.getInfo()
    has_plan = found.primal_solution_status == highspy.kSolutionStatusFeasible
    values = np.array(highs.getSolution().col_value) if has_plan else None
    if model["is_relaxed"]:
        values = -np.array(highs.getSolution().row_dual) if has_plan else None
    has_bound = not model["is_relaxed"] and ending not in ("infeasible", "failed")
    tell((ending, work, values, -found.mip_dual_bound if has_bound else np.inf))


def _loaded(model: dict[str, Any]) -> Any:
    highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    for name, value in ({"output_flag": False, "threads": 1} | model["options"]).items():
        highs.setOptionValue(name, value)
    columns, rows = len(model["objective"]), len(model["limits"])
    # A flow's amounts have no bound, and need not be whole.
    is_whole = np.isfinite(model["upper"]) & (not model["is_relaxed"])
    highs.passModel(
        *(columns, rows, len(model["weights"])),
        *(int(highspy.MatrixFormat.kRowwise), int(highspy.ObjSense.kMinimize), 0.0),
        *(-model["objective"], np.zeros(columns), model["upper"]),
        *(model["floors"], model["limits"]),
        *(np.searchsorted(model["rows"], np.arange(rows)), model["columns"], model["weights"]),
        is_whole.astype(int),
    )
    return highs


def _listen(models: "queue.Queue[dict[str, Any]]") -> None:
    try:
        while True:
            models.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(0)  # the parent has gone, so stop even in the middle of a solve


if __name__ == "__main__":
    _serve()
