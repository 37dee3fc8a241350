"""Reporting the rows whose numbers cannot be read, all in one go."""

from collections import Counter
from collections.abc import Iterator, Sequence

from portfolio.domain.base.amounts import grouped, total
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.questions import Choice, Question
from portfolio.domain.base.text import counted, quoted, some_of
from portfolio.domain.imports.reading import SkippedRow
from portfolio.importing.grid import UNCALCULATED, Cell, Fault, text_of
from portfolio.importing.rows.accounting import Account
from portfolio.importing.rows.sums import cost_of

_TOLD_IN_FULL = 5
_MOST_LISTED = 100
_MOST_MARKS, _LONGEST_MARK = 3, 15


def skipped_rows(accounts: Sequence[Account]) -> tuple[SkippedRow, ...]:
    """List the rows that are left out, each with its reasons."""
    skipped = []
    for account in accounts:
        sheet = account.sheet
        for entry in account.unreadable:
            reason = "; ".join(
                f"cell {sheet.cell_name(each.row, each.column)}: {each.reason}"
                for each in entry.problems
            )
            skipped.append(SkippedRow(sheet.file, sheet.name, entry.row + 1, entry.label, reason))
    return tuple(skipped)


def skipped_money(accounts: Sequence[Account]) -> Iterator[str]:
    """Say how much the skipped rows cost, where that can be read."""
    for account in accounts:
        if lost := cost_of(account.unreadable):
            rows = counted(len(account.unreadable), "skipped row")
            yield f"{account.place}: at least {grouped(lost)} is left out with {rows}."


def unreadable_cells(accounts: Sequence[Account], others: Sequence[Question]) -> InputError:
    """Build the error that gives the first problems in full, and where the others are."""
    found = [
        (account.sheet, problem)
        for account in accounts
        for entry in account.unreadable
        for problem in entry.problems
    ]
    lines = [
        f"{sheet.cell_place(problem.row, problem.column)}: {problem.reason}."
        for sheet, problem in found[:_TOLD_IN_FULL]
    ]
    rest: dict[str, list[str]] = {}
    for sheet, problem in found[_TOLD_IN_FULL:]:
        rest.setdefault(sheet.place, []).append(sheet.cell_name(problem.row, problem.column))
    for place, names in rest.items():
        listed = some_of(names, _MOST_LISTED // len(rest) + 1)
        lines.append(f"{place} has {counted(len(names), 'more such cell')}: {listed}.")
    cells = [sheet.rows[problem.row][problem.column] for sheet, problem in found]
    if any(cell is UNCALCULATED for cell in cells):
        lines.append(
            "To calculate formulas, open the workbook in a spreadsheet program and save it."
        )
    choices = list(_remedies(accounts, cells))
    advice = f"Correct the cell{'s' if found[1:] else ''}"
    if not any(account.projects for account in accounts):
        lines.append(f"No row can be read. {advice}, or choose other columns.")
    elif choices:
        others = [Question(f"{advice}, or else:", tuple(choices)), *others]
    return InputError("\n".join(lines), questions=others)


def _remedies(accounts: Sequence[Account], cells: Sequence[Cell]) -> Iterator[Choice]:
    entries = [entry for account in accounts for entry in account.unreadable]
    read, sample = total(each.cost for each in accounts), tuple(e.label for e in entries[:3])
    yield Choice(f"leave out {counted(len(entries), 'row')}", ("--skip-invalid",), sample, read)
    marks = Counter(text_of(cell) for cell in cells if not isinstance(cell, Fault))
    for mark, _ in marks.most_common(_MOST_MARKS):
        if len(mark) <= _LONGEST_MARK and not any(map(str.isdigit, mark)):
            yield Choice(f"count {quoted(mark) if mark else 'a blank'} as zero", ("--zero", mark))
    layouts = [each.layout for each in accounts]
    was_found = all("benefit" in e.fields and not e.is_given("benefit") for e in layouts)
    if was_found and any(entry.cost is not None and entry.benefit is None for entry in entries):
        cost = total((read, cost_of(entries)))
        yield Choice("go without a benefit", ("--column", "benefit="), total=cost)
