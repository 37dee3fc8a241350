"""Adding the columns of another sheet to the projects, matched by ID, or else by name."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.questions import Choice, remedies
from portfolio.domain.base.text import fold, quoted, some_of
from portfolio.importing.columns.layout import Layout, lay_out
from portfolio.importing.grid import Sheet, text_of
from portfolio.importing.language.row_labels import mentions_total
from portfolio.importing.notices import Notice, some_rows
from portfolio.importing.options import Options
from portfolio.importing.tables.finding import find_tables
from portfolio.importing.tables.table import SheetColumn, SheetTable


@dataclass(frozen=True, eq=False)
class _Widened(Sheet):
    """A sheet with borrowed columns. Their cells are named by where they really are."""

    inner: Sheet | None = None
    lender: Sheet | None = None
    lent_rows: Mapping[int, int] = field(default_factory=dict)
    lent_columns: Mapping[int, int] = field(default_factory=dict)

    def cell_name(self, row: int, column: int) -> str:
        assert self.inner and self.lender
        if column not in self.lent_columns:
            return self.inner.cell_name(row, column)
        name = self.lender.name or ""
        if row not in self.lent_rows:
            return f"{self.inner.cell_name(row, 0)}, which has no row on {quoted(name)}"
        return f"{name}!{self.lender.cell_name(self.lent_rows[row], self.lent_columns[column])}"


def joined(layouts: Sequence[Layout], sheet: Sheet, options: Options) -> list[Layout]:
    """Return the layouts with the columns of a sheet's largest table, chosen anew."""
    other = max(find_tables(sheet, options.typed_headers), key=lambda e: len(e.rows), default=None)
    if other is None:
        raise InputError(f"{sheet.place} has no table to join. It needs a header and numbers.")
    widened, used = [], set()
    for layout in layouts:
        key, match = matching(layout, other) or (None, {})
        if key is None:
            raise InputError(
                f"{other.place} cannot be joined: no column of it has the IDs or names of the "
                f"projects in {layout.table.place_in_file}. Add one."
            )
        _refuse_repeats(other, key, match)
        used |= set(match.values())
        result = lay_out(_with_columns(layout.table, other, key, match), options)
        lacking = [row for row in _labelled(layout.table, result) if row not in match]
        is_again = isinstance(layout.table.sheet, _Widened)
        told: list[Notice] = [*(layout.warnings if is_again else ()), *result.warnings]
        if lacking:
            place, rows = layout.table.sheet.place, some_rows(layout.table.sheet, lacking)
            told.append(f"{place}: nothing on {quoted(sheet.name or '')} matches {rows}.")
        widened.append(replace(result, warnings=tuple(told)))
    if spare := [row for row in other.rows if row not in used]:
        unmatched = f"{sheet.place}: no project matches {some_rows(sheet, spare)}."
        widened[0] = replace(widened[0], warnings=(*widened[0].warnings, unmatched))
    return widened


def matching(layout: Layout, other: SheetTable) -> tuple[SheetColumn, dict[int, int]] | None:
    """Return the other table's key, and its row for each of ours, if they have most in common."""
    table = layout.table
    for own in layout.label_columns:
        labels = {row: fold(table.seen(row, own)) for row in table.rows}
        # Figures match by chance, as ranks do row numbers, unless the header says what they are.
        is_numbered = all(label.isdigit() or not label for label in labels.values())
        best: tuple[SheetColumn, dict[int, int]] | None = None
        for key in other.columns:
            if is_numbered and key.meaning.field != "id" and fold(key.header) != fold(own.header):
                continue
            rows = {fold(other.seen(row, key)): row for row in other.rows}
            match = {row: rows[label] for row, label in labels.items() if label and label in rows}
            is_most = len(match) * 2 >= min(len(labels), len(rows))
            if is_most and len(match) > len(best[1] if best else ()):
                best = key, match
        if best:
            return best
    return None


def _refuse_repeats(other: SheetTable, key: SheetColumn, match: Mapping[int, int]) -> None:
    rows = {fold(other.seen(row, key)): row for row in match.values()}
    for row in other.rows:
        if rows.get(fold(label := other.seen(row, key)), row) != row:
            both = some_of([other.sheet.row_name(each) for each in (row, rows[fold(label)])])
            as_reviews = Choice("Each row is a review", ("--reviews", other.sheet.name or ""))
            raise InputError(
                f"{other.sheet.place}: {quoted(label)} is in {both}. Keep one of them.",
                questions=remedies(as_reviews),
            )


def _labelled(table: SheetTable, layout: Layout) -> list[int]:
    costs, grid = layout.cost_indices, layout.table.sheet.rows
    priced = (row for row in table.rows if any(grid[row][at] != "" for at in costs))
    return [row for row in priced if not mentions_total(grid[row])]


def _with_columns(
    table: SheetTable, other: SheetTable, key: SheetColumn, match: Mapping[int, int]
) -> SheetTable:
    sheet, width = table.sheet, len(table.sheet.rows[0])
    taken = {fold(each.header): each for each in table.columns}

    def is_copy(column: SheetColumn) -> bool:
        own = taken.get(fold(column.header))
        return own is not None and all(
            fold(text_of(sheet.rows[row][own.index])) == fold(other.seen(at, column))
            for row, at in match.items()
        )

    lent = [each for each in other.columns if each != key and not is_copy(each)]
    columns = []
    for at, each in enumerate(lent, width):
        parts = (
            (f"{each.header} ({other.sheet.name})",) if fold(each.header) in taken else each.parts
        )
        columns.append(
            SheetColumn(at, " ".join(parts) or f"{each.header} ({other.sheet.name})", parts)
        )
    rows = [
        [*cells, *(other.sheet.rows[match[row]][e.index] if row in match else "" for e in lent)]
        for row, cells in enumerate(sheet.rows)
    ]
    same = {each.name: getattr(sheet, each.name) for each in fields(Sheet)}
    wide = _Widened(
        **same,
        inner=sheet,
        lender=other.sheet,
        lent_rows=match,
        lent_columns={at: each.index for at, each in enumerate(lent, width)},
    )
    return replace(
        table,
        sheet=replace(wide, rows=rows, line_widths=()),
        columns=(*table.columns, *columns),
        borrowed=len(columns) + table.borrowed,
    )
