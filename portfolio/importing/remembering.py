"""Keeping the user's answers by header and label, and finding their places in the next file."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import PurePath

from portfolio.domain.base.text import fold, quoted, some_of
from portfolio.domain.lists.answers import Answers, RowAnswer
from portfolio.domain.results.next_year import TITLE
from portfolio.importing.columns.naming import has_own_header
from portfolio.importing.formats import Book
from portfolio.importing.grid import Area, Row, Sheet, filled, text_of
from portfolio.importing.numbers.figures import words_in
from portfolio.importing.options import Options
from portfolio.importing.rows.accounting import Account
from portfolio.importing.rows.entries import Entry

INVALID = "invalid"


def recalled(options: Options, books: Sequence[Book], warnings: list[str]) -> Options:
    """Take up the earlier choice of sheets and table, unless the user now makes another."""
    sheets = [sheet for book in books for sheet in book.sheets]
    if any(sheet.rows and TITLE in sheet.rows[0] for sheet in sheets):
        options = _without_the_old_layout(options)
    earlier = options.earlier
    names = {fold(sheet.name or "") for sheet in sheets}
    if lost := [quoted(e) for e in (*earlier.sheets, *earlier.joins) if fold(e) not in names]:
        warnings.append(f"The sheets were chosen anew, as {some_of(lost)} is no longer there.")
        earlier = replace(earlier, sheets=(), joins=())
    earlier = replace(earlier, rows=tuple(_in_its_file(each, sheets) for each in earlier.rows))
    options = replace(_with_reviews(options, earlier, sheets, warnings), earlier=earlier)
    if options.sheets and set(map(fold, options.sheets)) != set(map(fold, earlier.sheets)):
        return options
    options = replace(options, sheets=options.sheets or earlier.sheets)
    if earlier.table and not options.area:
        own = [e for e in sheets if not earlier.sheets or e.name in options.sheets]
        found = [area for sheet in own if (area := _area(sheet, earlier.table))]
        options = replace(options, area=found[0] if len(found) == 1 else None)
        if options.area is None:
            warnings.append("The table was sought anew, as its earlier header or end is not there.")
    return replace(options, transpose=options.transpose or earlier.transpose)


def _with_reviews(
    options: Options, earlier: Answers, sheets: Sequence[Sheet], warnings: list[str]
) -> Options:
    """A sheet is either joined or read as reviews, and what is said now overrules the rest."""
    names = {fold(name) for each in sheets for name in (each.name or "", each.file)}
    taken = {fold(each) for each in (*options.joins, *options.sheets, *options.ignored)}
    kept = [each for each in earlier.reviews if fold(each) not in taken and not options.reviews]
    if lost := [each for each in kept if fold(PurePath(each).name) not in names]:
        gone = some_of([quoted(each) for each in lost])
        warnings.append(f"The reviews in {gone} are no longer there, and no longer count.")
    reviews = options.reviews or tuple(each for each in kept if each not in lost)
    joins = (e for e in options.joins or earlier.joins if fold(e) not in map(fold, reviews))
    return replace(options, joins=tuple(joins), reviews=reviews)


def _without_the_old_layout(options: Options) -> Options:
    """A rolled workbook has one plain table, however last year's files were laid out."""
    old = options.earlier
    is_recalled = old.columns.get("department") == (options.department_source,)
    columns = {
        field: headers
        for field, headers in old.columns.items()
        if field != "cost" and not (field == "department" and is_recalled)
    }
    rows = tuple(each for each in old.rows if each.sheet == "Projects")
    earlier = replace(
        old, sheets=(), table=(), joins=(), reviews=(), transpose=False, columns=columns, rows=rows
    )
    source = None if is_recalled else options.department_source
    return replace(options, earlier=earlier, department_source=source)


def _in_its_file(answer: RowAnswer, sheets: Sequence[Sheet]) -> RowAnswer:
    """Follow a row into a file that was renamed, if only one file has such a row."""
    files = {sheet.file for sheet in sheets}
    if answer.file in files or (answer.file is None and len(files) == 1):
        return answer
    homes = {e.file for e in sheets if _is_on(answer, e) and _Labels(e).row_of(answer) is not None}
    return replace(answer, file=homes.pop() if len(homes) == 1 else "")


def _is_on(answer: RowAnswer, sheet: Sheet) -> bool:
    return fold(answer.sheet or "") in ("", fold(sheet.name or ""))


def overruled_rows(sheet: Sheet, options: Options) -> dict[int, str]:
    """Return the roles that the user gave a sheet's rows, now or in an earlier import."""
    index = _Labels(sheet)
    earlier = (e for e in options.earlier.rows if _is_on(e, sheet) and e.file in (None, sheet.file))
    roles = {row: each.role for each in earlier if (row := index.row_of(each)) is not None}
    for choice in options.rows:
        if choice.is_about(sheet):
            roles |= dict.fromkeys(
                range(len(sheet.rows))[choice.rows.start : choice.rows.stop], choice.role
            )
    return roles


def answers_of(accounts: Sequence[Account], books: Sequence[Book], options: Options) -> Answers:
    """Return what the next version can reuse. What only a position names is not kept."""
    layouts = [each.layout for each in accounts if each.projects]
    columns = {
        field: tuple(column.header for column in decision.columns)
        for field, decision in layouts[0].decisions.items()
        if decision.is_answered
        and all(has_own_header(layouts[0].table, column) for column in decision.columns)
    }
    columns |= {"department": (options.department_source,)} if options.department_source else {}
    blanks = ((each, *blank) for each in layouts for blank in each.blanks(options).items())
    first = layouts[0].table.sheet
    whole = next(
        e for book in books for e in book.sheets if (e.file, e.name) == (first.file, first.name)
    )
    return Answers(
        sheets=options.sheets,
        table=_landmarks(whole, options.area) if options.area else (),
        joins=options.joins,
        columns=columns,
        rows=tuple(each for own in accounts for each in _row_answers(own, len(books) > 1)),
        zeros=options.zeros,
        decimal=options.decimal or options.earlier.decimal,
        encoding=options.encoding or options.earlier.encoding,
        transpose=options.transpose,
        unit=options.unit,
        blanks={e.header: meaning for own, e, meaning in blanks if has_own_header(own.table, e)},
        ignored=options.ignored,
        reviews=options.reviews,
    )


def reuse_warnings(earlier: Answers, now: Answers, options: Options) -> Iterator[str]:
    """Say which earlier answers were reused, and which rows could not be found again."""
    kept = {(each.label, each.role) for each in now.rows}
    decided = [each for each in earlier.rows if each.role != INVALID]
    fields = earlier.columns.keys() & now.columns.keys() - options.columns.keys()
    blanks = (e for e in earlier.blanks.items() & now.blanks.items() if e[0] not in options.blanks)
    reused = [
        *(f"the {field}" for field in fields),
        *(f"a blank {quoted(header)} as {meaning}" for header, meaning in blanks),
        *(f"{quoted(each)} as unused" for each in earlier.ignored if each in now.ignored),
        *(
            f"{quoted(e.label or e.under)} as {e.role}"
            for e in decided
            if (e.label, e.role) in kept
        ),
    ]
    if reused:
        yield f"Answers of the last import were reused for {some_of(sorted(reused))}."
    labels = {each.label for each in now.rows}
    if lost := [quoted(each.label or each.under) for each in decided if each.label not in labels]:
        yield f"The earlier answer about {some_of(lost)} fits no one row, and was dropped."


class _Labels:
    """Finds a sheet's rows by the texts in them."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet

    @cached_property
    def _rows(self) -> dict[str, list[int]]:
        rows = defaultdict(list)
        for row, cells in enumerate(self._sheet.rows):
            for text in {fold(cell) for cell in cells if cell and isinstance(cell, str)}:
                rows[text].append(row)
        return rows

    @cached_property
    def _wordless(self) -> list[int]:
        return [at for at, row in enumerate(self._sheet.rows) if filled(row) and not words_in(row)]

    def row_of(self, answer: RowAnswer) -> int | None:
        """Find the one row with a label, or the first such from the one row that it is `under`."""
        found = self._rows.get(fold(answer.label), []) if answer.label else self._wordless
        if not answer.under:
            return found[0] if len(found) == 1 else None
        tops = self._rows.get(fold(answer.under), [])
        if len(both := set(tops).intersection(found)) == 1:
            return both.pop()
        return next((row for row in found if row > tops[0]), None) if len(tops) == 1 else None


def _row_answers(account: Account, names_file: bool) -> Iterator[RowAnswer]:
    table, entries = account.layout.table, account.ledger.entries
    roles = {e.row: INVALID for e in account.unreadable if not any(p.blank for p in e.problems)}
    roles |= {row: role for row, role in table.overruled.items() if role != INVALID}
    index, file = _Labels(table.sheet), table.sheet.file if names_file else None
    for entry in (each for each in entries if each.row in roles):
        label, name = _label(entry), table.sheet.name if table.address else None
        above = (_label(e) for e in reversed(entries[max(0, entry.position - 20) : entry.position]))
        contexts = [
            *([""] if label else []),
            *(e for e in entry.words if e != label),
            *filter(None, above),
        ]
        answers = (RowAnswer(name, label, under, roles[entry.row], file) for under in contexts)
        if found := next((each for each in answers if index.row_of(each) == entry.row), None):
            yield found


def _label(entry: Entry) -> str:
    return entry.name if entry.name else next(iter(entry.words), "")


def _line(cells: Row) -> str:
    return fold(" ".join(words_in(cells)))


def _landmarks(sheet: Sheet, area: Area) -> tuple[str, ...]:
    """Describe a range: its first row's words, those above and below it, and its side headers."""
    used = [row for row, cells in enumerate(sheet.rows) if filled(cells)]
    top = next((row for row in used if row >= area.top), None)
    if top is None:
        return ()
    above = [_line(sheet.rows[row]) for row in used if row < top][-1:]
    below = [_line(sheet.rows[row]) or "#" for row in used if row > area.bottom][:1]
    cells = sheet.rows[top]
    inside = [at for at in filled(cells) if area.left <= at <= area.right] or [0]
    is_cut = (any(filled(each[: area.left]) for each in sheet.rows), area.right + 1 < len(cells))
    sides = [
        text_of(cells[at]) * cut for at, cut in zip((inside[0], inside[-1]), is_cut, strict=True)
    ]
    landmarks = (_line(cells), "".join(above), "".join(below), *sides)
    return landmarks if _area(sheet, landmarks) else ()


def _area(sheet: Sheet, landmarks: Sequence[str]) -> Area | None:
    header, above, below, left, right = landmarks
    lines = {row: _line(cells) for row, cells in enumerate(sheet.rows) if filled(cells)}
    before = dict(zip(lines, ["", *lines.values()], strict=False))
    tops = [row for row, line in lines.items() if line == header]
    tops = tops if len(tops) == 1 else [row for row in tops if before[row] == above]
    if len(tops) != 1:
        return None
    ends = (row for row, line in lines.items() if row > tops[0] and line == below)
    end = next(ends, None) if below else len(sheet.rows)
    texts = list(map(text_of, sheet.rows[tops[0]]))
    if end is None or any(side and texts.count(side) != 1 for side in (left, right)):
        return None
    return Area(
        tops[0],
        texts.index(left) if left else 0,
        end - 1,
        texts.index(right) if right else len(texts),
    )
