"""Setting the sheets of reviews aside, before the list is sought among the others."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import PurePosixPath

from portfolio.domain.base.errors import InputError, not_found
from portfolio.domain.base.text import fold, quoted
from portfolio.domain.lists.answers import Answers
from portfolio.domain.lists.reviews import COUNT, SPREAD
from portfolio.importing.formats import Book
from portfolio.importing.grid import Sheet
from portfolio.importing.language.header_meaning import sheet_role
from portfolio.importing.options import Options

_TOP_ROWS = 30


@dataclass(frozen=True)
class PanelSheets:
    """The sheets of reviews, and those of their columns that were named as the `benefit`."""

    sheets: tuple[Sheet, ...] = ()
    benefit: tuple[str, ...] = ()

    @property
    def headers(self) -> list[str]:
        """All that may be a header on them, and those that they add to the list."""
        cells = (cell for each in self.sheets for row in each.rows[:_TOP_ROWS] for cell in row)
        texts = [cell for cell in dict.fromkeys(cells) if cell and isinstance(cell, str)]
        return [*texts, COUNT, SPREAD] if self.sheets else []

    def remembered(self, answers: Answers) -> Answers:
        columns = {**answers.columns, "benefit": self.benefit}
        return replace(answers, columns=columns) if self.benefit else answers


def options_for(file: str, options: Options) -> Options:
    """Every sheet is wanted of a file of reviews, whichever were asked for of the list."""
    is_reviews = _names_file((*options.reviews, *options.earlier.reviews), file)
    return replace(options, sheets=()) if is_reviews else options


def _names_file(typed: Sequence[str], file: str) -> bool:
    """Reviews may be in a file of their own, which is then named in place of a sheet."""
    return any(fold(PurePosixPath(each.replace("\\", "/")).name) == fold(file) for each in typed)


def set_aside(books: Sequence[Book], options: Options) -> tuple[list[Book], PanelSheets, Options]:
    """Return the books without their review sheets, those sheets, and the options for the list."""
    if not options.reviews:
        return [*books], PanelSheets(), options
    every = [sheet for book in books for sheet in book.sheets]
    for typed in options.reviews:
        if not any(_is_meant(typed, each) for each in every):
            known = [each.name or each.file for each in every]
            otherwise = "For reviews in a file of their own, give that file after the list's too."
            raise not_found("sheet or file of reviews", typed, known, otherwise)
    meant = [e for e in every if any(_is_meant(typed, e) for typed in options.reviews)]
    rest = (replace(e, sheets=tuple(own for own in e.sheets if own not in meant)) for e in books)
    others = [e for e in rest if e.sheets and not _names_file(options.reviews, e.source.name)]
    if not others or any(fold(e.name or "") in map(fold, options.sheets) for e in meant):
        raise InputError(
            f"{quoted(options.reviews[0])} cannot hold both the reviews and the list. Put the "
            "projects and their costs on a sheet of their own, or in a file of their own."
        )
    panel = PanelSheets(
        tuple(e for e in meant if e.rows or not _names_file(options.reviews, e.file))
    )
    named = options.columns.get("benefit", options.earlier.columns.get("benefit", ()))
    if not (named and {*map(fold, named)} <= {*map(fold, panel.headers)}):
        return others, panel, options
    columns = {**options.columns, "benefit": ()}
    return others, replace(panel, benefit=named), replace(options, columns=columns)


def _is_meant(typed: str, sheet: Sheet) -> bool:
    is_guide = sheet_role(sheet.name or "") == "instructions"
    return fold(typed) == fold(sheet.name or "") or (
        _names_file([typed], sheet.file) and not (is_guide or sheet.hidden)
    )
