"""From the bytes of a text file to its text."""

import codecs
import re
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.questions import Choice, Question
from portfolio.domain.base.text import printable, quoted
from portfolio.importing.formats.refusals import unrelated

# UTF-32 comes first, since one of its marks starts with one of UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "mac_roman": "Western European, Mac",
    "cp850": "Western European, DOS",
    "cp1254": "Turkish",
    "cp1257": "Baltic",
    "cp1251": "Cyrillic",
    "koi8-r": "Cyrillic, Unix",
    "cp866": "Cyrillic, DOS",
    "gb18030": "Simplified Chinese",
    "cp950": "Traditional Chinese",
    "cp932": "Japanese",
    "euc-jp": "Japanese, Unix",
    "cp949": "Korean",
    "cp1253": "Greek",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp874": "Thai",
}
_DECLARED = re.compile(
    rb"""<(?:meta|\?xml)[^>]{0,200}(?:charset|encoding)\s*=\s*["']?([\w-]+)""", re.I
)
# Pages declare these and chardet names them, but files use the wider code pages of Windows.
_WIDER = {"iso8859-1": "cp1252", "gb2312": "gb18030", "shift_jis": "cp932", "euc_kr": "cp949"}
_WIDER |= {"iso8859-9": "cp1254", "big5": "cp950", "big5hkscs": "cp950"}
# A wrong code page yields letters of no one language, which is how the right one is known.
_WESTERN = ("äöüßé", "àâçéèêëîïôùûüœ", "áéíóúñü¿¡", "áàâãçéêíóôõú", "àèéìòù", "åäæöøé")
_CENTRAL = ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíľĺňóôŕšťúýž", "áéíóöőúüű", "ăâîşţ", "čćđšž")
_ALPHABETS: dict[str, tuple[str, ...]] = {"cp1252": _WESTERN, "cp1250": _CENTRAL}
_ALPHABETS |= {"mac_roman": _WESTERN, "cp850": _WESTERN}
_ALPHABETS |= {"cp1254": ("âçğıîöşûü\u0307",), "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž")}
_SIGNS = "\u00a0€£¥§°©®™·•…–—‘’‚“”„«»×½ºª"
_TRAILING_SIGNS = re.compile(r"(?<=[m\d])[²³](?![^\W\d])")
_FOREIGN_WORD = re.compile(r"[^\x00-\x7f]+")
_SIGN_IN_WORD = re.compile(r"(?<=[a-z])[€£¥§°©®•…‚„«»½ºª™](?=[a-z])")
_ACCENTED_RUN = re.compile(r"[À-ž]{2}")
_MIXED_WORD = re.compile(r"[A-Za-z][À-ž]|[À-ž][A-Za-z]")
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19]")
_LEAST_FIT = 0.7
# chardet's guess is taken if it has this much confidence, and this many times that of the next.
_LEAST_CONFIDENCE, _LEAST_LEAD = 0.15, 1.6


@dataclass(frozen=True)
class Decoded:
    text: str
    encoding: str
    warnings: tuple[str, ...] = ()
    questions: tuple[Question, ...] = ()


def decode(file: str, content: bytes, encoding: str | None, earlier: str | None = None) -> Decoded:
    """Return a file's text, with a warning if its encoding was guessed and a question if unsure.

    An `earlier` answer must not garble a file that has since been saved as Unicode.
    """
    if encoding and not _is_encoding(encoding):
        raise _undecodable(f"There is no encoding {quoted(encoding)}.", file, content)
    marked = next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)
    if not (marked or encoding) and (mixed := _mixed(content)):
        warning = f"{printable(file)} mixes UTF-8 and {_label('cp1252')}, and was read as both."
        return Decoded(_text(file, mixed.encode(), "utf-8"), "utf-8", (warning,))
    if known := marked or encoding or _unmarked_unicode(content) or _declared(content) or earlier:
        return Decoded(_text(file, content, known), known)
    _refuse_binary(file, content.decode("latin-1"))
    guess, is_sure = _code_page(content)
    if guess is None:
        raise _undecodable(f"{printable(file)}: the text's encoding cannot be told.", file, content)
    warning = f"{printable(file)} is not UTF-8 and was read as {_label(guess)}."
    questions = () if is_sure else (_which_encoding(file, content, guess),)
    return Decoded(_text(file, content, guess), guess, (warning,), questions)


def _text(file: str, content: bytes, encoding: str) -> str:
    try:
        text = content.decode(encoding)
    except UnicodeError as error:
        line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
        problem = f"{printable(file)}, line {line}: the text is not valid {encoding}."
        raise _undecodable(problem, file, content) from None
    # Some programs end a file with padding, or with the end-of-file character of DOS.
    text = text.rstrip("\x00\x1a").replace("\ufeff", "")
    _refuse_binary(file, text)
    return text.replace("\x00", " ")  # fixed-width exports pad their cells with it


def _undecodable(problem: str, file: str, content: bytes) -> InputError:
    question = _which_encoding(file, content, _unmarked_unicode(content))
    # A byte-order mark wins over any answer.
    can_help = question.options and not content.startswith(tuple(_MARKS))
    advice = "Choose its encoding, or save it" if can_help else "Save the file again"
    return InputError(
        f"{problem}\n{advice} as CSV UTF-8.", questions=[question] if can_help else []
    )


def _which_encoding(file: str, content: bytes, first: str | None) -> Question:
    choices = []
    for name in dict.fromkeys(filter(None, (first, *_ranked(content)))):
        with suppress(UnicodeError):
            cells = re.findall(
                r'[^,;|\t\r\n"<>]+', _foreign_lines(content)[:9_999].decode(name, "ignore")
            )
            sample = dict.fromkeys(printable(each[:40]) for each in cells if not each.isascii())
            content.decode(name)
            choices.append(Choice(_label(name), ("--encoding", name), tuple(sample)[:3]))
    return Question(f"Which encoding shows {printable(file)} rightly?", tuple(choices))


def _label(encoding: str) -> str:
    return f"{encoding} ({_CODE_PAGES.get(encoding, 'Unicode')})"


def _is_encoding(name: str) -> bool:
    try:
        "a".encode(name)
    except (LookupError, ValueError):
        return False
    return True


def _widened(encoding: str) -> str:
    name = codecs.lookup(encoding).name
    return _WIDER.get(name, name)


def _declared(content: bytes) -> str | None:
    """Return the encoding that a web page or an XML document declares, if it can be true."""
    if content.lstrip().startswith(b"<") and (found := _DECLARED.search(content[:9_999])):
        with suppress(LookupError, ValueError):
            name = _widened(found[1].decode())
            return name if content.decode(name).lstrip().startswith("<") else None
    return None


def _unmarked_unicode(content: bytes) -> str | None:
    even, odd = content[0::2].count(0), content[1::2].count(0)
    if max(even, odd) > len(content) / 10 and min(even, odd) < max(even, odd) / 5:
        return "utf-16-le" if odd > even else "utf-16-be"
    text = content.decode("utf-8", "replace")
    broken = text.count("\ufffd") - content.count("\ufffd".encode())
    foreign = len(text) - len(text.encode("ascii", "ignore"))
    # UTF-8 with a few stray bytes is still UTF-8: any code page would garble the rest of it.
    return "utf-8" if broken * 4 <= foreign else None


def _mixed(content: bytes) -> str | None:
    """Read a Western text that was pasted together from UTF-8 and from Windows' code page."""
    text = content.decode("utf-8", "surrogateescape")
    # A character of UTF-8 has several bytes, and a code page seldom forms one by chance.
    if len(content) - len(text) < 3 or not re.search("[\udc80-\udcff]", text):
        return None
    mended = text.translate(dict(enumerate(bytes(range(256)).decode("cp1252", "replace"), 0xDC00)))
    return mended if _latin_fit(mended, "cp1252") > 0.9 else None


def _refuse_binary(file: str, text: str) -> None:
    sample = text[:100_000]
    if len(_BINARY.findall(sample)) > 3 + len(sample) / 50:
        raise unrelated(file, "binary data")


def _foreign_lines(content: bytes) -> bytes:
    return b"\n".join(line for line in content.splitlines() if not line.isascii())


def _ranked(content: bytes) -> dict[str, float]:
    """Return chardet's confidence in each code page that can decode a file, the highest first."""
    import chardet

    lines = _foreign_lines(content)
    found = chardet.detect_all(lines, ignore_threshold=True, include_encodings=_CODE_PAGES)
    rated = {_widened(each["encoding"] or "ascii"): each["confidence"] for each in found[::-1]}
    ranks = {}
    for name in _CODE_PAGES:
        with suppress(UnicodeError):
            lines.decode(name)
            ranks[name] = rated.get(_widened(name), 0.0)
    return dict(sorted(ranks.items(), key=lambda each: -each[1]))


def _code_page(content: bytes) -> tuple[str | None, bool]:
    """Return the likeliest code page, if any is likely, and whether it is beyond doubt.

    chardet is better at telling scripts apart, and the alphabets at a few accented letters.
    """
    lines, ranks = _foreign_lines(content), _ranked(content)
    (leader, confidence), (_, next_confidence), *_ = ranks.items()
    if leader not in _ALPHABETS and confidence >= max(
        _LEAST_CONFIDENCE, _LEAST_LEAD * next_confidence
    ):
        return leader, True
    fits = {"cp949": _korean_fit(lines.decode("cp949"))} if "cp949" in ranks else {}
    fits |= {name: _latin_fit(lines.decode(name), name) for name in _ALPHABETS if name in ranks}
    best = max(fits, key=fits.__getitem__)
    text = lines.decode(best)
    # In a Latin script, accented letters stand among plain ones.
    is_other_script = _ACCENTED_RUN.search(text) and not _MIXED_WORD.search(text)
    if fits[best] < _LEAST_FIT or (best in _ALPHABETS and is_other_script):
        return None, False
    only_money = best == "cp1252" and set("".join(_FOREIGN_WORD.findall(text))) <= set("€£¥\u00a0")
    return best, only_money or (best in _ALPHABETS and text == lines.decode(leader))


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
