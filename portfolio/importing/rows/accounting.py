"""Giving every row of a table one role. The first of `ROW_CHECKS` to rule on a row decides."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from portfolio.domain.base.amounts import ZERO, total
from portfolio.domain.base.errors import InputError
from portfolio.importing.columns.layout import Layout
from portfolio.importing.columns.values import Values
from portfolio.importing.grid import Sheet, filled
from portfolio.importing.language.row_labels import heading_of
from portfolio.importing.options import Options
from portfolio.importing.rows import financing, marked, outlines, parts, totals, without_cost
from portfolio.importing.rows.entries import Entry, read_entries
from portfolio.importing.rows.ledger import Findings, Ledger, Ruling
from portfolio.importing.rows.reconciling import Reconciled, reconcile
from portfolio.importing.rows.sums import cost_of, same
from portfolio.importing.rows.variants import variants_of_a_project

_MOST_ROWS_TRIED = 3_000

ROW_CHECKS: tuple[Callable[[Ledger], Findings], ...] = (
    marked.struck_through,
    variants_of_a_project,
    parts.merged_rows,
    parts.lines_of_a_form,
    parts.titles_over_lines,
    without_cost.unused_lines,
    without_cost.page_numbers,
    without_cost.lone_texts,
    without_cost.labelled_values,
    without_cost.numbered_sections,
    without_cost.closing_remarks,
    without_cost.rows_that_name_no_project,
    financing.headed_financing,
    financing.sources_above_uses,
    financing.a_total_over_again,
    financing.of_which,
    totals.labelled_totals,
    outlines.numbered_sub_rows,
    parts.breakdowns_of_a_project,
    outlines.unmarked_subtotals,
    totals.totals_by_their_signs,
    outlines.sums_of_neighbours,
    totals.totals_of_departments,
    totals.weights_of_the_scores,
    totals.summary_figures,
    totals.figures_under_the_list,
    parts.lines_of_a_project,
    parts.cost_on_every_line,
    parts.rows_of_one_project,
    parts.rows_alike,
)


@dataclass(frozen=True, eq=False)
class Account:
    """A table whose rows all have their roles. `projects` are whole, with their `parts` added."""

    ledger: Ledger
    projects: Sequence[Entry]
    parts: Mapping[int, Sequence[Entry]]
    unreadable: Sequence[Entry]
    totals: Sequence[Reconciled]

    @property
    def layout(self) -> Layout:
        return self.ledger.layout

    @property
    def sheet(self) -> Sheet:
        return self.layout.table.sheet

    @property
    def place(self) -> str:
        return self.sheet.place

    @cached_property
    def cost(self) -> Decimal:
        return cost_of(self.projects)

    @cached_property
    def headings(self) -> dict[int, str]:
        """The text by which a row names the rows below it."""
        ledger = self.ledger
        summing = {
            entry.row: entry.department or entry.label
            for entry in (each.entry for each in self.totals if each.heads)
            if entry.department or not ledger.looks(entry).label
        }
        # Where subtotals head the groups, a lone text is a remark within one.
        texts = {} if len(summing) > 2 else dict(_heading_texts(ledger))
        return {**self.layout.table.banners, **texts, **summing}


def account_for(layout: Layout, options: Options) -> Account:
    values = Values(layout.table, options, layout.blanks(options))
    ledger = _checked(Ledger(layout, values, read_entries(layout, values)))
    if marks := list(marked.overruled(ledger)):
        ledger = _checked(Ledger(layout, values, ledger.entries), marks)
        marked.adopt_parts(ledger)
    return closed(ledger)


def trial_cost(layouts: Sequence[Layout], options: Options) -> Decimal | None:
    """Return what some tables would cost if they were read, where that is quickly known."""
    rows = sum(len(each.table.rows) for each in layouts)
    if 0 < rows <= _MOST_ROWS_TRIED and all("cost" in each.fields for each in layouts):
        with suppress(InputError):
            return total(account_for(each, options).cost for each in layouts)
    return None


def _checked(ledger: Ledger, marks: Sequence[tuple[Entry, Ruling]] = ()) -> Ledger:
    ledger.record(iter(marks))
    for check in ROW_CHECKS:
        ledger.record(check(ledger))
    return ledger


def closed(ledger: Ledger) -> Account:
    """Add each project's parts to it. If one of its rows cannot be read, the whole cannot."""
    owned = defaultdict(list)
    for at, ruling in sorted(ledger.rulings.items()):
        if ruling.role == "part" and ruling.owner is not None:
            owned[_owner(ledger, ruling.owner)].append(ledger.entries[at])
    kept = (e for e in ledger.entries if ledger.role(e) in ("project", "unreadable"))
    wholes = [_whole(ledger, e, owned[e.position]) if e.position in owned else e for e in kept]
    wholes = [_with_zeros(ledger, each) if each.problems else each for each in wholes]
    unreadable = [each for each in wholes if each.problems]
    for entry in unreadable:
        for each in (entry, *owned.get(entry.position, ())):
            reason = entry.problems[0].reason
            ledger.rule(each.position, Ruling("unreadable", reason, sure=True))
    for entry in (ledger.entries[each.position] for each in wholes if not each.problems):
        if entry.problems and entry.position not in ledger.rulings:
            is_whole = entry.position in owned
            reason = "its parts have its amounts" if is_whole else "its blank counts as zero"
            ledger.rule(entry.position, Ruling("project", reason, sure=True))
    projects = [each for each in wholes if not each.problems]
    return Account(ledger, projects, dict(owned), unreadable, reconcile(ledger))


def without_foreign_totals(accounts: Sequence[Account]) -> list[Account]:
    """Stop reporting a total as wrong if it is the sum of another table, or of all of them."""
    whole = total(each.cost for each in accounts)
    printed = [each.printed for account in accounts for each in account.totals if each.agrees]
    sums = {whole, *printed, *(each.cost for each in accounts)}

    def own(account: Account) -> Iterator[Reconciled]:
        for each in account.totals:
            if each.agrees or not any(same(each.printed, other) for other in sums):
                yield each

    return [replace(e, totals=list(own(e))) if accounts[1:] else e for e in accounts]


def _with_zeros(ledger: Ledger, entry: Entry) -> Entry:
    """Blanks become zeros only now, so that a heading is not made a free project."""
    problems = [each for each in entry.problems if each.blank != "zero"]
    if problems:
        return entry._replace(problems=problems)
    benefit = entry.benefit or ZERO if "benefit" in ledger.layout.fields else None
    return entry._replace(cost=entry.cost or ZERO, benefit=benefit, problems=())


def _owner(ledger: Ledger, at: int) -> int:
    """A row that took lines may itself have turned out to be a part."""
    while (ruling := ledger.rulings.get(at)) and ruling.owner is not None:
        at = ruling.owner
    return at


def _whole(ledger: Ledger, head: Entry, own: Sequence[Entry]) -> Entry:
    rows = (head, *own)
    said = [each for each in own if ledger.rulings[each.position].reason == marked.SAID_SO]
    # Lines repeat their project's benefit; a row that the user called a part adds its own.
    benefits = [each.benefit for each in (head, *said) if each.benefit is not None]
    benefits = benefits or [each.benefit for each in own if each.benefit is not None][:1]
    priced = [each for each in rows if each.cost is not None]
    fields, forms = ledger.layout.fields, ledger.layout.table.forms
    known = {e.index for e in (fields["cost"] if priced else ())}
    known |= {e.index for e in (fields.get("benefit", ()) if benefits else ())}
    problems = [
        problem
        for each in rows
        for problem in each.problems
        if problem.column not in known
        or (each.cells[problem.column] != "" and each.row not in forms)
    ]
    wrapped = [each.name for each in own if not each.has_amounts and each.name != head.name]
    return head._replace(
        name=" ".join(filter(None, dict.fromkeys([head.name, *wrapped]))),
        cost=total(each.cost or ZERO for each in priced),
        benefit=total(benefits) if benefits else None,
        problems=problems,
    )


def _heading_texts(ledger: Ledger) -> Iterator[tuple[int, str]]:
    """Return the headings' texts. Text far to the right continues a cell, and is no heading."""
    own = [ledger.entries[at] for at, each in ledger.rulings.items() if each.role == "heading"]
    starts = [min(filled(each.cells)) for each in own]
    margin = max([min(starts, default=0), *(e.index for e in ledger.layout.fields.get("name", ()))])
    for entry, start in zip(own, starts, strict=True):
        is_numbered = entry.id and len(filled(entry.cells)) > 1
        text = heading_of(entry.cells) or (entry.name if is_numbered else "")
        if text and start <= margin:
            yield entry.row, text
