"""The temporary file that becomes a report or a copy, and clearing those that a kill left.

A writer holds its file open, and outside Windows locks it too. The system lets go of both however
the process ends, so a file that nobody holds is a leftover.
"""

import os
import re
import secrets
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

_NAME = re.compile(r"\.portfolio-[0-9a-f]{12}\.tmp")


def new_name(folder: Path) -> Path:
    return folder / f".portfolio-{secrets.token_hex(6)}.tmp"


@contextmanager
def held(temporary: Path) -> Iterator[None]:
    """Create the file, and keep it from being cleared while the block writes it."""
    with temporary.open("xb") as file:
        with suppress(OSError):  # a folder without locks can still be written
            _lock(file)
        yield
        os.fsync(file.fileno())


def clear_leftovers(folder: Path) -> None:
    """Delete what killed commands left. What cannot be deleted now waits for a later command."""
    with suppress(OSError), os.scandir(folder) as entries:
        for entry in entries:
            if _NAME.fullmatch(entry.name) and entry.is_file(follow_symlinks=False):
                _delete_unless_held(Path(entry))


def _delete_unless_held(temporary: Path) -> None:
    with suppress(OSError):
        with temporary.open("rb+") as file:
            _lock(file)
        temporary.unlink()  # which Windows refuses while another process has the file open


def _lock(file: BinaryIO) -> None:
    if sys.platform != "win32":
        import fcntl

        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
