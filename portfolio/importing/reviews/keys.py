"""Finding the column by which a sheet of reviews names its projects."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from portfolio.domain.base.amounts import plain
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.text import fold
from portfolio.domain.lists.columns import header_like
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.importing.grid import Sheet, filled, text_of
from portfolio.importing.language.review_words import names_reviewers
from portfolio.importing.options import Options
from portfolio.importing.tables.finding import find_tables
from portfolio.importing.tables.table import SheetColumn, SheetTable

_JOINT = re.compile(r"\s*[:–—()]\s*|\s+-\s+|\s+")


class ProjectLabels(NamedTuple):
    """Each project's ID, by the texts that name it `alone`, and by its ID `with_name`."""

    alone: Mapping[str, str]
    with_name: Mapping[str, str]

    def get(self, text: str) -> str | None:
        return self.alone.get(fold(text)) or self.with_name.get(_unpunctuated(text))


def keyed_table(
    sheet: Sheet, listed: ProjectList, options: Options
) -> tuple[SheetTable, SheetColumn, ProjectLabels]:
    """Return the first table that names projects, the column that names the most, and how."""
    labels = _ids_and_names(listed)
    tables = find_tables(sheet, options.scores) or find_tables(sheet, _widest_row(sheet))
    for table in (each for each in tables if each.header):
        found, below = {}, range(table.header.stop, len(table.sheet.rows))
        for column in (each for each in table.columns if not names_reviewers(each.header)):
            own = _as_in_the_list(column, listed) or labels
            known = [e for row in table.rows if own.get(e := table.seen(row, column))]
            # Figures match by chance, as scores do row numbers, unless the header vouches for them.
            is_headed = column.meaning.field in ("id", "name") or column is table.columns[0]
            if known and (is_headed or not all(map(str.isdigit, known))):
                every = [e for row in below if own.get(e := table.seen(row, column))]
                found[column] = (own is labels, *_fit(column, every)), own
        if found:
            most = max(fit[-1] for fit, _ in found.values())
            key = max(found, key=lambda e: (found[e][0][-1] * 2 > most, found[e][0]))
            return table, key, found[key][1]
    raise InputError(
        f"{sheet.place} cannot be read as reviews: no column of it has the projects' IDs or "
        "names. It needs a header row, and under it a project and its scores in each row."
    )


def _widest_row(sheet: Sheet) -> frozenset[str]:
    """Where all scores are words, no figures mark the header, so the first widest row is it."""
    cells = max(sheet.rows, key=lambda row: len(filled(row)), default=())
    return frozenset(fold(text_of(cells[at])) for at in filled(cells))


def _ids_and_names(listed: ProjectList) -> ProjectLabels:
    projects = listed.projects
    ids = {fold(each.id): each.id for each in projects}
    both = ((f"{a} {b}", e.id) for e in projects for a, b in ((e.id, e.name), (e.name, e.id)))
    return ProjectLabels(
        _unshared((fold(each.name), each.id) for each in projects) | ids,
        _unshared((_unpunctuated(text), code) for text, code in both),
    )


def _as_in_the_list(column: SheetColumn, listed: ProjectList) -> ProjectLabels | None:
    """A further column of the list, such as Applicant, serves if it tells all projects apart."""
    header = header_like(column.header, listed.extra_columns)
    if header is None or column.meaning.field in ("cost", "benefit"):
        return None
    cells = ((each.extra.get(header, ""), each.id) for each in listed.projects)
    texts = [(fold(e if isinstance(e, str) else plain(e)), code) for e, code in cells]
    own = _unshared(each for each in texts if each[0])
    return ProjectLabels(own, {}) if len(own) == len(listed.requests) else None


def _unshared(pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    distinct = dict.fromkeys(pairs)
    uses = Counter(text for text, _ in distinct)
    return {text: code for text, code in distinct if uses[text] == 1}


def _unpunctuated(text: str) -> str:
    return _JOINT.sub(" ", fold(text)).strip()


def _fit(column: SheetColumn, known: Sequence[str]) -> tuple[bool, bool, int]:
    """ "Review no." counts 1, 2, 3 as numbered projects do, so there the header decides."""
    is_named = not all(map(str.isdigit, known))
    is_plain = column.meaning.exact and column.meaning.field in ("id", "name")
    return is_named, is_named or is_plain, len(known)
