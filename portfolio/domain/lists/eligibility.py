"""Which funds may pay for each project, and how much of it, as the list says."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from difflib import get_close_matches
from fractions import Fraction
from typing import NamedTuple

from portfolio.domain.base.amounts import ZERO, difference, grouped, total
from portfolio.domain.base.marks import mark_of
from portfolio.domain.base.questions import Choice, remedies
from portfolio.domain.base.text import fold, printable, quoted
from portfolio.domain.lists.columns import header_like, headers_of
from portfolio.domain.lists.fund_cells import (
    Funds,
    Mention,
    cell_error,
    mentions,
    naming_columns,
    own_column,
)
from portfolio.domain.lists.groups import Groups
from portfolio.domain.lists.projects import Project
from portfolio.domain.lists.rows import ProjectRows
from portfolio.domain.lists.shares import Shares, StatedShare, is_whole, settled
from portfolio.domain.lists.years import Years


class Payers(NamedTuple):
    """Who may pay for a row, the most restricted first.

    Where its figures differ from year to year, `by_year` has the shares of each year as listed,
    and last those of any cost outside the years.
    """

    shares: Shares
    by_year: tuple[Shares, ...] = ()
    is_overstated: bool = False  # whether its figures come to more than its cost

    @property
    def funds(self) -> Funds:
        return tuple(fund for fund, _ in self.shares)

    @property
    def sole(self) -> Funds:
        """The funds that may each pay for all of it."""
        return tuple(fund for fund, cap in self.shares if cap is None)


@dataclass(frozen=True)
class Access:
    """The payers of each row. A fund that is neither `listed` nor in `groups` is open to all."""

    rows: Sequence[Payers]
    users: Mapping[str, int]  # how many rows each fund may pay for
    listed: frozenset[str]
    capped: frozenset[str]  # the funds for which some row states a figure
    groups: Mapping[str, str]

    def is_open(self, fund: str) -> bool:
        return fund not in self.listed and fund not in self.groups


class Eligibility:
    """Reads what a list says about funds, only once for each set of them."""

    def __init__(self, table: ProjectRows, groups: Groups, years: Years) -> None:
        self._table, self._groups, self._years = table, groups, years
        self._found: dict[object, Access] = {}

    def to(self, funds: Funds, groups: tuple[tuple[str, str], ...] = ()) -> Access:
        """Return the access to some funds, of which some are kept for `groups`."""
        if (funds, groups) not in self._found:
            self._found[funds, groups] = self._read(funds, dict(groups))
        return self._found[funds, groups]

    def names_a_group(self, fund: str) -> bool:
        """Tell whether a fund is called COLUMN:VALUE."""
        table, colons = self._table, (at for at, c in enumerate(fund) if c == ":")
        is_group = any(header_like(fund[:at], headers_of(table)) for at in colons)
        return is_group and not (table.marks_only or own_column(table, fund))

    def misspelt(self, fund: str, funds: Funds) -> str | None:
        """Return a column of marks, or a group, that a fund more likely means than all projects."""
        table, (column, _, value) = self._table, fund.partition(":")
        taken = {own_column(table, each) for each in funds}
        free = {fold(each): each for each in table.extra_columns if each not in taken}
        for header in map(free.__getitem__, get_close_matches(fold(fund), free, cutoff=0.8)):
            if all(mark_of(each.extra.get(header)) is not None for each in table.projects):
                return header
        headers = {fold(each): each for each in headers_of(table)} if value else {}
        near = get_close_matches(fold(column), headers, cutoff=0.8)
        return f"{headers[near[0]]}:{value}" if near else None

    def passed_over(self, fund: str, funds: Funds) -> str | None:
        """Return a column that has a fund's name in its header, and is no fund's own."""
        taken = {own_column(self._table, each) for each in funds} | {*self._years.columns()}
        name = re.compile(rf"(?<!\w){re.escape(fold(fund))}(?!\w)")
        free = (each for each in self._table.extra_columns if each not in taken)
        return next((each for each in free if name.search(fold(each))), None)

    def naming_unread(self, funds: Funds) -> list[str]:
        """Return the columns that mostly hold the names of funds, and are not read for that."""
        table, known, found = self._table, {*map(fold, funds)}, []
        read = {*naming_columns(table, funds), *(own_column(table, each) for each in funds)}
        for header in (each for each in table.extra_columns if each not in read):
            cells = Counter(e for own in table.projects if (e := own.extra.get(header)) is not None)
            texts = ((e, count) for e, count in cells.items() if isinstance(e, str))
            named = sum(count for text, count in texts if fold(text) in known)
            found += [header] * (named * 2 > cells.total())
        return found

    def _read(self, funds: Funds, groups: dict[str, str]) -> Access:
        table, said = self._table, mentions(self._table, self._years, funds)
        every = [each for own in said.values() for each in own]
        listed = {e.fund for e in every if not e.is_committed} | {
            fund for fund in funds if own_column(table, fund)
        }
        groups = {e: e for e in funds if e not in listed and self.names_a_group(e)} | groups
        members = {fund: {*self._groups[group].members} for fund, group in groups.items()}
        rows, open_ones = [], [fund for fund in funds if fund not in listed]
        for row, project in enumerate(table.projects):
            own = said.get(row, [])
            own = [each for each in own if each.is_committed] or own
            barred = {fund for fund, its in members.items() if row not in its}
            for each in (each for each in own if each.figure and each.fund in barred):
                group = quoted(groups[each.fund])
                fault = f"charges {quoted(each.fund)}, which is only for {group}."
                raise cell_error(project, each.header, f"{fault} Correct one of them.")
            allowed = {*open_ones, *(each.fund for each in own)} - barred
            rows.append(self._payers(project, [e for e in funds if e in allowed], own))
        users = Counter(fund for each in rows for fund in each.funds)

        def in_order(shares: Shares) -> Shares:
            return tuple(sorted(shares, key=lambda each: users[each[0]]))

        ordered = {
            e: e._replace(shares=in_order(e.shares), by_year=(*map(in_order, e.by_year),))
            for e in {*rows}
        }
        capped = frozenset(each.fund for each in every if each.figure and not each.is_committed)
        return Access([ordered[each] for each in rows], users, frozenset(listed), capped, groups)

    def _payers(self, project: Project, funds: Sequence[str], said: Sequence[Mention]) -> Payers:
        if not (figures := [(each, each.figure) for each in said if each.figure]):
            return Payers(tuple((fund, None) for fund in funds))
        # What is committed is still to pay. Any other figure is part of the cost as it is listed.
        listed = self._table.past.listed_costs.get(project.code, project.cost)
        cost = project.cost if said[0].is_committed else listed
        if not any(figure.year for _, figure in figures):
            caps = _caps(project, cost, "its cost", figures)
            is_over = sum(caps.values()) > 1 and not is_whole(caps.values())
            return Payers(_shares(project, funds, caps, figures), is_overstated=is_over)
        spend = self._years.by_year(project)
        # Beside a fund's figures by year, one with no year is its total.
        dated = {each.fund for each, figure in figures if figure.year}
        undated = _caps(project, cost, "its cost", [e for e in figures if not e[1].year])
        left = {fund: undated.pop(fund) * Fraction(cost) for fund in dated & {*undated}}
        idle, by_year = dict.fromkeys(dated, Fraction(0)), []
        for year, amount in spend.items():
            own = [each for each in figures if each[1].year == year]
            if not own and said[0].is_committed:
                own = _nearest_shares(figures, year, self._years.headers)
            caps = idle | undated | _caps(project, amount, f"its spend in {printable(year)}", own)
            by_year.append(_shares(project, funds, caps, figures, year) if amount else ())
            left = {fund: most - caps[fund] * Fraction(amount) for fund, most in left.items()}
        rest = difference(project.cost, total(spend.values()))
        if rest and left:
            caps = idle | undated | {e: max(left[e] / Fraction(rest), idle[e]) for e in left}
            by_year.append(_shares(project, funds, {e: min(caps[e], _ALL) for e in caps}, figures))
        else:
            by_year.append(_over_all(funds, by_year, [*spend.values()]))
        return Payers(_over_all(funds, by_year, [*spend.values(), rest]), tuple(by_year))


_ALL = Fraction(1)
_Figures = Sequence[tuple[Mention, StatedShare]]


def _nearest_shares(
    figures: _Figures, year: str, years: Sequence[str]
) -> list[tuple[Mention, StatedShare]]:
    """Spend that has slipped to another year is paid as that of the nearest year before was."""
    dated = {own.year for _, own in figures if own.year and own.is_share}
    at = years.index(year)
    nearest = next((e for e in (*reversed(years[:at]), *years[at:]) if e in dated), None)
    return [each for each in figures if nearest and each[1].year == nearest]


def _caps(project: Project, whole: Decimal, what: str, figures: _Figures) -> dict[str, Fraction]:
    caps: dict[str, Fraction] = {}
    for each, figure in figures if whole else ():
        caps[each.fund] = share = caps.get(each.fund, 0) + figure.share_of(whole)
        if share < 0 or (share > 1 and not is_whole([share])):
            shown = _percent(share) if figure.is_share else grouped(figure.number)
            fault = "is below zero" if share < 0 else f"is more than {what}, {grouped(whole)}"
            raise cell_error(
                project,
                each.header,
                f"has {printable(each.fund)} pay {shown}, which {fault}. Correct the figure.",
            )
    return {fund: min(share, Fraction(1)) for fund, share in caps.items()}


def _shares(
    project: Project,
    funds: Sequence[str],
    caps: Mapping[str, Fraction],
    figures: _Figures,
    year: str | None = None,
) -> Shares:
    shares = settled(funds, caps)
    if caps and (most := sum(Fraction(1) if cap is None else cap for _, cap in shares)) < 1:
        what = f"its spend in {printable(year)}" if year else f"its cost of {grouped(project.cost)}"
        add = Choice(
            "Add a fund that is open to all", ("--fund", "NAME=AMOUNT"), placeholder="NAME"
        )
        raise cell_error(
            project,
            figures[0][0].header,
            f"and its other figures pay only {_percent(most)} of {what}, and no other fund may "
            "pay the rest. Correct the figures, or let another fund pay.",
            remedies(add),
        )
    return shares


def _over_all(funds: Iterable[str], by_year: Sequence[Shares], spend: Sequence[Decimal]) -> Shares:
    """Return the shares of the whole that those of the years come to."""
    sizes = [each.copy_abs() for each in spend]
    whole, most = Fraction(total(sizes)), dict.fromkeys(funds, Fraction(0))
    if whole == ZERO:
        return tuple((fund, None) for fund in most)
    for shares, size in zip(by_year, sizes, strict=True):
        for fund, cap in shares:
            most[fund] += (1 if cap is None else cap) * Fraction(size) / whole
    return tuple((fund, None if cap == 1 else cap) for fund, cap in most.items() if cap)


def _percent(share: Fraction | int) -> str:
    return f"{float(share) * 100:.10g}%"
