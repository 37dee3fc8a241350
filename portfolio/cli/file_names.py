"""Expanding the names of files on Windows, whose shells leave that to the program.

Typer would expand every word of the command. It would then read "list[1].csv" as a pattern for
list1.csv, and change a title or a rule that has a `*`, `$` or `%` in it.
"""

import glob
import os
import sys
from pathlib import Path


def expanded(name: str) -> str:
    """Fill in `~` and variables such as %TEMP%, unless a file has the name as it stands."""
    if sys.platform != "win32" or os.path.lexists(name):
        return name
    if name.startswith(("~/", "~\\")):  # "~draft.xlsx" is a file, and no user's folder
        name = f"{Path.home()}{name[1:]}"
    return os.path.expandvars(name)


def matching(names: list[str]) -> list[str]:
    """Expand `*` and `?` too, which no name on Windows can have. What matches nothing is kept."""
    if sys.platform != "win32":
        return names
    return [match for name in map(expanded, names) for match in _matches(name) or [name]]


def only_match(name: str) -> str:
    first, *others = matching([name])
    return name if others else first


def _matches(pattern: str) -> list[str]:
    return sorted(glob.glob(pattern.replace("[", "[[]"), recursive=True))  # noqa: PTH207
