"""Checking the reading options once, so that later steps can trust them."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from portfolio.domain.base.errors import InputError, not_found
from portfolio.domain.base.text import fold, printable, quoted
from portfolio.domain.imports.reading import Reading, several
from portfolio.domain.lists.answers import Answers
from portfolio.domain.lists.projects import FIELDS
from portfolio.importing.grid import Area, Sheet, column_index, parse_area
from portfolio.importing.numbers.figures import MARKS

AMOUNT_FIELDS = ("cost", "benefit")
ROW_ROLES = ("project", "part", "skip")
BLANK_MEANINGS = ("zero", "skip")
# What may name the departments in place of a column, as it is typed for one.
BY_FILE, BY_SHEET, BY_HEADING = DEPARTMENT_SOURCES = "(file)", "(sheet)", "(heading)"
_LONGEST_UNIT = 40
_LETTERS = re.compile(r"\$?[a-z]{1,2}")
_ROWS = re.compile(
    r"([1-9]\d{0,6}|[A-Z]{1,3})(?: ?(?:\.\.|-) ?([1-9]\d{0,6}|[A-Z]{1,3}))?", re.ASCII
)


class RowChoice(NamedTuple):
    """Some rows, counted from zero, and the role that the user gave them as `typed`.

    `place` is a sheet, a file, or FILE!SHEET. Either name may itself hold a "!".
    """

    typed: str
    place: str | None
    rows: range
    role: str

    def is_about(self, sheet: Sheet) -> bool:
        if self.place is None:
            return True
        place, name = fold(self.place), fold(sheet.name or "")
        file = place.removesuffix(f"!{name}").replace("\\", "/")
        return place == name or f"/{file}".endswith(f"/{fold(sheet.file)}")


@dataclass(frozen=True)
class Options:
    """A checked `Reading`. A field with no headers in `columns` is one that the file lacks.

    `earlier` answers hold where they still fit the file, and nothing here says otherwise. `scores`
    and `funds` are the headers, folded, that rules name as criteria or cash flows, and as funds.
    """

    sheets: tuple[str, ...]
    area: Area | None
    columns: Mapping[str, tuple[str, ...]]
    skip_invalid: bool
    decimal: str | None
    encoding: str | None
    transpose: bool
    rows: tuple[RowChoice, ...]
    joins: tuple[str, ...]
    zeros: tuple[str, ...]
    unit: str | None
    earlier: Answers
    blanks: Mapping[str, str]
    ignored: tuple[str, ...]
    department_source: str | None
    scores: frozenset[str] = frozenset()
    funds: frozenset[str] = frozenset()
    reviews: tuple[str, ...] = ()
    rated: frozenset[str] = frozenset()  # the words, folded, that a rule gives a number

    def ignores(self, name: str) -> bool:
        """Tell whether the user set aside a sheet, a table or a column of this name."""
        return bool(self.ignored) and fold(name) in map(fold, self.ignored)

    @property
    def typed_headers(self) -> frozenset[str]:
        """The headers that the user named, folded, less those that may be column letters."""
        named = {**self.earlier.columns, **self.columns}.values()
        typed = (fold(header) for headers in named for header in headers)
        return frozenset(each for each in typed if not _LETTERS.fullmatch(each))


def checked(reading: Reading, earlier: Answers | None = None) -> Options:
    """Return the options, or say which of them is wrong."""
    if reading.decimal and reading.decimal not in MARKS:
        raise InputError(
            f'The decimal mark {quoted(reading.decimal)} is not known. Give "," or ".".'
        )
    if len(reading.unit or "") > _LONGEST_UNIT:
        raise InputError(f'A unit has at most {_LONGEST_UNIT} characters, like "$" or "£m".')
    earlier = Answers() if reading.afresh or earlier is None else earlier
    columns = _columns(reading.columns)
    department = columns.get("department", earlier.columns.get("department", ()))
    source = next((fold(each) for each in department if fold(each) in DEPARTMENT_SOURCES), None)
    if source:
        columns.pop("department", None)
    # To ask for a sheet overrules an earlier answer that set it aside.
    reviews = _several(reading.reviews)
    asked = {fold(e) for e in (*_several(reading.sheets), *_several(reading.joins), *reviews)}
    ignored = [each for each in earlier.ignored if fold(each) not in asked]
    return Options(
        sheets=_several(reading.sheets),
        area=parse_area(reading.range) if reading.range else None,
        columns=columns,
        skip_invalid=reading.skip_invalid,
        decimal=reading.decimal or None,
        encoding=reading.encoding or None,
        transpose=reading.transpose,
        rows=tuple(_row_choice(str(rows), role) for rows, role in reading.rows.items()),
        joins=_several(reading.joins),
        zeros=tuple(dict.fromkeys((*earlier.zeros, *_several(reading.zeros)))),
        unit=earlier.unit if reading.unit is None else printable(reading.unit.strip()),
        earlier=earlier,
        blanks={header: _blank_meaning(each) for header, each in reading.blanks.items()},
        ignored=_several([*ignored, *_several(reading.ignored)]),
        department_source=source,
        reviews=reviews,
    )


def _several(typed: str | Sequence[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(several(typed)))


def _columns(typed: Mapping[str, str | Sequence[str]]) -> dict[str, tuple[str, ...]]:
    columns = {}
    for typed_field, headers in typed.items():
        field = fold(typed_field)
        if field not in FIELDS:
            raise not_found("field", typed_field, FIELDS)
        columns[field] = _several([each.strip() for each in _several(headers) if each.strip()])
        if len(columns[field]) > 1 and field not in AMOUNT_FIELDS:
            raise InputError(f"The {field} is one column. Only costs and benefits are summed.")
    if columns.get("cost") == ():
        raise InputError("Every project needs a cost. Name its column by its header or letter.")
    return columns


def _blank_meaning(typed: str) -> str:
    if fold(typed) not in BLANK_MEANINGS:
        raise not_found("meaning for a blank", typed, BLANK_MEANINGS)
    return fold(typed)


def _row_choice(typed: str, role: str) -> RowChoice:
    place, _, rows = typed.rpartition("!")
    found = _ROWS.fullmatch(rows.strip().upper())
    if found is None:
        raise InputError(
            f"The row {quoted(typed)} cannot be read. "
            "Write 14, 14..20, Parks!14 or parks.xlsx!Sheet1!14."
        )
    if fold(role) not in ROW_ROLES:
        raise not_found("role for a row", role, ROW_ROLES)
    # Where each project has a column, its letters stand for its row.
    ends = [int(end) - 1 if end.isdigit() else column_index(end) for end in found.groups() if end]
    place = "!".join(name.strip("' ") for name in place.split("!"))
    return RowChoice(typed, place or None, range(min(ends), max(ends) + 1), fold(role))
