"""Checking the reading options once, so that later steps can trust them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from portfolio.domain.errors import InputError, not_found
from portfolio.domain.projects import FIELDS
from portfolio.domain.reading import Reading
from portfolio.domain.text import fold, quoted
from portfolio.importing.grid import Area, parse_area
from portfolio.importing.numbers import MARKS

AMOUNT_FIELDS = ("cost", "benefit")
_LETTERS = re.compile(r"\$?[a-z]{1,2}")


@dataclass(frozen=True)
class Options:
    """A checked `Reading`. A field with no headers in `columns` is one that the file lacks."""

    sheets: tuple[str, ...]
    area: Area | None
    columns: Mapping[str, tuple[str, ...]]
    skip_invalid: bool
    decimal: str | None
    encoding: str | None
    transpose: bool

    @property
    def typed_headers(self) -> frozenset[str]:
        """The headers that the user named, folded, less those that may be column letters."""
        typed = (fold(header) for headers in self.columns.values() for header in headers)
        return frozenset(each for each in typed if not _LETTERS.fullmatch(each))


def checked(reading: Reading) -> Options:
    """Return the options, or say which of them is wrong."""
    if reading.decimal and reading.decimal not in MARKS:
        raise InputError(
            f'The decimal mark {quoted(reading.decimal)} is not known. Give "," or ".".'
        )
    columns = {}
    for typed_field, typed in reading.columns.items():
        field = fold(typed_field)
        if field not in FIELDS:
            raise not_found("field", typed_field, FIELDS)
        headers = (typed,) if isinstance(typed, str) else typed
        columns[field] = tuple(dict.fromkeys(each.strip() for each in headers if each.strip()))
        if len(columns[field]) > 1 and field not in AMOUNT_FIELDS:
            raise InputError(f"The {field} is one column. Only costs and benefits are summed.")
    if columns.get("cost") == ():
        raise InputError("Every project needs a cost. Name its column with --column cost=HEADER.")
    return Options(
        sheets=(reading.sheets,) if isinstance(reading.sheets, str) else tuple(reading.sheets),
        area=parse_area(reading.range) if reading.range else None,
        columns=columns,
        skip_invalid=reading.skip_invalid,
        decimal=reading.decimal or None,
        encoding=reading.encoding or None,
        transpose=reading.transpose,
    )
