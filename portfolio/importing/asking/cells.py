"""Reporting the rows whose numbers cannot be read, all in one go."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from portfolio.domain.base.amounts import grouped, total
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.questions import Choice, Question
from portfolio.domain.base.text import counted, quoted, some_of
from portfolio.domain.imports.reading import SkippedRow
from portfolio.importing.asking.rows import Rows, flags_for
from portfolio.importing.columns.naming import reference_to
from portfolio.importing.grid import UNCALCULATED, Cell, Fault, text_of
from portfolio.importing.notices import place_of_all
from portfolio.importing.options import AMOUNT_FIELDS, Options
from portfolio.importing.remembering import INVALID
from portfolio.importing.rows.accounting import Account
from portfolio.importing.rows.entries import Entry
from portfolio.importing.rows.sums import cost_of

_TOLD_IN_FULL = 5
_MOST_LISTED = 30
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
    rows = [entry for account in accounts for entry in account.unreadable]
    if lost := cost_of(rows):
        place = place_of_all(each.sheet for each in accounts if each.unreadable)
        skipped = counted(len(rows), "skipped row")
        yield f"{place}: at least {grouped(lost)} is left out with {skipped}."


def unsettled(accounts: Sequence[Account], options: Options) -> Rows:
    """Return the rows that cannot be read, and that no answer leaves out."""
    rows = [(account, entry) for account in accounts for entry in account.unreadable]
    if not any(each.projects for each in accounts):
        return rows
    return [
        (account, entry)
        for account, entry in (() if options.skip_invalid else rows)
        if account.layout.table.overruled.get(entry.row) != INVALID
        and not any(each.blank for each in entry.problems)
    ]


def unreadable_cells(
    accounts: Sequence[Account], rows: Rows, others: Sequence[Question]
) -> InputError:
    """Build the error that gives the first problems in full, and where the others are."""
    found = [(account.sheet, problem) for account, entry in rows for problem in entry.problems]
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
    if not any(account.projects for account in accounts):
        advice = f"Correct the cell{'s' if found[1:] else ''}, or choose other columns."
        return InputError("\n".join([*lines, f"No row can be read. {advice}"]), questions=others)
    return InputError("\n".join(lines), questions=[*_questions(accounts, rows, cells), *others])


def _questions(accounts: Sequence[Account], rows: Rows, cells: Sequence[Cell]) -> list[Question]:
    """Ask about the blanks column by column, and then about all other cells."""
    read = total(each.cost for each in accounts)
    blanks: dict[tuple[str, str], list[Entry]] = defaultdict(list)
    for account, entry in rows:
        faulty, table = {each.column for each in entry.problems}, account.layout.table
        for field in AMOUNT_FIELDS:
            for each in account.layout.fields.get(field, ()):
                if each.index in faulty and entry.cells[each.index] == "":
                    blanks[field, reference_to(table, each)].append(entry)
    asked = {}
    for (field, name), own in blanks.items():
        which, sample = counted(len(own), "row"), tuple(each.label for each in own[:3])
        zero = Choice(
            f"keep {which}, counting a blank as zero", ("--blank", f"{name}=zero"), sample
        )
        skip = Choice(f"leave out {which}", ("--blank", f"{name}=skip"), sample)
        text = f"The {field} {quoted(name)} is blank in {which}. What does a blank mean?"
        asked[text] = [skip, zero] if field == "cost" else [zero, skip]
    entries = [entry for _, entry in rows]
    label = f"leave out {counted(len(rows), 'row')}" + " that cannot be read" * bool(asked)
    general = [Choice(label, ("--skip-invalid",), tuple(e.label for e in entries[:3]), read)]
    marks = Counter(text_of(cell) for cell in cells if cell != "" and not isinstance(cell, Fault))
    for mark, _ in marks.most_common(_MOST_MARKS):
        if len(mark) <= _LONGEST_MARK and not any(map(str.isdigit, mark)):
            general += _as_zero(mark, rows)
    layouts = [each.layout for each in accounts]
    was_found = all("benefit" in e.fields and not e.is_given("benefit") for e in layouts)
    if was_found and any(entry.cost is not None and entry.benefit is None for entry in entries):
        cost = total((read, cost_of(entries)))
        general.append(Choice("go without a benefit", ("--column", "benefit="), total=cost))
    if asked and all(cell == "" for cell in cells):
        asked[next(reversed(asked))] += general
    else:
        asked["If you cannot correct the cells, what should be done?"] = general
    return [Question(text, tuple(choices)) for text, choices in asked.items()]


def _as_zero(mark: str, rows: Rows) -> Iterator[Choice]:
    """Offer to count a mark such as "TBD" as zero.

    A cost of zero would make a project free, so the first choice leaves such rows out.
    """
    label, flags = f"count {quoted(mark)} as zero", ("--zero", mark)
    marked = [(a, e) for a, e in rows if any(e.cells[each.column] == mark for each in e.problems)]
    if 0 < len(free := [each for each in marked if each[1].cost is None]) < len(marked):
        lost, skips = counted(len(free), "row"), flags_for(free, "skip")
        yield Choice(f"{label}, but leave out {lost} with no cost", (*flags, *skips))
    yield Choice(label, flags)
