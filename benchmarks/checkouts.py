"""Running a command in this checkout or in another one, and measuring what it uses."""

import argparse
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

HERE = Path(__file__).parent.parent


@dataclass(frozen=True)
class Used:
    seconds: float  # of processor time
    megabytes: float  # at the peak of the largest process


def checkout(text: str) -> Path:
    """Check an argument, or our own code would be measured twice."""
    if not Path(text, "portfolio", "__main__.py").is_file():
        raise argparse.ArgumentTypeError(f"{text} is not a checkout of Portfolio")
    return Path(text)


def used_by(arguments: list[str], root: Path, scratch: Path) -> Used:
    """Run a command on a new database."""
    with TemporaryDirectory() as folder:
        command = ["-m", "portfolio", *arguments, "--db", f"{folder}/plan.db"]
        return used_by_python(command, root, scratch)


def used_by_python(arguments: list[str], root: Path, scratch: Path) -> Used:
    """The first run with a `scratch` folder also compiles the code."""
    if sys.platform == "win32":
        raise SystemExit("Windows does not tell a process what its children used.")
    settings = os.environ | {
        "PYTHONPYCACHEPREFIX": os.environ.get("PYTHONPYCACHEPREFIX", str(scratch / "compiled")),
        "PYTHONDONTWRITEBYTECODE": "",
        "OPENBLAS_NUM_THREADS": "1",  # or idle threads would count against a peer
    }
    command = [sys.executable, *arguments]
    with subprocess.Popen(command, cwd=root, env=settings, stdout=subprocess.DEVNULL) as process:
        _, status, used = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit(f"This failed in {root}: {' '.join(arguments)}")
    unit = 1 if sys.platform == "darwin" else 1024
    return Used(used.ru_utime + used.ru_stime, used.ru_maxrss * unit / 1e6)
