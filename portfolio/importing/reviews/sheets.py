"""Setting the sheets of reviews aside, before the list is sought among the others."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePosixPath

from portfolio.domain.base.errors import InputError, not_found
from portfolio.domain.base.text import fold, quoted
from portfolio.importing.formats import Book
from portfolio.importing.grid import Sheet, text_of
from portfolio.importing.language.header_meaning import sheet_role
from portfolio.importing.options import Options

_TOP_ROWS = 30


def names_file(typed: Sequence[str], file: str) -> bool:
    """Reviews may be in a file of their own, which is then named in place of a sheet."""
    return any(fold(PurePosixPath(each.replace("\\", "/")).name) == fold(file) for each in typed)


def set_aside(books: Sequence[Book], options: Options) -> tuple[list[Book], list[Sheet]]:
    """Return the books without their reviews, and the sheets that have those."""
    if not options.reviews:
        return [*books], []
    every = [sheet for book in books for sheet in book.sheets]
    for typed in options.reviews:
        if not any(_is_meant(typed, each) for each in every):
            known = [each.name or each.file for each in every]
            otherwise = "For reviews in a file of their own, give that file after the list's too."
            raise not_found("sheet or file of reviews", typed, known, otherwise)
    meant = [e for e in every if any(_is_meant(typed, e) for typed in options.reviews)]
    rest = (replace(e, sheets=tuple(own for own in e.sheets if own not in meant)) for e in books)
    others = [book for book in rest if any(each.rows or each.name for each in book.sheets)]
    if not others or any(fold(e.name or "") in map(fold, options.sheets) for e in meant):
        raise InputError(
            f"{quoted(options.reviews[0])} cannot hold both the reviews and the list. Put the "
            "projects and their costs on a sheet of their own, or in a file of their own."
        )
    is_blank = [not each.rows and names_file(options.reviews, each.file) for each in meant]
    return others, [each for each, blank in zip(meant, is_blank, strict=True) if not blank]


def _is_meant(typed: str, sheet: Sheet) -> bool:
    is_guide = sheet_role(sheet.name or "") == "instructions"
    return fold(typed) == fold(sheet.name or "") or (
        names_file([typed], sheet.file) and not (is_guide or sheet.hidden)
    )


def top_texts(sheets: Sequence[Sheet]) -> set[str]:
    """Return, folded, all that may be a header on some sheets."""
    return {fold(text_of(cell)) for e in sheets for row in e.rows[:_TOP_ROWS] for cell in row}


def benefit_among(sheets: Sequence[Sheet], options: Options) -> tuple[tuple[str, ...], Options]:
    """Return the reviews' columns that were named as the benefit, and options that do not seek
    those in the list."""
    typed = options.columns.get("benefit", options.earlier.columns.get("benefit", ()))
    if not (sheets and typed and {*map(fold, typed)} <= top_texts(sheets)):
        return (), options
    return typed, replace(options, columns={**options.columns, "benefit": ()})
