"""What the words of a row or a sheet's name suggest: a total, a heading, a note or a copy."""

import re
from collections.abc import Container, Sequence
from enum import Enum, auto

from portfolio.domain.text import fold
from portfolio.importing import vocabulary
from portfolio.importing.grid import Row, text_of
from portfolio.importing.meanings import meaning_of
from portfolio.importing.words import phrase_of, tagged, words_of

_SUMMARIES = frozenset(vocabulary.SUMMARY_LABELS.split())
_FOOTNOTE_STARTS = frozenset(vocabulary.FOOTNOTE_STARTS.split())
_FOOTNOTE_MARK = re.compile(r"[*†‡※¹²³]|[(\[]\w[)\]] |\d\) ")
# A piece of every word for a total, so that nearly all rows are cleared by one quick search.
_TOTAL_PIECES = re.compile(
    "tota|sum|somme|gesamt|razem|og[oó][lł]em|cznie|bertrag|forward|all |overall|celkem|spolu"
    "|yhteens|sszesen|toplam|ukupno|i alt|итого|всего|계|총|計|计"
)
_NEUTRAL = {"total", "filler", "digits", "project", "cost", "spending", "amount"}
_NEUTRAL |= {"department", "group", "section"}
_WHOLES = frozenset(vocabulary.WHOLE_LIST_LABELS.split())
_FINANCING = frozenset(vocabulary.FINANCING_WORDS.split())
_FINANCING_HEADINGS = frozenset(vocabulary.FINANCING_HEADINGS.split())
_MONEY = frozenset(vocabulary.MONEY_WORDS.split())
_PART = re.compile(rf"[-–( ]*(?:{vocabulary.PART_STARTS})\b", re.IGNORECASE)
_WORKS = frozenset(vocabulary.WORKS.split())
_VERSIONS = frozenset(vocabulary.VERSION_WORDS.split())
_DEFAULT_SHEET = re.compile(f"(?:{'|'.join(vocabulary.DEFAULT_SHEET_NAMES.split())})_[0-9]+")


class Label(Enum):
    NONE = auto()
    # "Grand total" or "Total for IT": nothing but words for a total.
    TOTAL = auto()
    # "Total for the new campus" or "Total rewards": only the figures can tell.
    MAYBE_TOTAL = auto()


def mentions_total(cells: Row) -> bool:
    """Tell quickly whether some cells could hold a word for a total."""
    text = " ".join([cell for cell in cells if isinstance(cell, str)])
    return _TOTAL_PIECES.search(text.lower()) is not None


def total_label(texts: Sequence[str], groups: Container[str]) -> Label:
    """Judge a row's words. `groups` are the keys of the table's departments and sections."""
    if not mentions_total(texts):
        return Label.NONE
    labels = {_label(text, groups) for text in texts if text}
    return next((each for each in (Label.TOTAL, Label.MAYBE_TOTAL) if each in labels), Label.NONE)


def names_the_whole(name: str) -> bool:
    """Spot a row called "All projects". As a department, the same words are no total."""
    return phrase_of(name) in _WHOLES


def is_summary(text: str) -> bool:
    """Tell whether a text labels a figure about the whole list, such as its budget or average."""
    return len(text) < 30 and phrase_of(text) in _SUMMARIES


def heads_financing(text: str) -> bool:
    """Tell whether a heading can only stand over sources of money."""
    return len(text) < 30 and phrase_of(text) in _FINANCING_HEADINGS


def mentions_financing(text: str) -> bool:
    """Tell whether a heading or a total could be that of the sources of money."""
    return not _FINANCING.isdisjoint(words_of(text))


def names_money(text: str) -> bool:
    """Tell whether a text names a kind of money, such as a grant or a loan."""
    return not _MONEY.isdisjoint(words_of(text))


def is_part(name: str) -> bool:
    """Spot a row such as "of which grant-funded"."""
    return _PART.match(name) is not None


def is_footnote(text: str) -> bool:
    """Tell whether a text starts as a footnote does."""
    start, colon, _ = text.partition(":")
    return bool(_FOOTNOTE_MARK.match(text) or (colon and phrase_of(start) in _FOOTNOTE_STARTS))


def heading_of(cells: Row) -> str | None:
    """Return the text that stands alone in a row, less any "Department:" before it."""
    texts = [" ".join(text_of(cell).split()) for cell in dict.fromkeys(cells) if cell != ""]
    start, _, rest = " ".join(texts).partition(":")
    if rest.strip() and len(texts) < 3:
        meaning = meaning_of(start)
        if meaning.field == "department" and meaning.exact:
            return rest.strip()
    return texts[0].rstrip(": ") if len(texts) == 1 else None


def is_default_sheet_name(name: str) -> bool:
    """Tell whether a sheet has a name such as "Sheet2", which says nothing."""
    return _DEFAULT_SHEET.fullmatch(phrase_of(name)) is not None


def names_a_version(name: str) -> bool:
    """Tell whether a sheet's name is like "Draft", "2027" or "Sheet2", and so no department's."""
    is_copy = name.endswith(")") or not _VERSIONS.isdisjoint(words_of(name))
    return is_copy or meaning_of(name).period is not None or is_default_sheet_name(name)


def group_key(name: str) -> str:
    """Return a department's or section's name as it would stand in a total's label."""
    return " ".join(words_of(fold(name)))


def _label(text: str, groups: Container[str]) -> Label:
    words = words_of(text)
    terms = list(tagged(words))
    if not any(tag == "total" for _, tag in terms):
        return Label.NONE
    if all(tag in _NEUTRAL for _, tag in terms):
        return Label.TOTAL
    for start in range(4):
        for stop in range(max(start + 1, len(words) - 2), len(words) + 1):
            rest = [tag for _, tag in tagged(words[:start] + words[stop:])]
            if "total" in rest and set(rest) <= _NEUTRAL and " ".join(words[start:stop]) in groups:
                return Label.TOTAL
    if words[-1] in _WORKS:
        return Label.NONE  # "Total station upgrade"
    ends = (*terms[:2], terms[-1])
    # One syllable for a total also occurs inside many ordinary Korean words.
    is_apart = any(tag == "total" and (len(term) > 1 or term in words) for term, tag in ends)
    return Label.MAYBE_TOTAL if is_apart else Label.NONE
