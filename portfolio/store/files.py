"""Files beside the database: writing them whole or not at all, and those we ship."""

import os
import secrets
import shutil
import sqlite3
import stat
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from portfolio.domain.base.errors import StorageError
from portfolio.domain.base.text import printable
from portfolio.store.connection import connected, driver, refuse_damage, transaction


def bundled(folder: str) -> Path:
    """Find a top-level folder of the project, which a wheel carries inside the package."""
    package = Path(__file__).resolve().parents[1]
    installed = package / "_bundled" / folder
    return installed if installed.is_dir() else package.parent / folder


def write_file(target: Path, content: bytes) -> None:
    with _replacing(target) as temporary:
        temporary.write_bytes(content)


def copy_database(source: Path, target: Path) -> None:
    """Copy one consistent state of a database, whoever else is writing to it."""
    with connected(source) as connection, transaction(connection, write=False):
        refuse_damage(connection, source)
        with _replacing(target) as temporary, closing(sqlite3.connect(temporary)) as copy:
            copy.execute("PRAGMA journal_mode = OFF")  # a copy that fails is thrown away
            driver(connection).backup(copy)


@contextmanager
def _replacing(target: Path) -> Iterator[Path]:
    """Give a temporary file to write, which then takes the target's place in one step."""
    real = Path(os.path.realpath(target))
    temporary = real.with_name(f".portfolio-{secrets.token_hex(6)}.tmp")
    try:
        if trouble := _why_untouchable(real):
            raise _cannot_write(target, trouble)
        yield temporary
        with temporary.open("rb+") as written:
            os.fsync(written.fileno())
        if real.exists():
            shutil.copymode(real, temporary)
        temporary.replace(real)
    except PermissionError as error:
        trouble = "it is open in another program, or its folder is read-only"
        raise _cannot_write(target, f"{trouble}. Close it, or choose another place") from error
    except (OSError, sqlite3.Error) as error:
        trouble = str(getattr(error, "strerror", None) or error).lower()
        raise _cannot_write(target, f"{trouble}. Check the folder and its free space") from error
    finally:
        with suppress(OSError):
            temporary.unlink()


def _why_untouchable(target: Path) -> str | None:
    """Find what replacing a file would ignore, though a person would expect it to be heeded."""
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
