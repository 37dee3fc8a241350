"""From the bytes of a text file to its text."""

import codecs
import re
from collections import Counter

from portfolio.domain.errors import InputError
from portfolio.domain.text import printable, quoted
from portfolio.importing.formats.refusals import unrelated

# UTF-32 comes first, since one of its marks starts with one of UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
# A wrong code page yields letters of no one language, which is how the right one is known.
_WESTERN = ("äöüßé", "àâçéèêëîïôùûüœ", "áéíóúñü¿¡", "áàâãçéêíóôõú", "àèéìòù", "åäæöøé")
_CENTRAL = ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíľĺňóôŕšťúýž", "áéíóöőúüű", "ăâîşţ", "čćđšž")
_ALPHABETS = {"cp1252": _WESTERN, "cp1250": _CENTRAL, "mac_roman": _WESTERN, "cp850": _WESTERN}
_SIGNS = "\u00a0€£¥§°©®™·•…–—‘’‚“”„«»×½ºª"
_TRAILING_SIGNS = re.compile(r"(?<=[m\d])[²³](?![^\W\d])")
_FOREIGN_WORD = re.compile(r"[^\x00-\x7f]+")
_SIGN_IN_WORD = re.compile(r"(?<=[a-z])[€£¥§°©®•…‚„«»½ºª™](?=[a-z])")
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19]")
_LEAST_FIT = 0.7
_ADVICE = "Name its encoding, like --encoding cp1252, or save it as CSV UTF-8."


def decode(file: str, content: bytes, encoding: str | None) -> tuple[str, tuple[str, ...]]:
    """Return a file's text, and a warning if its encoding had to be guessed."""
    marked = next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)
    known = _checked(encoding) if encoding else None
    encoding = marked or known or _unmarked_unicode(content)
    warnings: tuple[str, ...] = ()
    if encoding is None:
        _refuse_binary(file, content.decode("latin-1"))
        encoding = _code_page(file, content)
        warnings = (
            f"{printable(file)} is not UTF-8 and was read as {encoding}. "
            "If names look wrong, give --encoding.",
        )
    try:
        text = content.decode(encoding)
    except UnicodeError as error:
        line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(
            f"{printable(file)}, line {line}: the text is not valid {encoding}.\n{_ADVICE}"
        ) from None
    # Some programs end a file with padding, or with the end-of-file character of DOS.
    text = text.rstrip("\x00\x1a").replace("\ufeff", "")
    _refuse_binary(file, text)
    return text, warnings


def _checked(encoding: str) -> str:
    try:
        "a".encode(encoding)
    except (LookupError, ValueError):
        raise InputError(
            f"There is no encoding {quoted(encoding)}. Try utf-8, utf-16, cp1252, cp1250 or cp949."
        ) from None
    return encoding


def _unmarked_unicode(content: bytes) -> str | None:
    even, odd = content[0::2].count(0), content[1::2].count(0)
    if max(even, odd) > len(content) / 10 and min(even, odd) < max(even, odd) / 5:
        return "utf-16-le" if odd > even else "utf-16-be"
    text = content.decode("utf-8", "replace")
    broken = text.count("\ufffd") - content.count("\ufffd".encode())
    foreign = len(text) - len(text.encode("ascii", "ignore"))
    # UTF-8 with a few stray bytes is still UTF-8: any code page would garble the rest of it.
    return "utf-8" if broken * 4 <= foreign else None


def _refuse_binary(file: str, text: str) -> None:
    sample = text[:100_000]
    if len(_BINARY.findall(sample)) > 3 + len(sample) / 50:
        raise unrelated(file, "binary data")


def _code_page(file: str, content: bytes) -> str:
    lines = b"\n".join(line for line in content.splitlines() if not line.isascii())
    fits = {}
    for encoding in ("cp949", *_ALPHABETS):
        try:
            text = lines.decode(encoding)
        except UnicodeDecodeError:
            continue
        fits[encoding] = _korean_fit(text) if encoding == "cp949" else _latin_fit(text, encoding)
    best = max(fits, key=fits.__getitem__)
    if fits[best] < _LEAST_FIT:
        raise InputError(f"{printable(file)}: the text's encoding cannot be told.\n{_ADVICE}")
    return best


def _korean_fit(text: str) -> float:
    """Return the share of foreign characters that stand in words of everyday Hangul."""
    words = Counter(_FOREIGN_WORD.findall(text))
    # The everyday syllables are the ones that the older EUC-KR holds in two bytes.
    fitting = sum(
        count
        for word, count in words.items()
        for letter in word
        if len(word) > 1 and "가" <= letter <= "힣" and len(letter.encode("euc-kr")) == 2
    )
    return fitting / max(1, sum(len(word) * count for word, count in words.items()))


def _latin_fit(text: str, encoding: str) -> float:
    """Return the share of foreign characters that suit a language written in this code page."""
    words = _FOREIGN_WORD.findall(text)
    # No Latin word has many accented letters in a row, as text in another script would.
    counts = Counter("".join(word for word in words if len(word) < 5).lower())
    signs = sum(counts[sign] for sign in _SIGNS)
    signs += len(_TRAILING_SIGNS.findall(text)) - len(_SIGN_IN_WORD.findall(text))
    alphabets = _ALPHABETS[encoding]
    in_one = max(sum(counts[letter] for letter in alphabet) for alphabet in alphabets)
    in_any = sum(counts[letter] for letter in set("".join(alphabets)))
    return (signs + (in_one + in_any) / 2) / max(1, sum(map(len, words)))
