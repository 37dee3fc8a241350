"""Splitting text into words, and looking them up in the vocabulary."""

import re
import unicodedata
from collections.abc import Iterator, Mapping

from portfolio.importing import vocabulary

_CAMEL_JOINT = re.compile(r"(?<=[a-z]{2})(?=[A-Z])")
_ACCENTS = re.compile("[\u0300-\u036f\u00ad\u200b\ufeff]")
_WORD = re.compile(r"[^\W\d_]+|\d+|[%✓✔]")
# Korean forms space a word out to fill its cell: "사 업 명".
_SPACED_KOREAN = re.compile(r"(?<![가-힣])[가-힣](?: +[가-힣](?![가-힣]))+")
_LONGEST_PHRASE = 3
_LONGEST_TEXT = 300


def words_of(text: str) -> list[str]:
    """Return a text's words as the vocabulary spells them."""
    text = _CAMEL_JOINT.sub(" ", text[:_LONGEST_TEXT]).casefold().replace("#", " no ")
    if not text.isascii():
        text = unicodedata.normalize("NFKD", text.replace("ł", "l").replace("n°", " no "))
        text = unicodedata.normalize("NFC", _ACCENTS.sub("", text))
        text = _SPACED_KOREAN.sub(lambda found: found[0].replace(" ", ""), text)
    return _WORD.findall(text)


def phrase_of(text: str) -> str:
    """Return a whole text as one term."""
    return "_".join(words_of(text))


def inverted(table: Mapping[str, str]) -> dict[str, str]:
    """Map each term of a vocabulary table to its heading."""
    return {term: heading for heading, terms in table.items() for term in terms.split()}


_UNITS = (*vocabulary.SCALES, *vocabulary.SCALE_NAMES, *vocabulary.CURRENCIES, "s", "000")
_TAGS = dict.fromkeys(_UNITS, "filler") | inverted(vocabulary.HEADER_TERMS)
_ENDINGS = {term[1:]: tag for term, tag in _TAGS.items() if term.startswith("*")}
_BEGINNINGS = {term[:-1]: tag for term, tag in _TAGS.items() if term.endswith("*")}
_KOREAN_TERMS = sorted((term for term in _TAGS if "가" <= term[0] <= "힣"), key=len, reverse=True)
_KOREAN = re.compile(f"{'|'.join(_KOREAN_TERMS)}|.")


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


def _tagged_compound(word: str) -> Iterator[tuple[str, str]]:
    if word.isdigit():
        yield word, "digits"
    elif "가" <= word[-1] <= "힣":
        yield from ((part, _TAGS.get(part, "unknown")) for part in _KOREAN.findall(word))
    else:
        tags = [tag for ending, tag in _ENDINGS.items() if word.endswith(ending)]
        tags += [tag for beginning, tag in _BEGINNINGS.items() if word.startswith(beginning)]
        if word.startswith("gesamt"):
            yield "gesamt", "total"
        yield word, tags[0] if tags else "unknown"
