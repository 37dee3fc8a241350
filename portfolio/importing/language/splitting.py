"""Splitting text into words, and looking them up in the vocabulary."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from functools import lru_cache

from portfolio.importing.language import number_words
from portfolio.importing.language.header_words import HEADER_TERMS

_CAMEL_JOINT = re.compile(r"(?<=[a-z]{2})(?=[A-Z])")
_ACCENTS = re.compile("[\u0300-\u036f\u00ad\u200b\ufeff]")
_WORD = re.compile(r"[^\W\d_]+|\d+|[%✓✔]")
UNSPACED = "\u3040-\u30ff\u4e00-\u9fff가-힣"  # scripts that need no space between words
_IS_UNSPACED = re.compile(f"[{UNSPACED}]")
# Forms space such a word out to fill its cell: "사 업 명".
# It is slow to compile, so that is left to its first use.
_SPACED_OUT = f"(?<![{UNSPACED}])[{UNSPACED}](?: +[{UNSPACED}](?![{UNSPACED}]))+"
_LONGEST_PHRASE = 3
_LONGEST_TEXT = 300
_SHORTEST_PIECE = 4


def unaccented(text: str) -> str:
    """Return text in lower case, without accents, as the vocabulary is compared."""
    text = text.casefold()
    if text.isascii():
        return text
    text = unicodedata.normalize(
        "NFKD", text.replace("ł", "l").replace("n°", " no ").replace("№", " no ")
    )
    text = unicodedata.normalize("NFC", _ACCENTS.sub("", text))
    if " " in text and _IS_UNSPACED.search(text):
        return re.sub(_SPACED_OUT, lambda found: found[0].replace(" ", ""), text)
    return text


def words_of(text: str) -> list[str]:
    """Return a text's words as the vocabulary spells them."""
    return _WORD.findall(
        unaccented(_CAMEL_JOINT.sub(" ", text[:_LONGEST_TEXT]).replace("#", " no "))
    )


def phrase_of(text: str) -> str:
    """Return a whole text as one term."""
    return "_".join(words_of(text))


def terms(listed: str) -> frozenset[str]:
    """Return the terms of one list of the vocabulary."""
    return frozenset(map(unaccented, listed.split()))


def inverted(table: Mapping[str, str]) -> dict[str, str]:
    """Map each term of a vocabulary table to its heading."""
    return {term: heading for heading, listed in table.items() for term in sorted(terms(listed))}


_UNITS = " ".join((*number_words.SCALES, number_words.SCALE_NAMES, number_words.CURRENCIES))
_TAGS = dict.fromkeys(terms(f"{_UNITS} s 000 miles"), "filler") | inverted(HEADER_TERMS)
_ENDINGS = {term[1:]: tag for term, tag in _TAGS.items() if term.startswith("*")}
_BEGINNINGS = {term[:-1]: tag for term, tag in _TAGS.items() if term.endswith("*")}
_UNSPACED_TERM = re.compile(
    "|".join([*sorted(filter(_IS_UNSPACED.match, _TAGS), key=len, reverse=True), "."])
)


def tagged(words: list[str]) -> Iterator[tuple[str, str]]:
    """Yield each term with its heading in the vocabulary, or else with "digits" or "unknown"."""
    at = 0
    while at < len(words):
        for length in range(min(_LONGEST_PHRASE, len(words) - at), 0, -1):
            phrase = "_".join(words[at : at + length])
            if phrase in _TAGS:
                yield phrase, _TAGS[phrase]
                break
        else:
            yield from _tagged_compound(words[at])
        at += length


@lru_cache(maxsize=4096)
def _tagged_compound(word: str) -> list[tuple[str, str]]:
    if word.isdigit():
        return [(word, "digits")]
    if _IS_UNSPACED.search(word):
        return [(part, _TAGS.get(part, "unknown")) for part in _UNSPACED_TERM.findall(word)]
    for cut in range(_SHORTEST_PIECE, len(word) - _SHORTEST_PIECE + 1):
        if word[:cut] in _TAGS and word[cut:] in _TAGS:  # run together: "allocationamount"
            return [(part, _TAGS[part]) for part in (word[:cut], word[cut:])]
    tags = [tag for ending, tag in _ENDINGS.items() if word.endswith(ending)]
    tags += [tag for beginning, tag in _BEGINNINGS.items() if word.startswith(beginning)]
    whole = [("gesamt", "total")] if word.startswith("gesamt") else []
    return [*whole, (word, tags[0] if tags else "unknown")]
