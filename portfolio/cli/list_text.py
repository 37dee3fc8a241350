"""Imports and listings as terminal text."""

from portfolio.cli import output, terminal
from portfolio.cli.layout import bullets, table_lines
from portfolio.cli.ledger_text import ledger_lines
from portfolio.domain.base.text import counted, printable, quoted, some_of
from portfolio.domain.imports.changes import Changes, SettingChange
from portfolio.domain.lists.projects import FIELDS
from portfolio.domain.results.catalogue import Imported
from portfolio.reports import listings, wording
from portfolio.reports.document import Table
from portfolio.reports.render import json as as_json

_MOVE_WITH_THE_YEARS = ("years", "year-budget", "fund", "delay", "status", "spent")


def imported_lines(imported: Imported, *, with_check: bool = True) -> list[str]:
    listed = imported.list
    totals = listings.list_totals(listed, imported.unit)
    lines = [f"List {listed.name}, version {listed.version}: {totals}."]
    if imported.tables:
        lines.append(f"  Read from {some_of(imported.tables, 4)}")
    if imported.columns:
        headers = {field: imported.columns.get(field, ()) for field in FIELDS}
        if not headers["variant"]:
            del headers["variant"]
        mapping = (
            f"{field} = {' + '.join(map(quoted, each)) or 'none'}"
            for field, each in headers.items()
        )
        lines.append(f"  Columns: {', '.join(mapping)}")
    if with_check and imported.check.verdict != "none":
        lines.append(f"  {wording.check_line(imported.check)}")
    if imported.unchanged:
        lines.append("  This version was read from the same file, so no new one is needed.")
    elif imported.changes:
        lines.append(f"  Changes: {listings.changes_line(imported.changes)}")
        lines += _settings_lines(imported.changes)
    if imported.skipped:
        lines.append(f"  Skipped {counted(len(imported.skipped), 'row')} (--json lists all):")
        lines += [f"  {line}" for line in bullets(listings.skipped_lines(imported.skipped), 20)]
    return lines if imported.stored else [*lines, "This was a dry run: nothing was stored."]


def _settings_lines(changes: Changes) -> list[str]:
    told = [e for e in changes.settings if not (changes.closed and e.kind in _MOVE_WITH_THE_YEARS)]
    lines = []
    if moved := len(changes.settings) - len(told):
        lines.append(f"  {counted(moved, 'setting')} moved on with the years (--json lists all).")
    if told:
        lines.append("  Rules and settings that changed:")
        lines += [f"  {line}" for line in bullets([*map(_setting_line, told)], 20)]
    return lines


def _setting_line(change: SettingChange) -> str:
    before, after = (each and printable(each.words) for each in (change.before, change.after))
    if before and after:
        return f"{change.label}: {after} (was: {before})"
    return f"{change.label}, {'new' if after else 'taken off'}: {after or before}"


def explained_lines(imported: Imported) -> list[str]:
    return [*imported_lines(imported), *ledger_lines(imported.ledger)]


def edited_lines(edited: Imported) -> list[str]:
    listed = edited.list
    return [
        f"List {listed.name}, version {listed.version}: {listed.origin}.",
        f"  It has {listings.list_totals(listed, edited.unit)}.",
    ]


def listing_lines(table: Table, if_empty: str, most: int | None = None) -> list[str]:
    return table_lines(table, most, " (--all shows them)") if table.rows else [if_empty]


def present_edit(edited: Imported, json: bool) -> None:
    terminal.warn(edited.warnings)
    output.present(edited, json, edited_lines, as_json.imported)
