"""Files beside the database: writing them whole or not at all, and those we ship."""

import os
import shutil
import sqlite3
import stat
import sys
import time
from collections.abc import Callable
from contextlib import closing, suppress
from pathlib import Path
from urllib.parse import quote

from portfolio.domain.base.errors import StorageError
from portfolio.domain.base.text import printable
from portfolio.store import temporaries
from portfolio.store.connection import connected, driver, refuse_damage, transaction

_PAUSES = (0.01, 0.05, 0.2, 0.75)  # seconds


def bundled(folder: str) -> Path:
    """Find a top-level folder of the project, which a wheel carries inside the package."""
    package = Path(__file__).resolve().parents[1]
    installed = package / "_bundled" / folder
    return installed if installed.is_dir() else package.parent / folder


def write_file(target: Path, content: bytes) -> None:
    _replace(target, lambda temporary: temporary.write_bytes(content))


def copy_database(source: Path, target: Path) -> None:
    """Copy one consistent state of a database, whoever else is writing to it."""

    def write(temporary: Path) -> None:
        # On some systems SQLite's own lock would clash with the one that holds the file.
        address = f"file:{quote(os.fsencode(temporary), safe='')}?nolock=1"
        with closing(sqlite3.connect(address, uri=True)) as copy:
            copy.execute("PRAGMA journal_mode = OFF")  # a copy that fails is thrown away
            driver(connection).backup(copy)

    with connected(source) as connection, transaction(connection, write=False):
        refuse_damage(connection, source)
        _replace(target, write)


def _replace(target: Path, write: Callable[[Path], object]) -> None:
    """Write a temporary file, which then takes the target's place in one step."""
    real = Path(os.path.realpath(target))
    try:
        if trouble := _why_untouchable(real):
            raise _cannot_write(target, trouble)
        temporaries.clear_leftovers(real.parent)
        try:
            _write_and_rename(real, write)
        except FileNotFoundError:  # another command cleared it in the instant that it was not held
            _write_and_rename(real, write)
    except PermissionError as error:
        trouble = "it is open in another program, or its folder is read-only"
        raise _cannot_write(target, f"{trouble}. Close it, or choose another place") from error
    except (OSError, sqlite3.Error) as error:
        trouble = str(getattr(error, "strerror", None) or error).lower()
        raise _cannot_write(target, f"{trouble}. Check the folder and its free space") from error


def _write_and_rename(target: Path, write: Callable[[Path], object]) -> None:
    temporary = temporaries.new_name(target.parent)
    try:
        with temporaries.held(temporary):
            write(temporary)
        if target.exists():
            shutil.copymode(target, temporary)
        _rename(temporary, target)
    finally:
        with suppress(OSError):
            temporary.unlink()


def _rename(temporary: Path, target: Path) -> None:
    """Windows refuses while either file is open, as a virus scanner has it for a moment."""
    for pause in _PAUSES if sys.platform == "win32" else ():
        with suppress(PermissionError):
            temporary.replace(target)
            return
        time.sleep(pause)
    temporary.replace(target)


def _why_untouchable(target: Path) -> str | None:
    """Find what stands in the way, or should: replacing a file would ignore its own protection."""
    if target.parent.is_dir() and not os.access(target.parent, os.W_OK):
        return "its folder is read-only. Allow writing to it, or choose another folder"
    if not target.exists():
        return None
    if not target.is_file():
        return "it is not an ordinary file. Choose another name"
    if not target.stat().st_mode & stat.S_IWUSR:
        return "it is read-only. Allow writing to it, or choose another name"
    for lock in (f"~${target.name}", f".~lock.{target.name}#"):
        if target.with_name(lock).exists():
            return (
                "it is open in Excel or LibreOffice. Close it, or choose another name. "
                f"If it is not open, delete {printable(lock)}"
            )
    return None


def _cannot_write(target: Path, trouble: str) -> StorageError:
    return StorageError(f"{printable(str(target))} cannot be written: {trouble}.")
