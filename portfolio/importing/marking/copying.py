"""From the planner's file and a plan's decisions to the marked copy."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import zip_longest
from pathlib import Path, PurePath
from zipfile import BadZipFile

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.progress import Progress, silent
from portfolio.domain.base.text import fold, printable
from portfolio.domain.imports.reading import Upload
from portfolio.domain.lists.decision_columns import DecisionColumns
from portfolio.domain.rules import Rule
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.importing.earlier_decisions import DecisionBlock, blocks_on, without
from portfolio.importing.formats import Book, is_delimited, load, open_book
from portfolio.importing.grid import Sheet
from portfolio.importing.marking.locating import Located, locate
from portfolio.importing.marking.placing import Place, SheetChanges, changes_to
from portfolio.importing.marking.text_copy import changed_text
from portfolio.importing.marking.workbook_copy import Package

_VALUES = ".xlsx"
_TEXT = (".csv", ".tsv", ".txt")


@dataclass(frozen=True)
class Original:
    """The planner's file, and the `suffixes` that a copy's name may end in, the best first."""

    upload: Upload
    sha256: str
    package: Package | None
    suffixes: tuple[str, ...]


def original_of(file: Path | Upload) -> Original:
    source, content = load(file)
    package, own = None, PurePath(source.name).suffix.lower()
    with suppress(BadZipFile, ValueError, KeyError, SyntaxError):  # reading it will tell of that
        package = Package.of(content)
    suffixes: tuple[str, ...] = (package.suffix if package else _VALUES,)
    if is_delimited(content):
        suffixes = (*dict.fromkeys(e for e in (own, *_TEXT) if e and e != _VALUES), _VALUES)
    return Original(Upload(source.name, content), source.sha256, package, suffixes)


def marked_copy(
    original: Original,
    suffix: str,
    listed: ProjectList,
    rules: Sequence[Rule],
    columns: DecisionColumns,
    progress: Progress = silent,
) -> tuple[bytes, tuple[str, ...]]:
    """Return a copy of a file with a plan's columns beside its projects, and what to tell of it."""
    book, package = _opened(original, listed, progress), original.package
    name, content = printable(book.source.name), original.upload.content
    earlier = {sheet.name: blocks_on(sheet) for sheet in book.sheets}
    bare = replace(book, sheets=tuple(without(e, earlier[e.name]) for e in book.sheets))
    located = locate(bare, listed, rules, progress)
    progress(f"Marking {name}")
    if package is None and (suffix == _VALUES or book.sheets[0].separator is None):
        from portfolio.importing.marking.values_copy import values_workbook

        changes = _changes(bare, located, columns, earlier, lambda _: set())
        kept = f"The copy has the values of {name}, without its formulas, colours or charts."
        advice = " To keep those, save the file as .xlsx first."
        told = [] if book.sheets[0].separator else [kept + advice]
        return values_workbook(bare.sheets, changes), (*located.warnings, *told)
    try:
        formulas = package.formulas_on if package else lambda _: set[Place]()
        changes = _changes(bare, located, columns, earlier, formulas)
        if package:
            content, told = package.changed(changes)
        else:
            own = changes[book.sheets[0].name]
            content, told = changed_text(content, book.encoding or "utf-8", book.sheets[0], own), []
        _check(book, Upload(book.source.name, content), changes)
    except (ValueError, KeyError, SyntaxError, InputError) as error:
        raise InputError(
            f"{name}: the decisions cannot be added without harm to the file ({error}). "
            "Open it in a spreadsheet program, save it again, and give that file."
        ) from error
    return content, (*located.warnings, *told)


def _opened(original: Original, listed: ProjectList, progress: Progress) -> Book:
    """A sheet that was never read may be past the limits, and need not be read now."""
    upload, answers = original.upload, listed.answers
    chosen = {*map(fold, (*answers.sheets, *answers.joins))} if answers.sheets else set()
    try:
        book = open_book(upload, None, lambda _: True, progress, answers.encoding)
    except InputError:
        if not (chosen and original.package):
            raise
        book = open_book(upload, None, lambda name: fold(name) in chosen, progress)
    return replace(book, source=replace(book.source, sha256=original.sha256))


def _changes(
    book: Book,
    located: Located,
    columns: DecisionColumns,
    earlier: Mapping[str | None, Sequence[DecisionBlock]],
    formulas_on: Callable[[str | None], set[Place]],
) -> dict[str | None, SheetChanges]:
    found = {}
    for sheet in book.sheets:
        if tables := [e for e in located.tables if e[0].table.sheet.name == sheet.name]:
            formulas = formulas_on(sheet.name)
            # Columns in which the planner has put a formula are no longer ours.
            ours = [each for each in earlier[sheet.name] if formulas.isdisjoint(each.cells())]
            kept = {cell for e in earlier[sheet.name] if e not in ours for cell in e.cells()}
            found[sheet.name] = changes_to(sheet, tables, columns, ours, formulas | kept)
    return found


def _check(before: Book, copy: Upload, changes: Mapping[str | None, SheetChanges]) -> None:
    """Read the copy back: the new cells must be where they belong, and the others as they were."""
    after = open_book(copy, None, changes.__contains__, silent, before.encoding)
    for old, new in zip(before.sheets, after.sheets, strict=True):
        if old.name in changes and (place := _first_difference(old, new, changes[old.name])):
            raise ValueError(f"cell {old.cell_name(*place)} would be wrong")


def _first_difference(old: Sheet, new: Sheet, changes: SheetChanges) -> Place | None:
    for row, (was, now) in enumerate(zip_longest(old.rows, new.rows, fillvalue=())):
        written = changes.cells.get(row, {})
        for column, (before, after) in enumerate(zip_longest(was, now, fillvalue="")):
            if column not in written:
                if before != after:
                    return row, column
            elif (after != "") != (isinstance(e := written[column].value, Decimal) or bool(e)):
                return row, column
    return None
