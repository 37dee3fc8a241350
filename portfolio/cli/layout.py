"""Tables and sections, laid out for the terminal that is in use."""

from collections.abc import Iterable

from portfolio.cli import terminal
from portfolio.reports.document import Section, Table
from portfolio.reports.render.text import Screen, bullets

__all__ = ["bullets", "section_lines", "table_lines"]


def table_lines(
    table: Table, most: int | None = None, rest: str = "", *, padded: bool = False
) -> list[str]:
    return _screen().table(table, most, rest, padded=padded)


def section_lines(sections: Iterable[Section], everything: bool) -> list[str]:
    return _screen().sections(sections, everything)


def _screen() -> Screen:
    return Screen(terminal.width(), terminal.as_written)
