"""What a header says that its column holds, and a sheet's name that the sheet does."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from portfolio.importing.grid import Cell
from portfolio.importing.language import header_words, patterns
from portfolio.importing.language.splitting import inverted, phrase_of, tagged, terms, words_of

_BRACKETS = re.compile(r"\([^)]*\)|\[[^\]]*\]|（[^）]*）")
_COLUMN_NUMBER = re.compile(r"^\d\d?(?:_|[.)] )(?=\D)")
_BILINGUAL = re.compile(r" ?[|/] ")
# The tags that name each field, the most telling first.
_FIELD_TAGS = {
    "cost": ("cost", "spending", "amount"),
    "benefit": ("benefit", "gain", "value"),
    "department": ("department", "group", "section", "proposer"),
    "id": ("id", "code", "number"),
    "name": ("title", "project", "description"),
}
ID_TAGS = frozenset(_FIELD_TAGS["id"])
_COST, _BENEFIT = {"cost", "spending"}, {"benefit", "gain"}
# "Ranking points" are no rank, and an "Amount per project" is no rate.
_HARMLESS_BEFORE = {"rank": "gain", "per": "project"}
_SHEET_ROLES = inverted(header_words.SHEET_NAMES)
_HEADER_ROLES = inverted(header_words.RULE_HEADERS | {"line": header_words.LINE_HEADERS})
_VARIANTS = terms(header_words.VARIANT_HEADERS)
_VARIANT_HINTS = _VARIANTS | terms(header_words.VARIANT_HINTS)
_PAIR_ROLES = {sheet: inverted(own) for sheet, own in header_words.PAIR_HEADERS.items()}
_RESOURCES = terms(header_words.RESOURCE_WORDS)
_APPLICATIONS = terms(header_words.APPLICATION_WORDS)
_BEARINGS = inverted(header_words.BEARING_WORDS)
_VERSIONS = terms(header_words.VERSION_WORDS)
_DEFAULT_SHEET = re.compile(f"(?:{'|'.join(terms(header_words.DEFAULT_SHEET_NAMES))})_[0-9]+")


@dataclass(frozen=True)
class Meaning:
    """What can be told from a header alone.

    `exact` says that it has no unknown words; `tier` is 0 for the field's own word. `period` is
    the year that it names, as written, and `year` a number that grows by one from year to year.
    `total` says that it names a total or a span of years.
    """

    field: str | None
    exact: bool
    tier: int
    period: str | None
    year: int | None
    total: bool
    tags: frozenset[str]

    @property
    def bare(self) -> bool:
        """Whether the header names no field and nothing else: "2027", "Total" or "$000"."""
        return self.field is None and self.tags <= {"filler", "total", "project", "digits"}


@lru_cache(maxsize=4096)
def meaning_of(header: str) -> Meaning:
    """Read a header. One in two languages means what its plainer half does."""
    whole, halves = _meaning_of(header), _BILINGUAL.split(header[:300])
    if whole.tags - {"filler"} == {"project", "section"} and "/" in header:
        return _meaning_of("project")  # "Project / Programme" names either
    # "Total cost / resident" is in one language.
    is_rate = whole.field in ("cost", "benefit") and " " not in halves[-1] and "|" not in header
    if whole.exact or len(halves) != 2 or is_rate:
        return whole
    return next((each for each in map(_meaning_of, halves) if each.exact and each.field), whole)


def _meaning_of(header: str) -> Meaning:
    text = _COLUMN_NUMBER.sub("", header[:300])
    text = patterns.PER_UNIT.sub(" per ", patterns.STATED_RATE.sub(" ", text))
    periods = _periods(text.lower())
    years = [each for each in periods if each["long"] or each["short"]]
    spans = len(years) > 1 or any(map(_is_span, years))
    spans = spans or bool(patterns.SPAN_OF_YEARS.search(text.lower()))
    if periods or spans:
        text = patterns.SPAN_OF_YEARS.sub(" ", patterns.PERIOD.sub(" ", text.lower()))
    period = " ".join(each[0] for each in periods) if periods and not spans else None
    year = int(next(filter(None, periods[0].groups()))) % 100 if period else None

    everywhere = _tags(text)
    # Brackets hold units and remarks: they may rule a field out, but name one only as a last hope.
    tags = _tags(_BRACKETS.sub(" ", text)) | (everywhere & {"derived", "outside"})
    if tags <= {"filler"} and not (period and "unknown" in everywhere):
        tags = everywhere
    if "fiscal" in tags:
        tags = tags - {"fiscal"} | {"spending" if period else "derived"}
    if period:
        tags -= {"outside"}  # "2031 and later" is one of the years
    total = spans or "total" in tags
    field = _field(tags, is_amount=total or period is not None)
    tiers = (tier for tier, tag in enumerate(_FIELD_TAGS.get(field or "", ())) if tag in tags)
    exact = not tags & {"unknown", "digits"}
    return Meaning(field, exact, next(tiers, 0), period, year, total, tags)


def fields_named(cells: Iterable[Cell], *, exactly: bool = False) -> set[str]:
    """Return the fields that some cells would name if they were headers."""
    meanings = (meaning_of(cell) for cell in cells if isinstance(cell, str) and cell)
    return {each.field for each in meanings if each.field and (each.exact or not exactly)}


def header_role(header: str) -> str | None:
    """Return the kind of rule, or of row, that a header names. Remarks in brackets do not count."""
    phrase = phrase_of(_unbracketed(header))
    # "Max delay" is as plain under a band such as "Timing", which its header then starts with.
    is_delay = _HEADER_ROLES.get("_".join(phrase.split("_")[-2:])) == "delay"
    return "delay" if is_delay else _HEADER_ROLES.get(phrase)


def pair_role(sheet: str, header: str) -> str | None:
    """Tell whether a header is the "name" or the "number" of a sheet such as Funds."""
    return _PAIR_ROLES[sheet].get(phrase_of(_unbracketed(header).replace("%", "")))


def names_a_resource(header: str) -> bool:
    return not _RESOURCES.isdisjoint(words_of(header))


def bearing_of(header: str) -> str | None:
    """Tell whether a header names a "status", money "spent" or the like, which bears on a plan."""
    phrase = f"_{phrase_of(_unbracketed(header))}_"
    return next((each for term, each in _BEARINGS.items() if f"_{term}_" in phrase), None)


def names_variants(header: str) -> bool:
    """Tell whether a header is like "Option", "Variant name" or "Project option no."."""
    words = words_of(_unbracketed(header))
    rest = [word for word in words if word not in _VARIANTS]
    return rest != words and _tags(" ".join(rest)) <= {"filler", "title", "project", *ID_TAGS}


def numbers_applications(header: str) -> bool:
    """Tell "App No." and "Bid ref" from "Phone no." and "No. of applications"."""
    first, *rest = words_of(header) or [""]
    tags = _tags(" ".join(rest)) - {"filler"}
    return first in _APPLICATIONS and bool(tags) and tags <= ID_TAGS


def hints_at_variants(header: str) -> bool:
    return not _VARIANT_HINTS.isdisjoint(words_of(header))


def scale_named(text: str) -> str | None:
    """Return the words by which a text says that amounts are in thousands or millions."""
    found = patterns.SCALE.search(text[:300])
    return found[0] if found else None


def sheet_role(name: str) -> str | None:
    """Return what a sheet is for, if its name says so."""
    return _SHEET_ROLES.get(phrase_of(name))


def is_default_sheet_name(name: str) -> bool:
    """Tell whether a sheet has a name such as "Sheet2", which says nothing."""
    return _DEFAULT_SHEET.fullmatch(phrase_of(name)) is not None


def names_a_version(name: str) -> bool:
    """Tell whether a sheet's name is like "Draft", "2027" or "Sheet2", and so no department's."""
    is_copy = name.endswith(")") or not _VERSIONS.isdisjoint(words_of(name))
    return is_copy or meaning_of(name).period is not None or is_default_sheet_name(name)


def _unbracketed(header: str) -> str:
    return _BRACKETS.sub("", header[:300])


def _periods(header: str) -> list[re.Match[str]]:
    """Find the years, less those of a price level. A remark in brackets speaks only of itself."""
    parts = [_BRACKETS.sub(" ", header), *_BRACKETS.findall(header)]
    dated = (part for part in parts if not patterns.PRICE_LEVEL.search(part))
    return list(patterns.PERIOD.finditer(" | ".join(dated)))


def _tags(text: str) -> frozenset[str]:
    tags = [tag for _, tag in tagged(words_of(text))]
    return frozenset(
        tag
        if tag not in _HARMLESS_BEFORE
        else "filler"
        if _HARMLESS_BEFORE[tag] == then
        else "derived"
        for tag, then in pairwise([*tags, ""])
    )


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
    weak = tags & {"section", "proposer"}
    is_alone = tags - weak - {"filler"} in (set(), {"title"}, {"project"})  # "Project county"
    if tags & {"department", "group"} or (weak and is_alone):
        return "department"
    if "title" not in tags and tags & ID_TAGS:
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
    return None if tags & {"unknown", "proposer"} else "benefit"
