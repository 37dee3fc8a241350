"""What the words of a row suggest that it is: a total, another summary or a footnote."""

import re
from collections.abc import Container
from enum import Enum, auto

from portfolio.domain.text import fold
from portfolio.importing import vocabulary
from portfolio.importing.grid import Row
from portfolio.importing.words import phrase_of, tagged, words_of

_SUMMARIES = frozenset(vocabulary.SUMMARY_LABELS.split())
_FOOTNOTE_STARTS = frozenset(vocabulary.FOOTNOTE_STARTS.split())
_FOOTNOTE_MARK = re.compile(r"[*†‡※¹²³]|[(\[]\w[)\]] |\d\) ")
# A piece of every word for a total, so that nearly all rows are cleared by one quick search.
_TOTAL_PIECES = re.compile("tota|sum|somme|gesamt|razem|og[oó][lł]em|cznie|계|총")
_NEUTRAL = {"total", "filler", "project", "digits", "department", "group", "cost", "spending"}


class Label(Enum):
    NONE = auto()
    # "Grand total" or "Total for IT": nothing but words for a total.
    TOTAL = auto()
    # "Total for the new campus" or "Total station upgrade": only the figures can tell.
    MAYBE_TOTAL = auto()


def total_label(cells: Row, groups: Container[str]) -> Label:
    """Judge a row's words. `groups` are the folded names of its departments and sections."""
    texts = [cell for cell in cells if isinstance(cell, str)]
    if not _TOTAL_PIECES.search(" ".join(texts).lower()):
        return Label.NONE
    labels = {_label(text, groups) for text in texts if text}
    return next((each for each in (Label.TOTAL, Label.MAYBE_TOTAL) if each in labels), Label.NONE)


def is_summary(text: str) -> bool:
    """Tell whether a text labels a figure about the whole list, such as its budget or average."""
    return len(text) < 30 and phrase_of(text) in _SUMMARIES


def is_footnote(text: str) -> bool:
    """Tell whether a text starts as a footnote does."""
    start, colon, _ = text.partition(":")
    return bool(_FOOTNOTE_MARK.match(text) or (colon and phrase_of(start) in _FOOTNOTE_STARTS))


def group_key(name: str) -> str:
    """Return a department's or section's name as it would stand in a total's label."""
    return " ".join(words_of(fold(name)))


def _label(text: str, groups: Container[str]) -> Label:
    words = words_of(re.sub(r"(?<=[합소총]) +(?=계)", "", text))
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
    ends = (*terms[:2], terms[-1])
    return Label.MAYBE_TOTAL if any(tag == "total" for _, tag in ends) else Label.NONE
