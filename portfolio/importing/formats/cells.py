"""From the values that a workbook library returns to cells."""

from collections.abc import Iterable
from datetime import datetime, time

from portfolio.importing.formats.survey import ExcessError
from portfolio.importing.grid import Cell
from portfolio.importing.limits import LONG_CELL, MAX_CELL_LENGTH


def cells_of(values: Iterable[object], width: int) -> list[Cell]:
    """Return one row, padded to a width."""
    row = [value if type(value) is float else _cell(value) for value in values]
    row += [""] * (width - len(row))
    return row


def _cell(value: object) -> Cell:
    if isinstance(value, str):
        if len(value) > MAX_CELL_LENGTH:
            raise ExcessError(LONG_CELL)
        return value.strip()
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int):
        return float(value)
    if isinstance(value, datetime) and value.time() == time():
        return str(value.date())
    return str(value)
