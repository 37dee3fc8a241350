"""The type of a column, told once from its cells. Its header only parts types that look alike."""

import re
from enum import StrEnum
from itertools import pairwise

from portfolio.importing.columns.sample import Sample
from portfolio.importing.grid import text_of
from portfolio.importing.language import patterns
from portfolio.importing.language.header_meaning import ID_TAGS, numbers_applications
from portfolio.importing.language.row_labels import answer_of, is_address, is_code, is_rating

# Scores stay under the first of these, and most sums of money reach the second.
MOST_POINTS, LEAST_SUM = 1000, 10_000
_DATE = re.compile(r"(?:\d{4}[-/.]\d\d?(?:[-/.]\d\d?)?|\d\d?[-/.]\w{1,3}[-/.]\d{2,4})(?:[ T].*)?")
_DEGREES = re.compile(r"-?\d{1,3}[.,]\d{4,}")
_LONGEST_CATEGORY = 120


class Kind(StrEnum):
    EMPTY = "empty"
    MONEY = "money"
    SCORE = "score"  # points, votes, or whatever a header calls a benefit
    COUNT = "count"  # a rank, a rate, a population: figures that nobody aims for
    CODE = "code"
    DATE = "date"
    PLACE = "place"  # coordinates or street addresses
    MARK = "mark"  # yes or no
    RATING = "rating"  # High or Low
    CATEGORY = "category"
    TEXT = "text"


AMOUNTS = (Kind.MONEY, Kind.SCORE, Kind.COUNT)


def kind_of(column: Sample) -> Kind:
    meaning = column.meaning
    if not column.values:
        return Kind.EMPTY
    # Under a plain "Cost" or "Benefit", most cells may be prose.
    is_plain = meaning.exact and meaning.field in ("cost", "benefit")
    if column.number_share <= (0 if is_plain else 0.3):
        return _kind_of_words(column)
    if _are_years(column, is_plain):
        return Kind.DATE
    if meaning.field == "benefit":
        return Kind.SCORE
    return Kind.MONEY if is_plain else _kind_of_numbers(column)


def _kind_of_numbers(column: Sample) -> Kind:
    meaning, tags = column.meaning, column.meaning.tags
    if set(column.texts) == {"0", "1"} and not meaning.period:
        return Kind.MARK
    is_rate = "derived" in tags and column.usual_size <= 100
    if is_rate or column.nearly_all(lambda text: text.endswith("%")):
        return Kind.PLACE if _are_degrees(column) else _measure(tags)
    # A year in the header makes money of a run of columns, but not of a lone "Index (2018)".
    dated = sum(bool(each.meaning.period) for each in column.table.columns) if meaning.period else 0
    is_lone_year = dated == 1 and tags - {"filler"} == {"unknown"} and not column.currency
    if column.shows_money and not (is_lone_year and column.usual_size < MOST_POINTS):
        return Kind.MONEY
    is_large = column.usual_size >= LEAST_SUM and not tags & ID_TAGS
    # "State" may head a share of the cost, and "Area" square metres.
    if "aside" in tags or (meaning.field == "department" and not (is_large and _are_round(column))):
        repeats = column.variety <= 0.5 and column.nearly_all(lambda text: "." not in text)
        return Kind.CATEGORY if repeats else Kind.CODE
    if _are_degrees(column):
        return Kind.PLACE
    # "Number of jobs" counts something, and "NO" beside "YES" has the votes against.
    answers = (answer_of(each.header) for each in column.table.columns)
    is_headed_as_code = tags & {"id", "code"} or (tags & ID_TAGS and meaning.exact)
    is_headed_as_code = is_headed_as_code or numbers_applications(column.column.header)
    if answer_of(column.column.header) == "no" and "yes" in answers:
        return Kind.SCORE
    if is_headed_as_code or _are_codes(column) or _number_the_rows(column):
        return Kind.CODE
    if "derived" in tags:
        return _measure(tags)
    return Kind.MONEY if is_large else Kind.SCORE


def _measure(tags: frozenset[str]) -> Kind:
    """A "Risk score" or a "Benefit/cost ratio" is never taken for the benefit, but is offered."""
    return Kind.SCORE if tags & {"benefit", "gain", "value"} else Kind.COUNT


def _kind_of_words(column: Sample) -> Kind:
    texts, rows = set(column.texts), len(column.cells)
    answers = set(map(answer_of, texts)) if len(texts) <= 4 else {None}
    is_lettered = len(texts) == 2 and max(map(len, texts)) == 1 and "no" in answers  # O and N
    is_lettered &= not column.meaning.exact  # and not a District's N and S
    if None not in answers or ({"yes", "no"} <= answers and len(texts) == 3) or is_lettered:
        return Kind.MARK
    if column.nearly_all(is_rating):
        return Kind.RATING
    if column.nearly_all(_DATE.fullmatch):
        return Kind.DATE
    if column.nearly_all(is_address, 0.51):
        return Kind.PLACE
    is_coded = column.variety > 0.5 and column.nearly_all(is_code)
    if is_coded or column.nearly_all(lambda text: "://" in text):
        return Kind.CODE
    # A name that is written once over its group leaves most cells blank.
    is_few = len(texts) <= max(rows * 0.75, min(rows - 1, 7))
    is_short = sum(map(len, texts)) <= _LONGEST_CATEGORY * len(texts)
    return Kind.CATEGORY if is_few and is_short else Kind.TEXT


def _are_years(column: Sample, is_plain: bool) -> bool:
    sizes = list(filter(None, column.sizes))
    is_headed = patterns.YEAR_WORD.search(column.column.header) and not column.meaning.period
    is_telling = is_headed or (len(sizes) > 3 and not (is_plain or column.shows_money))
    return bool(is_telling and sizes) and all(1950 <= size <= 2100 for size in sizes)


def _are_degrees(column: Sample) -> bool:
    """The coordinates of one region have many decimals, and differ little."""
    usual = column.usual_size
    near = sum(abs(size - usual) * 4 < usual for size in column.sizes)
    is_alike = 3 < usual <= 180 and near >= sum(map(bool, column.sizes)) * 0.8
    return is_alike and column.nearly_all(_DEGREES.fullmatch, 0.7)


def _are_codes(column: Sample) -> bool:
    """Tell codes from money: codes have leading zeros, or one length and few zero digits."""
    texts = [text for text in column.texts if text.isdigit()]
    if len(texts) < max(3, len(column.texts) * column.number_share * 0.9):
        return False
    if any(len(text) > 1 and text.startswith("0") for text in texts):
        return True
    length = sorted(map(len, texts))[len(texts) // 2]
    is_even = sum(len(text) == length for text in texts) > len(texts) * 0.95
    return is_even and length >= (8 if len(texts) < 20 else 5) and not _are_round(column)


def _are_round(column: Sample) -> bool:
    return column.nearly_all(lambda text: text.endswith("00") or text == "0", 0.26)


def _number_the_rows(column: Sample) -> bool:
    """Row and page numbers go up by ones."""
    first = (text_of(cell) for cell in column.first_cells)
    numbers = [int(text) for text in first if text.isdecimal() and len(text) < 20]
    steps = [after - before for before, after in pairwise(numbers)]
    is_paged = len(steps) > 20 and set(steps) == {0, 1}
    return is_paged or (len(steps) > 3 and steps.count(1) >= len(steps) * 0.8)
