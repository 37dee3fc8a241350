"""Finding the characters that no font has, which Typst would draw as boxes without a word."""

import json
import re
from collections.abc import Iterable
from dataclasses import dataclass

import typst

STAND_IN = "\ufffd"
_PROBE = b"#for each in json(bytes(sys.inputs.characters)) [x#each\\ ]"
_MISSING = re.compile(r'the text `"(.*?)"` could not be displayed')
_ESCAPE = re.compile(r"\\u\{([0-9a-f]+)\}")
_LAST_SURE = "\u017f"  # Typst's own fonts have every Latin letter up to here


@dataclass(frozen=True)
class Coverage:
    needs_system_fonts: bool
    missing: tuple[str, ...]


def coverage_of(text: str) -> Coverage:
    """The computer's fonts are slow to load and differ from one to the next, so they come last."""
    foreign = _missing({each for each in text if each > _LAST_SURE}, with_system_fonts=False)
    return Coverage(bool(foreign), _missing(foreign, with_system_fonts=True))


def _missing(characters: Iterable[str], *, with_system_fonts: bool) -> tuple[str, ...]:
    """An archival PDF may have no missing glyph, so making one names them all."""
    if not (wanted := sorted(characters)):
        return ()
    try:
        typst.compile(
            _PROBE,
            sys_inputs={"characters": json.dumps(wanted, ensure_ascii=False)},
            pdf_standards=["a-2b"],
            ignore_system_fonts=not with_system_fonts,
        )
    except typst.TypstError as error:
        named = "".join(_MISSING.findall(error.diagnostic))
        spelled = set(_ESCAPE.sub(lambda found: chr(int(found[1], 16)), named))
        return tuple(each for each in wanted if each in spelled)
    return ()
