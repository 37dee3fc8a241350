"""Reading next year's workbook back, before anyone is given it."""

from dataclasses import replace

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.text import some_of
from portfolio.domain.imports.reading import Reading, Upload
from portfolio.domain.lists.answers import Answers
from portfolio.domain.results.next_year import NextYear
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.importing.next_year.sheets import sheets_of
from portfolio.importing.next_year.writing import Instructions, workbook_bytes
from portfolio.importing.pipeline import read_list

_LABELS = ("id", "department", "name")
_ATTEMPTS = 3


def checked_workbook(
    rolled: NextYear, instructions: Instructions, previous: ProjectList
) -> tuple[bytes, tuple[str, ...]]:
    """Return the workbook and the flags to read it with. `previous` is this year's list.

    The user's own headers stay, but for one that was only understood because the user said so.
    """
    meant, plain_headers, trouble = rolled.listed, set[str](), ""
    for _ in range(_ATTEMPTS):
        content = workbook_bytes(sheets_of(rolled, plain_headers), instructions, meant.unit)
        try:
            read = read_list([file := Upload("next.xlsx", content)], Reading()).content
        except InputError as error:
            wrong, trouble = {*_LABELS, "cost", "benefit"}, error.problem
        else:
            if not (wrong := _misread(meant, read)):
                return content, _flags(meant, read, previous, file)
            trouble = f"Its {some_of(sorted(wrong))} would be read from other columns."
        plain_headers |= wrong
    raise InputError(
        f"Next year's workbook would not be read as it is meant, so it was not written. {trouble}\n"
        "Give the list's columns plainer headers, and plan it again."
    )


def _misread(meant: ProjectList, read: ProjectList) -> set[str]:
    fields = [*_LABELS, "variant", "cost", *["benefit"] * meant.has_benefit]
    wrong = {
        field
        for field in fields
        if [getattr(e, field) for e in meant.projects] != [getattr(e, field) for e in read.projects]
    }
    return wrong if meant.years.headers == read.years.headers else wrong | {"cost"}


def _flags(
    meant: ProjectList, read: ProjectList, previous: ProjectList, file: Upload
) -> tuple[str, ...]:
    """The list's remembered answers are set aside if they would have it read otherwise."""
    flags: tuple[str, ...] = ()
    if replace(previous.answers, criteria=(), funds=()) != Answers():
        try:
            again = read_list([file], Reading(), previous).content
        except InputError:
            again = None
        flags, read = (("--afresh",), read) if not again or _misread(meant, again) else ((), again)
    return (*flags, "--unit", meant.unit) if meant.unit and meant.unit != read.unit else flags
