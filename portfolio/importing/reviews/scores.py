"""Reading the scores of reviews: which columns are criteria, and what each cell says."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from portfolio.domain.base.amounts import ZERO, grouped
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.questions import Choice, flag_for_each, remedies
from portfolio.domain.base.text import counted, fold, quoted
from portfolio.domain.lists.columns import cells_of, header_like, headers_of
from portfolio.domain.lists.reviews import COUNT, SPREAD, Reviews, Score, Scorecard
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.importing.grid import Cell, Fault, line_of, text_of
from portfolio.importing.language.review_words import is_no_score, names_remarks, score_in
from portfolio.importing.language.row_labels import is_rating
from portfolio.importing.notices import Notice, place_of_all
from portfolio.importing.numbers.decimal_mark import proven_mark, writing_of
from portfolio.importing.numbers.figures import MARKS, complaint, is_figure, number_of
from portfolio.importing.options import Options
from portfolio.importing.reviews.rows import ReviewRow
from portfolio.importing.reviews.totals import idle_cells, short_totals

_MOST_RATING_WORDS, _LONGEST_WORD, _MOST_SHOWN = 7, 25, 10
_FEWEST_FOR_A_SCALE, _OFF_THE_SCALE = 10, 3
_SKIP = ("--skip-invalid",)


class _Given(NamedTuple):
    """A cell under one header that is not left out."""

    review: ReviewRow
    cell: Cell
    place: str


def read_scores(
    rows: Sequence[ReviewRow], listed: ProjectList, options: Options, notices: list[Notice]
) -> Reviews:
    scores: dict[ReviewRow, dict[str, Score]] = {row: {} for row in rows}
    criteria, word_cells, faults = [], dict[str, str](), list[tuple[str, Cell]]()
    for header, given in _criteria(rows, listed, options).items():
        is_numeric = _is_numeric(given)
        name = _criterion_name(header, listed)
        criteria.append(name)
        mark = options.decimal or proven_mark(writing_of([each.cell for each in given]))
        for review, cell, place in given:
            if (number := number_of(cell, mark)) is not None:
                scores[review][name] = number
            elif is_figure(cell) or (is_numeric and fold(str(cell)) not in options.rated):
                faults.append((f"{place}: the score {complaint(cell, mark)}.", cell))
            else:
                scores[review][name] = word = line_of(cell)
                word_cells.setdefault(fold(word), place)
        notices += _doubts(name, header, given, scores)
    if not criteria:
        place = place_of_all(row.source.table.sheet for row in rows) if rows else "The reviews"
        raise InputError(f"{place}: no review has a score. Give each criterion a column of them.")
    notices += _left_out(faults, options)
    notices += () if options.scores else short_totals(scores)
    cards = _one_for_each_reviewer(scores, options, notices)
    return Reviews(tuple(criteria), tuple(cards), word_cells)


def _criteria(
    rows: Sequence[ReviewRow], listed: ProjectList, options: Options
) -> dict[str, list[_Given]]:
    """Keep the columns of scores, less what a formula shows for a review that has none."""
    found = {
        header: given
        for header, given in _columns(rows, options).items()
        if not _is_copied(header, given, listed)
        if _is_numeric(given) or _is_scale(header, given, options)
    }
    keys = {fold(header) for header in found}
    idle = {row: idle_cells(row, keys) for row in rows}
    kept = (
        (name, [e for e in own if fold(name) not in idle[e.review]]) for name, own in found.items()
    )
    return {header: given for header, given in kept if given}


def _is_numeric(given: Sequence[_Given]) -> bool:
    return sum(is_figure(each.cell) for each in given) * 2 >= len(given)


def _columns(rows: Sequence[ReviewRow], options: Options) -> dict[str, list[_Given]]:
    """Gather the cells under each header, from all the sheets."""
    found: dict[str, list[_Given]] = defaultdict(list)
    spelled, zeros = dict[str, str](), {fold(each) for each in options.zeros if each}
    for row in (each for each in rows if not each.is_conflicted):
        for key, column in row.source.columns.items():
            header, cell = spelled.setdefault(key, column.header), row.cell(column)
            if isinstance(cell, str) and fold(cell) not in options.rated:
                cell = score_in(cell)
            cell = 0.0 if isinstance(cell, str) and fold(cell) in zeros else cell
            if isinstance(cell, float | Fault) or not is_no_score(cell):
                found[header].append(_Given(row, cell, row.place(column)))
    return {header: found[header] for header in spelled.values() if header in found}


def _is_copied(header: str, given: Sequence[_Given], listed: ProjectList) -> bool:
    """Score sheets often repeat a project's name or its request, and number their own rows."""
    column = given[0].review.source.columns[fold(header)]
    if column.meaning.field in ("id", "name") and column.meaning.exact:
        return True
    if (own := header_like(header, headers_of(listed))) is None:
        return False
    cells = dict(zip((each.id for each in listed.projects), cells_of(listed, own), strict=True))
    return all(_is_same(each.cell, cells[each.review.project]) for each in given)


def _is_same(cell: Cell, own: Score | None) -> bool:
    if isinstance(own, Decimal):
        return any(number_of(cell, mark) == own for mark in MARKS)
    return fold(text_of(cell)) == fold(own or "")


def _is_scale(header: str, given: Sequence[_Given], options: Options) -> bool:
    """Tell a criterion that is rated in words from remarks and dates."""
    words = {fold(each.cell) for each in given if isinstance(each.cell, str)}
    if fold(header) in options.scores:
        return True
    if names_remarks(header):
        return False
    is_short = all(len(e) <= _LONGEST_WORD and not any(map(str.isdigit, e)) for e in words)
    is_rated = any(word in options.rated or is_rating(word) for word in words)
    return is_rated or (is_short and 1 < len(words) <= min(_MOST_RATING_WORDS, len(given) // 2))


def _criterion_name(header: str, listed: ProjectList) -> str:
    """The list's cost and labels keep their headers, as do the two columns that we add."""
    fields = [e for field, own in listed.columns.items() if field != "benefit" for e in own]
    is_taken = header_like(header, [*fields, "Cost", COUNT, SPREAD])
    return f"{header} (reviews)" if is_taken else header


def _doubts(
    name: str, header: str, given: Sequence[_Given], scores: Mapping[ReviewRow, Mapping[str, Score]]
) -> Iterator[str]:
    sheets = dict.fromkeys(row.source for row in scores)
    if lacking := [each.table.sheet for each in sheets if fold(header) not in each.columns]:
        yield f"{place_of_all(lacking)}: the other reviews' column {quoted(header)} is missing."
    read = ((scores[each.review].get(name), each.place) for each in given)
    numbers = sorted((number, place) for number, place in read if isinstance(number, Decimal))
    if len(numbers) >= _FEWEST_FOR_A_SCALE:
        (second, _), (top, place) = numbers[-2:]
        if top > _OFF_THE_SCALE * second > ZERO:
            yield (
                f"{place}: the score {grouped(top)} was counted, though no other in "
                f"{quoted(header)} is above {grouped(second)}."
            )


def _left_out(faults: Sequence[tuple[str, Cell]], options: Options) -> list[str]:
    """Refuse scores that cannot be read, or say that they were left out."""
    lines = [text for text, _ in faults[:_MOST_SHOWN]]
    if more := len(faults) - len(lines):
        lines.append(f"{counted(more, 'more score')} cannot be read.")
    if options.skip_invalid or not faults:
        return [f"{each} Left out." for each in lines]
    words = dict.fromkeys(str(cell) for _, cell in faults if str(cell).replace(" ", "").isalpha())
    flags = flag_for_each("--rating", (f"{word}=NUMBER" for word in words))
    rate = [Choice("Give each word its number", flags, placeholder="NUMBER")] * bool(words)
    raise InputError(
        "\n".join([*lines, 'Correct each cell. For no score, leave it blank or write "COI".']),
        questions=remedies(Choice("Leave such scores out", _SKIP), *rate),
    )


def _one_for_each_reviewer(
    scores: Mapping[ReviewRow, Mapping[str, Score]], options: Options, notices: list[Notice]
) -> list[Scorecard]:
    kept: dict[object, ReviewRow] = {}
    twice = []
    for row, own in scores.items():
        key = (row.project, fold(row.reviewer)) if row.reviewer else row
        if (first := kept.get(key)) and own and scores[first]:
            twice.append(
                f"{row.place(row.source.key)}: {quoted(row.reviewer)} has reviewed "
                f"{quoted(row.project)} twice. The first review is at {_beside(first, row)}."
            )
        if own or first is None:
            kept[key] = row
    if twice and not options.skip_invalid:
        raise InputError(
            "\n".join([*twice[:_MOST_SHOWN], "Keep one review of each."]),
            questions=remedies(Choice("Count only the later one", _SKIP)),
        )
    notices += [f"{each} Only the later one counts." for each in twice]
    names: dict[str, str] = {}
    return [
        Scorecard(row.project, names.setdefault(fold(row.reviewer), row.reviewer), scores[row])
        for row in kept.values()
    ]


def _beside(row: ReviewRow, other: ReviewRow) -> str:
    place = row.place(row.source.key)
    return place.rpartition(", ")[2] if row.source is other.source else place
