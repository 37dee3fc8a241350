"""Reporting the rows whose numbers cannot be read, all in one go."""

from collections.abc import Sequence

from portfolio.domain.errors import InputError
from portfolio.domain.reading import SkippedRow
from portfolio.domain.text import counted, some_of
from portfolio.importing.rows import Rows

_TOLD_IN_FULL = 5
_MOST_LISTED = 100


def skipped_rows(tables: Sequence[Rows]) -> tuple[SkippedRow, ...]:
    """List the rows that are left out, each with its reasons."""
    skipped = []
    for rows in tables:
        sheet = rows.layout.table.sheet
        for entry in rows.invalid:
            reason = "; ".join(
                f"cell {sheet.cell_name(each.row, each.column)}: {each.reason}"
                for each in entry.problems
            )
            skipped.append(SkippedRow(sheet.file, sheet.name, entry.row + 1, entry.label, reason))
    return tuple(skipped)


def unreadable_cells(tables: Sequence[Rows]) -> InputError:
    """Build the error that gives the first problems in full, and where the others are."""
    found = [
        (rows.layout.table.sheet, problem)
        for rows in tables
        for entry in rows.invalid
        for problem in entry.problems
    ]
    lines = [
        f"{sheet.cell_place(problem.row, problem.column)}: {problem.reason}."
        for sheet, problem in found[:_TOLD_IN_FULL]
    ]
    rest: dict[str, list[str]] = {}
    for sheet, problem in found[_TOLD_IN_FULL:]:
        rest.setdefault(sheet.place, []).append(sheet.cell_name(problem.row, problem.column))
    for place, cells in rest.items():
        listed = some_of(cells, _MOST_LISTED // len(rest) + 1)
        lines.append(f"{place} has {counted(len(cells), 'more such cell')}: {listed}.")
    if any("never calculated" in problem.reason for _, problem in found):
        lines.append(
            "To calculate formulas, open the workbook in a spreadsheet program and save it."
        )
    advice = f"Correct the cell{'s' if len(found) > 1 else ''}"
    if any(rows.projects for rows in tables):
        lines.append(f"{advice}, or leave such rows out with --skip-invalid.")
    else:
        lines.append(
            f"{advice}, or choose other columns with --column. "
            "No row can be read, so --skip-invalid would leave nothing."
        )
    return InputError("\n".join(lines))
