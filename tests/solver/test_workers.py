"""The child processes that run HiGHS, as the system sees them."""

import sys
from pathlib import Path

import pytest

from tests.support import finish, start, start_at_a_console

SOLVE = """
from portfolio.solver import search, solve
from portfolio.solver.general import highs
from tests.solver.test_limits import with_yearly_limits
search.work_cap = lambda projects: 0
{before}
print(solve(with_yearly_limits(12), time_limit=150).engine)
{after}
raise SystemExit
"""


def test_a_ctrl_c_does_not_end_a_worker_that_is_still_loading():
    before = "signal.signal(signal.SIGINT, lambda *_: None); highs.warm_up()\n"
    before += "import time; time.sleep(0.1); ctrl_c()"
    assert finish(start_at_a_console(prelude=SOLVE.format(before=before, after="")))[1] == "milp\n"


@pytest.mark.skipif(sys.platform != "win32", reason="other systems delete a folder that is in use")
def test_an_idle_worker_does_not_hold_the_callers_folder(db):
    Path("round").mkdir()
    script = SOLVE.format(before="import os", after="os.chdir('..'); os.rmdir('round')")
    assert finish(start(prelude=f"import os; os.chdir('round')\n{script}"))[:2] == (0, "milp\n")
