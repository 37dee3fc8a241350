"""What a list's cells say about each fund: marks, figures, and columns that name funds."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import dropwhile, islice, takewhile
from typing import NamedTuple

from portfolio.domain.base.amounts import EXACT
from portfolio.domain.base.errors import InputError, NotFoundError, not_found
from portfolio.domain.base.marks import mark_of
from portfolio.domain.base.questions import Choice, Question, remedies
from portfolio.domain.base.text import fold, quoted
from portfolio.domain.lists.columns import Cell, as_written, header_like, headers_of, whereabouts
from portfolio.domain.lists.ledger import SheetLedger
from portfolio.domain.lists.projects import Project
from portfolio.domain.lists.rows import ProjectRows
from portfolio.domain.lists.shares import StatedShare, columns_of_shares, figure_in, split_year
from portfolio.domain.lists.years import Years, year_named

Funds = tuple[str, ...]
LISTING_HEADERS = ("Funds", "Eligible funds", "Fund")
SOURCE_HEADERS = (
    "Funding source",
    "Funding sources",
    "Fund source",
    "Source of funds",
    "Source of funding",
)
LINE_HEADERS = ("Fund", *SOURCE_HEADERS)
# Who pays for a project that has begun. It overrules the row's other cells, and closes no fund.
COMMITTED_HEADER = "Committed funds"
_PERCENT_HEADERS, _SHARE_HEADER = ("{} %", "{}%", "{} (%)"), "{} share"
_BANDS = ("Funding", "Funds", "Sources", *SOURCE_HEADERS)  # headers above those of the funds
_ALL = StatedShare(Decimal(1), is_share=True)


class Mention(NamedTuple):
    """A cell lets a fund pay for its project, perhaps up to a `figure`."""

    fund: str
    header: str
    figure: StatedShare | None = None

    @property
    def is_committed(self) -> bool:
        return fold(self.header) == fold(COMMITTED_HEADER)


class CellError(InputError):
    """A fault in what a `project` has under a `header`."""

    project: Project
    header: str

    def with_its_cell(self, sheets: Sequence[SheetLedger]) -> InputError:
        """Add the cell's address, which a list knows only while its files are at hand."""
        project, problem = self.project, self.problem
        for sheet in (e for e in sheets if (e.file, e.sheet) == (project.file, project.sheet)):
            below = dropwhile(lambda each: each.row != project.row, sheet.rows)
            rows = [*islice(below, 1), *takewhile(lambda each: each.role == "part", below)]
            letter = sheet.letters.get(fold(self.header))
            if rows and letter and not sheet.transposed:
                first, last = (f"{letter}{each.row}" for each in (rows[0], rows[-1]))
                cells = f"cell {first}" if first == last else f"cells {first}:{last}"
                problem = problem.replace(f"row {project.row})", f"{cells})", 1)
        return InputError(problem, questions=self.questions)


def cell_error(
    project: Project, header: str, fault: str, questions: tuple[Question, ...] = ()
) -> CellError:
    place = f"The column {quoted(header)} of {whereabouts(project)}"
    error = CellError(f"{place} {fault}", questions=questions)
    error.project, error.header = project, header
    return error


def label_column(table: ProjectRows, name: str) -> str | None:
    """Find a column by its header. The import may have taken it for the names or departments."""
    amounts = headers_of(table, amounts_only=True)[len(table.extra_columns) :]
    return header_like(name, [each for each in headers_of(table) if each not in amounts])


def own_headers(fund: str) -> list[str]:
    """A fund's column is headed by its name, perhaps under a band, or else as "Grant %" is."""
    forms = (each.format(fund) for each in (*_PERCENT_HEADERS, _SHARE_HEADER))
    return [fund, *(f"{band} {fund}" for band in _BANDS), *forms]


def own_column(table: ProjectRows, fund: str) -> str | None:
    headers = [fund] if table.marks_only else own_headers(fund)
    return next(filter(None, (label_column(table, each) for each in headers)), None)


def naming_columns(table: ProjectRows, funds: Funds) -> list[str]:
    """Return the columns whose cells name funds: one that lists them, and those of sources."""
    found = []
    for names in (LISTING_HEADERS, () if table.marks_only else SOURCE_HEADERS, [COMMITTED_HEADER]):
        headers = (label_column(table, name) for name in names)
        found += [each for each in headers if each and not header_like(each, funds)][:1]
    return found


def mentions(table: ProjectRows, years: Years, funds: Funds) -> Mapping[int, list[Mention]]:
    """Return all that the cells say, by row."""
    found = defaultdict(list)
    for row, mention in (*_named(table, years, funds), *_marked(table, funds)):
        found[row].append(mention)
    return found


def _marked(table: ProjectRows, funds: Funds) -> Iterator[tuple[int, Mention]]:
    headers = {fund: header for fund in funds if (header := own_column(table, fund))}
    columns = {header: as_written(table, header) for header in headers.values()}
    figured = {h: cells for h, cells in columns.items() if not table.marks_only and _counts(cells)}
    small = columns_of_shares(figured, [each.cost for each in table.projects])
    for fund, header in headers.items():
        most = max((e for e in columns[header] if isinstance(e, Decimal)), default=0)
        is_percent = any(fold(header) == fold(each.format(fund)) for each in _PERCENT_HEADERS)
        if fold(header) == fold(_SHARE_HEADER.format(fund)):  # which may as well hold amounts
            is_percent = header in small and most <= 100
        hundreds = is_percent and most > 1
        for row, cell in enumerate(columns[header]):
            if isinstance(cell, Decimal) and cell and (header in figured or is_percent):
                is_share = is_percent or (header in small and 0 < cell <= 1)
                number = EXACT.scaleb(cell, -2) if hundreds else cell
                yield row, Mention(fund, header, StatedShare(number, is_share))
            elif (mark := mark_of(cell)) is not None:
                yield from [(row, Mention(fund, header))] * mark
            elif figure := figure_in(str(cell)):
                yield from [(row, Mention(fund, header, figure))] * bool(figure.number)
            else:
                raise cell_error(
                    table.projects[row],
                    header,
                    f"says who may use that fund, but has {quoted(str(cell))} in it. "
                    "Write x, an amount or a percentage, or leave it blank.",
                )


def _counts(cells: list[Cell]) -> bool:
    """A column of only 0 and 1 is marks."""
    return any(isinstance(cell, Decimal) and cell not in (0, 1) for cell in cells)


def _named(table: ProjectRows, years: Years, funds: Funds) -> Iterator[tuple[int, Mention]]:
    known = {fold(fund): fund for fund in funds}
    for header in naming_columns(table, funds):
        cells = zip(table.projects, as_written(table, header), strict=True)
        rows = [[*_funds_in(each, header, str(cell or ""), known, years)] for each, cell in cells]
        # Where the column says who pays, and not who may, a fund that stands alone pays it all.
        has_lines = fold(header) == "fund" and any(each.figure for own in rows for each in own)
        says_who_pays = has_lines or header_like(header, (*SOURCE_HEADERS, COMMITTED_HEADER))
        for row, own in enumerate(rows):
            if says_who_pays and len(own) == 1 and not own[0].figure:
                yield row, own[0]._replace(figure=_ALL)
            else:
                yield from ((row, each) for each in own)


def _funds_in(
    project: Project, header: str, text: str, known: Mapping[str, str], years: Years
) -> Iterator[Mention]:
    is_one = fold(text) in known or _is_one_figure(text, known)  # either may have a comma
    separators = r"[;\n]" if ";" in text else r"[,\n]"
    for part in [text] if is_one else map(str.strip, re.split(separators, text)):
        name, figure = part, None
        if fold(part) not in known and "=" in part:
            subject, _, value = part.rpartition("=")
            if (figure := figure_in(value)) is None:
                raise cell_error(project, header, f"has {quoted(part)}, which is no amount.")
            name, year = (subject, None) if fold(subject) in known else split_year(subject)
            figure = figure._replace(year=year and _year(project, header, years, year))
        if fold(name) in known:
            yield Mention(known[fold(name)], header, figure)
        elif mark_of(name) is not False:
            flags = ("--fund", f"{name}=AMOUNT")
            raise cell_error(
                project,
                header,
                "names a fund that has no amount. "
                + not_found("fund", name, known.values()).problem,
                remedies(Choice("Give it one, even 0", flags, placeholder="AMOUNT")),
            )


def _is_one_figure(text: str, known: Mapping[str, str]) -> bool:
    """Tell "Parks, trails=1,000" from "Grant=80%, General"."""
    subject, _, value = text.partition("=")
    return fold(split_year(subject)[0]) in known and figure_in(value) is not None


def _year(project: Project, header: str, years: Years, typed: str) -> str:
    if not years.headers:
        raise cell_error(project, header, "names a year, but the list has no yearly costs.")
    try:
        return year_named(years, typed)
    except NotFoundError as error:
        raise cell_error(project, header, f"names a year. {error.problem}") from None
