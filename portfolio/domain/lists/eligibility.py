"""Which funds each project may use, as the list's columns say."""

import re
from collections.abc import Sequence
from difflib import get_close_matches

from portfolio.domain.base.errors import InputError, not_found
from portfolio.domain.base.marks import mark_of
from portfolio.domain.base.questions import Choice, remedies
from portfolio.domain.base.text import fold, quoted
from portfolio.domain.lists.columns import Cell, as_written, header_like, headers_of, whereabouts
from portfolio.domain.lists.projects import Project
from portfolio.domain.lists.rows import ProjectRows

Funds = tuple[str, ...]
_LISTING_HEADERS = ("Funds", "Eligible funds", "Fund")


class Eligibility:
    """Reads a list's marks, only once for each set of funds."""

    def __init__(self, table: ProjectRows) -> None:
        self._table = table
        self._found: dict[Funds, Sequence[Funds]] = {}

    def __getitem__(self, funds: Funds) -> Sequence[Funds]:
        """Return the funds of each row, the most restricted first."""
        if funds not in self._found:
            marks = self._marks(funds)
            order = sorted(funds, key=lambda fund: sum(marks[fund]))
            rows = range(len(self._table.projects))
            self._found[funds] = [tuple(e for e in order if marks[e][at]) for at in rows]
        return self._found[funds]

    def open_to_all(self, funds: Funds) -> list[str]:
        """Return the funds that the list does not mention."""
        table = {fund for own in self._listings(funds) for fund in own}
        return [fund for fund in funds if fund not in table and not self._column(fund)]

    def misspelt(self, fund: str, funds: Funds) -> str | None:
        """Return a column of marks that a fund was more likely meant to have than none."""
        free = {fold(e): e for e in self._table.extra_columns if not header_like(e, funds)}
        for header in map(free.__getitem__, get_close_matches(fold(fund), free, cutoff=0.8)):
            if all(mark_of(each.extra.get(header)) is not None for each in self._table.projects):
                return header
        return None

    def _marks(self, funds: Funds) -> dict[str, list[bool]]:
        projects, listings = self._table.projects, self._listings(funds)
        marks = {fund: [fund in own for own in listings] for fund in funds}
        for fund in funds:
            if header := self._column(fund):
                cells = zip(projects, as_written(self._table, header), strict=True)
                marked = (_is_marked(project, header, cell) for project, cell in cells)
                marks[fund] = [one or other for one, other in zip(marked, marks[fund], strict=True)]
        return marks | {fund: [True] * len(projects) for fund in self.open_to_all(funds)}

    def _column(self, fund: str) -> str | None:
        # The import may have taken such a column for the names or the departments.
        amounts = headers_of(self._table, amounts_only=True)[len(self._table.extra_columns) :]
        return header_like(fund, [e for e in headers_of(self._table) if e not in amounts])

    def _listings(self, funds: Funds) -> list[set[str]]:
        headers = (
            e for e in map(self._column, _LISTING_HEADERS) if e and not header_like(e, funds)
        )
        header, known = next(headers, ""), {fold(fund): fund for fund in funds}
        if not header:
            return [set() for _ in self._table.projects]
        cells = zip(self._table.projects, as_written(self._table, header), strict=True)
        return [_funds_in(project, header, str(cell or ""), known) for project, cell in cells]


def _is_marked(project: Project, header: str, cell: Cell) -> bool:
    if (mark := mark_of(cell)) is None:
        raise InputError(
            f"The column {quoted(header)} says who may use that fund, but {whereabouts(project)} "
            f"has {quoted(str(cell))} in it. Write x or yes, or leave it blank."
        )
    return mark


def _funds_in(project: Project, header: str, text: str, known: dict[str, str]) -> set[str]:
    if fold(text) in known:  # a name may have a comma of its own
        return {known[fold(text)]}
    names = [each.strip() for each in re.split(r"[;\n]" if ";" in text else r"[,\n]", text)]
    for name in (each for each in names if fold(each) not in known and mark_of(each) is not False):
        raise InputError(
            f"The column {quoted(header)} of {whereabouts(project)} names a fund that has no "
            f"amount. {not_found('fund', name, known.values()).problem}",
            questions=remedies(
                Choice("Give it one, even 0", ("--fund", f"{name}=AMOUNT"), placeholder="AMOUNT")
            ),
        )
    return {known[fold(name)] for name in names if fold(name) in known}
