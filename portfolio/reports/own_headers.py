"""Putting a list's own headers over the tables that people read. CSV and JSON keep ours."""

from collections.abc import Mapping
from dataclasses import replace

from portfolio.domain.lists.own_words import FIELD_OF_HEADER, own_header
from portfolio.domain.lists.rows import ProjectRows
from portfolio.domain.results.run import Run
from portfolio.reports.document import Section, Table

Headers = Mapping[str, str]  # the list's, by ours


def headers_of_list(listed: ProjectRows) -> dict[str, str]:
    return {ours: own for ours in FIELD_OF_HEADER if (own := own_header(listed, ours)) != ours}


def headers_of(*runs: Run) -> Headers:
    """Return the headers that all of some runs share."""
    first, *others = map(_headers_of_run, runs)
    return {ours: own for ours, own in first.items() if all(e.get(ours) == own for e in others)}


def _headers_of_run(run: Run) -> Headers:
    """A cost that the plan has changed, such as an award, is no longer the list's "Request"."""
    headers, rows = headers_of_list(run.candidates), run.candidates.by_id
    if "Cost" in headers and any(each.cost != rows[each.code].cost for each in run.selected):
        del headers["Cost"]
    return headers


def headed(table: Table, headers: Headers) -> Table:
    """Where the table has a column of the user's header already, ours stays."""
    if not headers:
        return table
    columns, taken = [], {each.header.casefold() for each in table.columns}
    for each in table.columns:
        own = headers.get(each.header)
        if own and own.casefold() not in taken:
            taken.add(own.casefold())
            each = replace(each, header=own)
        columns.append(each)
    return replace(table, columns=columns)


def section_headed(section: Section, headers: Headers) -> Section:
    table, chart = section.table, section.chart
    if chart:
        chart = replace(chart, table=headed(chart.table, headers))
    return replace(section, table=table and headed(table, headers), chart=chart)
