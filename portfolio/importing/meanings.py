"""What a header says that its column holds, and a sheet's name that the sheet does."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from portfolio.importing.grid import Cell
from portfolio.importing.vocabulary import RULE_HEADERS, SCALE_NAMES, SHEET_NAMES
from portfolio.importing.words import inverted, phrase_of, tagged, words_of

_BRACKETS = re.compile(r"\([^)]*\)|\[[^\]]*\]")
_PERIOD = re.compile(
    r"""(?<![^\W_])(?:[fs]?fye?|cy|fiscal\ year)[ _']{0,2}(?P<short>\d\d)
        (?:\ ?[-/–]\ ?(?P<to>\d\d))?(?!\d)
      | (?<!\d)(?P<long>(?:19|20)\d\d)(?:-\d\d-\d\d|\ ?[-/–_]\ ?(?P<until>\d{4}|\d\d))?(?!\d)
      | (?<![^\W_])(?:year|yr|y|jahr|ann[ée]e|año|rok|q|quarter|period)[ _.]?\d{1,2}(?!\d)
      | (?<![\d/])[1-4]\d/[1-4]\d(?![\d/])
      | (?<!\d)\d{1,2}(?:차년도|년차)""",
    re.VERBOSE,
)
_SPAN = re.compile(
    r"(?:\d+|three|four|five|six|ten)[- ]?(?:years?|yrs?|jahre|ans|años|lat)\b"
    r"|\b(?:years?|yrs?) ?\d\d? ?(?:-|–|to) ?\d\d?\b"
)
# "Cost (2024 prices)" names a price level, not a year of spending.
_PRICE_LEVEL = re.compile(r"prices|dollars|as of|preis|stand")
# "NPV at 7%" is no percentage, and "Cost/mile" is no cost.
_STATED_RATE = re.compile(
    r"(?:@|\b(?:at|incl|including|inkl|with)\b\.?) ?\d[\d.,]* ?%", re.IGNORECASE
)
_PER_UNIT = re.compile(
    r"/ ?(?=(?:g?sf|sq|ft|mile|km|m[2²]|capita|person|unit|household|user|ton)\b)", re.IGNORECASE
)
_SCALE = re.compile(
    rf"""[$£€¥₩]\ ?(?:[kmb]|mm|mn|bn|'?000'?s?)(?![^\W_]) | \b[kmt]\ ?[$£€] | (?<![\d,.])'?000'?s?\b
       | \([km]\) | \b(?:{"|".join(name for name in SCALE_NAMES if name != "miles")})\b""",
    re.VERBOSE | re.IGNORECASE,
)
# The tags that name each field, the most telling first.
_FIELD_TAGS = {
    "cost": ("cost", "spending", "amount"),
    "benefit": ("benefit", "gain", "value"),
    "department": ("department", "group", "section"),
    "id": ("id", "code", "number"),
    "name": ("title", "project", "description"),
}
_SECTION = {"section", "title", "filler"}
_SHEET_ROLES = inverted(SHEET_NAMES)
_HEADER_ROLES = inverted(RULE_HEADERS)
_COST, _BENEFIT = {"cost", "spending"}, {"benefit", "gain"}


@dataclass(frozen=True)
class Meaning:
    """What can be told from a header alone.

    `exact` says that it has no unknown words; `tier` is 0 for the field's own word. `period` is
    the year that it names, and `total` says that it names a total or a span of years.
    """

    field: str | None
    exact: bool
    tier: int
    period: str | None
    total: bool
    tags: frozenset[str]

    @property
    def bare(self) -> bool:
        """Whether the header names no field and nothing else: "2027", "Total" or "$000"."""
        return self.field is None and self.tags <= {"filler", "total", "project", "digits"}


@lru_cache(maxsize=4096)
def meaning_of(header: str) -> Meaning:
    """Read a header."""
    text = _PER_UNIT.sub(" per ", _STATED_RATE.sub(" ", header[:300]))
    lower = text.lower()
    periods = [] if _PRICE_LEVEL.search(lower) else list(_PERIOD.finditer(lower))
    years = [each for each in periods if each["long"] or each["short"]]
    spans = len(years) > 1 or any(map(_is_span, years)) or bool(_SPAN.search(lower))
    if periods or spans:
        text = _SPAN.sub(" ", _PERIOD.sub(" ", lower))
    period = " ".join(each[0] for each in periods) if periods and not spans else None

    everywhere = _tags(text)
    # Brackets hold units and remarks: they may rule a field out, but name one only as a last hope.
    tags = _tags(_BRACKETS.sub(" ", text)) | (everywhere & {"derived", "outside"})
    if tags <= {"filler"}:
        tags = everywhere
    if period:
        tags -= {"outside"}  # "2031 and later" is one of the years
    total = spans or "total" in tags
    field = _field(tags, is_amount=total or period is not None)
    tiers = (tier for tier, tag in enumerate(_FIELD_TAGS.get(field or "", ())) if tag in tags)
    exact = not tags & {"unknown", "digits"}
    return Meaning(field, exact, next(tiers, 0), period, total, tags)


def fields_named(cells: Iterable[Cell], *, exactly: bool = False) -> set[str]:
    """Return the fields that some cells would name if they were headers."""
    meanings = (meaning_of(cell) for cell in cells if isinstance(cell, str) and cell)
    return {each.field for each in meanings if each.field and (each.exact or not exactly)}


def sheet_role(name: str) -> str | None:
    """Return what a sheet is for, if its name says so."""
    return _SHEET_ROLES.get(phrase_of(name))


def header_role(header: str) -> str | None:
    """Return the kind of rule column that a header names. Remarks in brackets do not count."""
    return _HEADER_ROLES.get(phrase_of(_BRACKETS.sub("", header[:300])))


def scale_named(text: str) -> str | None:
    """Return the words by which a text says that amounts are in thousands or millions."""
    found = _SCALE.search(text[:300])
    return found[0] if found else None


def _tags(text: str) -> frozenset[str]:
    return frozenset(tag for _, tag in tagged(words_of(text)))


def _is_span(period: re.Match[str]) -> bool:
    first, last = period["long"] or period["short"], period["until"] or period["to"]
    is_month = last is not None and len(last) == 2 and int(last) <= 12 < int(first) % 100
    return last is not None and not is_month and (int(last) - int(first)) % 100 > 1


def _field(tags: frozenset[str], is_amount: bool) -> str | None:
    if "aside" in tags:
        return None
    if tags & {*_FIELD_TAGS["cost"], *_FIELD_TAGS["benefit"]}:
        return _amount_field(tags)
    if is_amount or "derived" in tags:
        return None
    if tags & {"department", "group"} or ("section" in tags and tags <= _SECTION):
        return "department"
    if "title" not in tags and tags & {*_FIELD_TAGS["id"]}:
        return "id"
    return "name" if tags & {*_FIELD_TAGS["name"]} else None


def _amount_field(tags: frozenset[str]) -> str | None:
    # A header with both, such as "Benefit/Cost", is a ratio.
    is_ratio = tags & _COST and tags & _BENEFIT
    if is_ratio or tags & {"derived", "outside", "id", "code", "title", "description"}:
        return None
    if tags & _BENEFIT:
        return "benefit"
    if tags & {*_COST, "amount"}:
        return None if "number" in tags else "cost"
    return None if "unknown" in tags else "benefit"
