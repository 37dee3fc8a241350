"""Checking that a file about to be written is not one that must be kept."""

import hashlib
import os
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path, PureWindowsPath

from portfolio.domain.base.errors import InputError, StorageError
from portfolio.domain.base.text import printable
from portfolio.planning.arguments import File
from portfolio.planning.consent import Confirm, agreed
from portfolio.store import database, lists
from portfolio.store.database import Database

_DEVICES = {"CON", "PRN", "AUX", "NUL"} | {f"{a}{n}" for a in ("COM", "LPT") for n in range(1, 10)}


def checked_target(file: File, db: Database, inputs: Iterable[File] = ()) -> Path:
    """Refuse the database, and any file that a list was or is about to be read from."""
    target = Path(file)
    shown = printable(str(target))
    if sys.platform == "win32" and (fault := _unfit_for_windows(PureWindowsPath(file).name)):
        raise InputError(f"{shown} cannot be written: on Windows, {fault}. Choose another name.")
    with database.reading(db) as session:
        sources = lists.input_files(session)
    if _same_file(target, database.database_path(db)):
        raise InputError(f"{shown} is the database. Choose another name.")
    paths = {*inputs, *(source.path for source in sources if source.path)}
    checksums = {source.sha256 for source in sources}  # finds a list that was moved or uploaded
    if any(_same_file(target, path) for path in paths) or _checksum(target) in checksums:
        raise InputError(
            f"{shown} is an input file, and is never overwritten. Choose another name."
        )
    if not os.path.isdir(target.absolute().parent):  # noqa: PTH112 (Path's raises on a bad name)
        raise StorageError(
            f"{shown} cannot be written: its folder does not exist. Create it first."
        )
    return target


def may_replace(target: Path, confirm: Confirm | None) -> bool:
    """Ask before a file that exists is replaced."""
    question = f"Replace {printable(str(target))}?"
    return not os.path.lexists(target) or agreed(confirm, question)


def _unfit_for_windows(name: str) -> str | None:
    """Windows takes "plan 10:30.csv" for a hidden part of "plan 10", and "con.csv" for a device."""
    if marks := [each for each in name if each in '<>:"|?*']:
        return f"a file's name cannot have {marks[0]} in it"
    stem = name.partition(".")[0].rstrip().upper()
    return f"{stem} is the name of a device" if stem in _DEVICES else None


def _same_file(first: File, second: File) -> bool:
    with suppress(OSError):
        return Path(first).samefile(second)
    return os.path.realpath(first) == os.path.realpath(second)


def _checksum(path: Path) -> str | None:
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as file:
                return hashlib.file_digest(file, "sha256").hexdigest()
    return None
