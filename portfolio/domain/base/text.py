"""Comparing names, and putting users' text into messages."""

import re
import shlex
import sys
import unicodedata
from collections.abc import Sequence

_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u2060\ufeff]")
# Controls, and marks that reorder a line, could make a terminal show what the data does not say.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_PAST_LATIN = re.compile(r"[^\x00-\u02ff]")  # every character before these takes one column
_ACCENTS = re.compile("[\u0300-\u036f]")
# Unicode does not take these letters apart.
_STROKED = str.maketrans({"ł": "l", "ø": "o", "đ": "d", "ħ": "h", "ı": "i", "æ": "ae", "œ": "oe"})
_LINE_BREAKS = re.compile("[\t\r\n\u2028\u2029]+")


def fold(name: str) -> str:
    """Return one form for names that differ only in case, spacing or Unicode form."""
    if not name.isascii():
        name = _INVISIBLE.sub("", unicodedata.normalize("NFKC", name))
    return " ".join(name.casefold().split())


def unaccented(text: str) -> str:
    """Return folded text as it is typed on a keyboard that lacks its accents."""
    text = fold(text)
    if text.isascii():
        return text
    return _ACCENTS.sub("", unicodedata.normalize("NFD", text)).translate(_STROKED)


def printable(text: str) -> str:
    """Return text on one line, with control characters spelled out."""
    if text.isprintable():
        return text
    return _UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], _LINE_BREAKS.sub(" ", text))


def shortened(text: str, width: int) -> str:
    """Return printable text of at most `width` characters."""
    text = printable(text)
    return text if len(text) <= width else text[: width - 3].rstrip() + "..."


def width_of(text: str) -> int:
    """Return the columns that text takes: two for an East Asian letter, none for an accent."""
    if text.isascii():
        return len(text)
    others = _PAST_LATIN.findall(text)
    wide = sum(unicodedata.east_asian_width(each) in "WF" for each in others)
    return len(text) + wide - sum(unicodedata.combining(each) > 0 for each in others)


def quoted(text: str) -> str:
    """Return a user's text as a message shows it."""
    return f'"{shortened(text, 80)}"'


def for_csv(text: str) -> str:
    """Return printable text that a spreadsheet does not take for a formula."""
    text = printable(text)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def for_shell(text: str, *, always: bool = False) -> str:
    """Quote text, where it needs that, for a command that the user may paste."""
    text = printable(text)
    if not always and re.fullmatch(r"[\w.:=/+%-][\w.:=/+%@-]*", text):  # PowerShell splits at ","
        return text
    if sys.platform == "win32":
        return for_powershell(text)
    # Double quotes work in every shell, but do not stop these characters from acting.
    return shlex.quote(text) if set(text) & set('"$`\\!“”„') else f'"{text}"'


def for_powershell(text: str) -> str:
    """Quote text for Windows PowerShell 5.1, and where it can be done for cmd too."""
    if not set(text) & set('"$`“”„'):
        return f'"{text}"'
    # It hands a program the text as it stands, so a double quote needs the program's own escape.
    escaped = re.sub(r'(\\*)"', r'\1\1\\"', text)
    return "'" + re.sub("['‘’‚‛]", r"\g<0>\g<0>", escaped) + "'"


def counted(number: int, noun: str) -> str:
    """Return "1 project" or "1,200 projects"."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def some_of(items: Sequence[str], most: int = 8) -> str:
    """Return "a, b and c", or the first few and a count of the rest."""
    if len(items) > most:
        return f"{', '.join(items[:most])} and {len(items) - most:,} more"
    if len(items) > 1:
        return f"{', '.join(items[:-1])} and {items[-1]}"
    return "".join(items)


def sentence(clause: str) -> str:
    """Return a clause with a capital and a full stop."""
    return f"{clause[:1].upper()}{clause[1:]}."
