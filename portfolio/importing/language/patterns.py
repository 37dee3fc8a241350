"""The patterns that have words of some language in them."""

import re

from portfolio.importing.language.cell_words import PAGE_WORDS
from portfolio.importing.language.number_words import CURRENCIES, CURRENCY_SIGNS, SCALE_NAMES


def any_of(words: str) -> str:
    """Return a pattern for any of some words, trying the longest first."""
    return "|".join(map(re.escape, sorted(words.split(), key=len, reverse=True)))


PERIOD = re.compile(
    r"""(?<![^\W_])(?:[fs]?fye?|cy|fiscal\ year)[ _']{0,2}(?P<short>\d\d)
        (?:\ ?[-/–]\ ?(?P<to>\d\d))?(?!\d)
      | (?<!\d)(?P<long>(?:19|20)\d\d)(?:-\d\d-\d\d|\ ?[-/–_]\ ?(?P<until>\d{4}|\d\d))?(?!\d)
      | (?<![^\W_])(?:year|yr|y|jahr|ann[ée]e|a[ñn]n?o|rok|q|quarter|period)
        [ _.]?(?P<nth>\d{1,2})(?!\d)
      | (?<![\d/])(?P<split>[1-4]\d)/[1-4]\d(?![\d/])
      | (?<!\d)(?P<korean>\d{1,2})(?:차년도|년차)""",
    re.VERBOSE,
)
SPAN_OF_YEARS = re.compile(
    r"(?:\d+|three|four|five|six|ten)[- ]?(?:years?|yrs?|jahre|ans|años|lat)\b"
    r"|\b(?:years?|yrs?) ?\d\d? ?(?:-|–|to) ?\d\d?\b"
)
YEAR_WORD = re.compile(
    r"year|\bfy\b|jahr|ann[ée]e|año|\bann?o\b|\brok|jaar|год|년도|연도|年度", re.I
)
# "Cost (2024 prices)" names a price level, not a year of spending.
PRICE_LEVEL = re.compile(r"prices|dollars|as of|preis|stand\b")
# "NPV at 7%" is no percentage, and "Cost/mile" is no cost.
STATED_RATE = re.compile(r"(?:@|\b(?:at|incl|including|inkl|with)\b\.?) ?\d[\d.,]* ?%", re.I)
PER_UNIT = re.compile(
    r"/ ?(?=(?:g?sf|sq|ft|mile|km|m[2²]|capita|person|unit|household|user|ton)\b)", re.I
)
# What is asked of the planner, which may be only a share of a project's whole cost.
REQUEST = re.compile(
    r"request|applied for|beantragt|demand[ée]|solicit|richiest|wniosk|po[žz]ad|요청|신청", re.I
)
CURRENCY = re.compile(rf"{CURRENCY_SIGNS}|(?<![^\W\d_])(?:{any_of(CURRENCIES)})(?![^\W\d_])", re.I)
SCALE = re.compile(
    rf"""[$£€¥₩]\ ?(?:[kmb]|mm|mn|bn|'?000'?s?)(?![^\W_]) | \b[kmt]\ ?[$£€] | (?<![\d,.])'?000'?s?\b
       | \b1[ .]?000\ ?[$£€] | (?<=\()[km](?=\)) | \b(?:{any_of(SCALE_NAMES)})\b""",
    re.VERBOSE | re.I,
)
PAGE_NUMBER = re.compile(rf"(?:{any_of(PAGE_WORDS)}) \d+(?: ?\S+ ?\d+)?", re.I)
