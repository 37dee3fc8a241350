"""What the words of a row suggest: a total, a heading, a note, a stage or a source of money."""

import re
from collections.abc import Container, Sequence
from enum import IntEnum
from functools import cache, lru_cache
from itertools import groupby
from operator import itemgetter

from portfolio.importing.grid import Row, line_of
from portfolio.importing.language import cell_words
from portfolio.importing.language.header_meaning import meaning_of
from portfolio.importing.language.header_words import HEADER_TERMS
from portfolio.importing.language.splitting import (
    UNSPACED,
    inverted,
    phrase_of,
    tagged,
    terms,
    unaccented,
    words_of,
)

_SUMMARIES = terms(cell_words.SUMMARY_LABELS)
_WHOLES = terms(cell_words.WHOLE_LIST_LABELS)
_WORKS = terms(cell_words.WORKS)
_FINANCING = terms(cell_words.FINANCING_WORDS)
_FINANCING_HEADINGS = terms(cell_words.FINANCING_HEADINGS)
_MONEY = terms(cell_words.MONEY_WORDS)
_STREETS = terms(cell_words.STREETS)
_PHASES = terms(cell_words.PHASES)
_RATINGS = terms(cell_words.RATINGS)
_PLACEHOLDERS = terms(cell_words.PLACEHOLDERS)
_FOOTNOTE_STARTS = terms(cell_words.FOOTNOTE_STARTS)
_ANSWERS = inverted(cell_words.ANSWERS)
_FOOTNOTE_MARK = re.compile(r"[*†‡※¹²³]|[(\[]\w[)\]] |\d\) ")
_PARTS = terms(cell_words.PART_STARTS)
_PART = re.compile(rf"(?:{'|'.join(_PARTS)})(?:_|$|(?<=[{UNSPACED}]))")
# The start of every word for a total, so that nearly all rows are cleared by one quick search.
_TOTAL_STARTS = {term.replace("_", " ")[:5] for term in terms(HEADER_TERMS["total"]) | _WHOLES}
# Grouped by first letter, because `re` tries every alternative at every place.
_ANY_TOTAL = re.compile(
    "|".join(
        f"{first}(?:{'|'.join(start[1:] for start in starts)})"
        for first, starts in groupby(sorted(_TOTAL_STARTS), key=itemgetter(0))
    )
)
_NEUTRAL = {"total", "filler", "digits", "project", "cost", "spending", "amount"}
_NEUTRAL |= {"department", "group", "section"}
_LONGEST_LABEL, _LONGEST_OPENING = 30, 8


class TotalWords(IntEnum):
    NONE = 0
    # "Total for the new campus" or "Total rewards".
    SOME = 1
    # "Grand total" or "Total for IT".
    ONLY = 2


def mentions_total(cells: Row) -> bool:
    """Tell quickly whether some cells could hold a word for a total."""
    text = " ".join([cell for cell in cells if isinstance(cell, str)])
    return _ANY_TOTAL.search(unaccented(text)) is not None


def total_words(texts: Sequence[str], groups: Container[str] = ()) -> TotalWords:
    """Judge a row's words. `groups` are the phrases that name the table's departments."""
    if not mentions_total(texts):
        return TotalWords.NONE
    return max(_total_words(text, groups) for text in texts)


def is_total(*texts: str) -> bool:
    """Tell whether one of a row's texts has only words for a total."""
    return total_words(texts) is TotalWords.ONLY


def is_summary(text: str) -> bool:
    """Tell whether a text labels a figure about the whole list, such as its budget or average."""
    return _is_one_of(text, _SUMMARIES)


def heads_financing(text: str) -> bool:
    """Tell whether a heading can only stand over sources of money."""
    return _is_one_of(text, _FINANCING_HEADINGS)


def is_phase(text: str) -> bool:
    """Tell whether a text names only a stage of some project, such as "Design"."""
    return _is_one_of(text, _PHASES)


def is_rating(text: str) -> bool:
    return _is_one_of(text, _RATINGS)


def is_placeholder(code: str) -> bool:
    """Tell whether an ID is one such as "TBD" or "?", which many projects may share."""
    return not any(map(str.isalnum, code)) or _is_one_of(code, _PLACEHOLDERS)


def mentions_financing(text: str) -> bool:
    """Tell whether a heading or a total could be that of the sources of money."""
    return not _FINANCING.isdisjoint(words_of(text))


def names_money(text: str) -> bool:
    """Tell whether a text names a kind of money, such as a grant or a loan."""
    return not _MONEY.isdisjoint(words_of(text))


def is_code(text: str) -> bool:
    """Tell whether a text is one word with a digit in it, as "IT-03" is."""
    return " " not in text and any(map(str.isdigit, text))


def is_address(text: str) -> bool:
    """Tell whether a text has both a word for a street and a number."""
    return any(map(str.isdigit, text)) and not _STREETS.isdisjoint(words_of(text))


def starts_a_part(name: str) -> bool:
    """Spot a row such as "of which grant-funded"."""
    return _opening(name) in _openings(_PARTS) and bool(
        _PART.match(phrase_of(name[:_LONGEST_LABEL]))
    )


def is_footnote(text: str) -> bool:
    """Tell whether a text starts as a footnote does."""
    start, colon, _ = text.partition(":")
    return bool(_FOOTNOTE_MARK.match(text) or (colon and phrase_of(start) in _FOOTNOTE_STARTS))


def answer_of(text: str) -> str | None:
    """Return "yes", "no", "must" or "exclude", if a cell says one. A dash says no."""
    return _ANSWERS.get(phrase_of(text) or text) if text.strip("-–— ") else "no"


def heading_of(cells: Row) -> str | None:
    """Return the text that stands alone in a row, less any "Department:" before it."""
    texts = [line_of(cell) for cell in dict.fromkeys(cells) if cell != ""]
    start, _, rest = " ".join(texts).partition(":")
    if rest.strip() and len(texts) < 3:
        meaning = meaning_of(start)
        if meaning.field == "department" and meaning.exact:
            return rest.strip()
    return texts[0].rstrip(": ") if len(texts) == 1 else None


def _is_one_of(text: str, labels: frozenset[str]) -> bool:
    is_near = len(text) < _LONGEST_LABEL and _opening(text) in _openings(labels)
    return is_near and phrase_of(text) in labels


def _opening(text: str) -> str:
    """Return a text's first letters, by which nearly every row is cleared at once."""
    return _folded_opening(text[:_LONGEST_OPENING])


@lru_cache(maxsize=4096)
def _folded_opening(start: str) -> str:
    first = "".join(words_of(start)[:1])
    return first[: 1 if re.match(f"[{UNSPACED}]", first) else 4]


@cache
def _openings(labels: frozenset[str]) -> frozenset[str]:
    return frozenset(map(_opening, labels))


def _total_words(text: str, groups: Container[str]) -> TotalWords:
    words = words_of(text)
    if "_".join(words) in _WHOLES:
        return TotalWords.ONLY
    found = list(tagged(words))
    if not any(tag == "total" for _, tag in found):
        return TotalWords.NONE
    if all(tag in _NEUTRAL for _, tag in found):
        return TotalWords.ONLY
    for start in range(4):
        for stop in range(max(start + 1, len(words) - 2), len(words) + 1):
            rest = [tag for _, tag in tagged(words[:start] + words[stop:])]
            if "total" in rest and set(rest) <= _NEUTRAL and "_".join(words[start:stop]) in groups:
                return TotalWords.ONLY
    if words[-1] in _WORKS:
        return TotalWords.NONE  # "Total station upgrade"
    ends = (*found[:2], found[-1])
    # One syllable for a total also occurs inside many ordinary Korean words.
    is_apart = any(tag == "total" and (len(term) > 1 or term in words) for term, tag in ends)
    return TotalWords.SOME if is_apart else TotalWords.NONE
