"""The preview's form as a `Reading`, and a `Reading` as that form's fields."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.text import quoted
from portfolio.domain.imports.previews import Grid
from portfolio.domain.imports.reading import READING_FLAGS, Reading, several, with_flags
from portfolio.domain.lists.projects import FIELDS
from portfolio.web.site import Form

NO_COLUMN = "-"
_BLANK = "(blank)"
_TEXTS = ("range", "decimal", "encoding", "unit")
_TICKS = ("skip_invalid", "transpose", "afresh")
# Every other flag has a field with a line for each value, written as on the command line.
_LINED = {
    name: flag
    for flag, name in READING_FLAGS.items()
    if name not in (*_TEXTS, *_TICKS, "sheets", "columns", "joins", "reviews", "zeros")
}


def reading_of(form: Form) -> Reading:
    columns: dict[str, str | list[str]] = {}
    for field in FIELDS:
        if headers := _chosen(form, field):
            columns[field] = "" if NO_COLUMN in headers else headers
    reading = Reading(
        sheets=_chosen(form, "sheet"),
        range=_text(form, "range"),
        columns=columns,
        skip_invalid="skip_invalid" in form,
        decimal=_text(form, "decimal"),
        encoding=_text(form, "encoding"),
        transpose="transpose" in form,
        joins=form.getlist("joins"),
        reviews=form.getlist("reviews"),
        zeros=["" if each == _BLANK else each for each in _lines(form, "zeros")],
        unit=_text(form, "unit"),
        afresh="afresh" in form,
    )
    typed = ((flag, line) for name, flag in _LINED.items() for line in _lines(form, name))
    return with_flags(reading, chain.from_iterable(typed))


def fields_of(reading: Reading) -> dict[str, str | Sequence[str]]:
    fields = {
        **_one_or_several("sheet", reading.sheets),
        **{name: getattr(reading, name) or "" for name in _TEXTS},
        **{name: "1" for name in _TICKS if getattr(reading, name)},
        "joins": reading.joins,
        "reviews": reading.reviews,
        "zeros": [each or _BLANK for each in reading.zeros],
        **{name: _as_lines(getattr(reading, name)) for name in _LINED},
    }
    for field, headers in reading.columns.items():
        fields |= _one_or_several(field, headers or NO_COLUMN)
    return fields


def with_mark(reading: Reading, grid: Grid, mark: str) -> Reading:
    """Take in a choice that was made on the sheet, written as its kind, a space and its place."""
    kind, _, place = mark.partition(" ")
    if kind in ("project", "part", "skip"):
        return with_flags(reading, ("--row", f"{place}={kind}"))
    if kind == "header":
        return replace(reading, range=place, sheets=[grid.sheet] if grid.sheet else ())
    if kind == "sheet":
        fresh = replace(reading, range=None, columns={}, rows={}, blanks={}, ignored=())
        return replace(fresh, sheets=[grid.sheet] if grid.sheet else ())
    columns = {**reading.columns, **_with_column(grid, kind, place)}
    if columns.get("cost") == "":  # every list has one, so it is sought among the other columns
        del columns["cost"]
    return replace(reading, columns=columns)


def _with_column(grid: Grid, kind: str, reference: str) -> dict[str, str | Sequence[str]]:
    """Give a column a field, add it to one ("+cost"), or take it from the one that it has."""
    own = next((each for each in grid.columns if each.reference == reference), None)
    if own is None or (field := kind.removeprefix("+")) not in (*FIELDS, NO_COLUMN):
        raise InputError(f"The sheet has no column {quoted(reference)} to mark as {quoted(kind)}.")

    def others_of(field: str) -> list[str]:
        return [e.reference or "" for e in grid.columns if e.field == field and e != own]

    columns: dict[str, str | Sequence[str]] = {}
    if own.field:
        columns[own.field] = others_of(own.field) or ""
    if field != NO_COLUMN:
        columns[field] = [*(others_of(field) if kind != field else ()), reference]
    return columns


def _chosen(form: Form, control: str) -> list[str]:
    """Return what is ticked among several, else what the drop-down of that name has."""
    return form.getlist(f"{control}s") or [each for each in form.getlist(control) if each]


def _one_or_several(control: str, given: str | Sequence[str]) -> Mapping[str, Sequence[str]]:
    names = several(given)
    return {f"{control}s" if len(names) > 1 else control: names}


def _as_lines(given: Mapping[str, str] | Sequence[str]) -> list[str]:
    if isinstance(given, Mapping):
        given = [f"{key}={value}" for key, value in given.items()]
    return [" ".join(each.splitlines()) for each in several(given)]


def _text(form: Form, control: str) -> str | None:
    return form.get(control, "").strip() or None


def _lines(form: Form, control: str) -> list[str]:
    lines = (line.strip() for each in form.getlist(control) for line in each.splitlines())
    return [line for line in lines if line]
