"""Reading one cell as a number."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from portfolio.domain.base.amounts import AMOUNT_RANGE, MAX_WHOLE_DIGITS, ZERO, in_range, plain
from portfolio.domain.base.text import quoted
from portfolio.importing.grid import UNCALCULATED, Cell, Fault, Row, text_of
from portfolio.importing.language import number_words as words
from portfolio.importing.language.patterns import any_of

MARKS = {".": "point", ",": "comma"}
FOOTNOTE_MARKS = "*†‡ "
OTHER_MARK = {".": ",", ",": "."}

# Not NFKC, which would turn the footnote in "100²" into a digit.
_PLAIN_FORMS = {
    **{wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)},
    **dict.fromkeys(map(ord, "\u00a0\u2007\u2009\u202f\u3000"), ord(" ")),
    **dict.fromkeys(map(ord, "\u2010\u2011\u2012\u2013\u2014\u2015\u2212"), ord("-")),
    **dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff")),
    ord("\u2019"): ord("'"),
}
_CURRENCY = rf"(?:{words.CURRENCY_SIGNS}|(?:{any_of(words.CURRENCIES)})\.?)"
_LOST_SIGN = "[?\ufffd]"  # a currency's sign that the file's code page could not hold
_SCALES = words.SCALES | words.SCALES_BEFORE_CURRENCY
_SCALE = f"{'|'.join(words.SCALES)}|(?:{'|'.join(words.SCALES_BEFORE_CURRENCY)})(?={_CURRENCY})"
_FIGURE = re.compile(
    rf"""(?P<before>[-+(\ ]*) (?:(?P<leading>{_CURRENCY})|{_LOST_SIGN})? (?P<between>[-+(\ ]*)
         (?P<digits>[0-9](?:[0-9.,'\ ]*[0-9])?\.?|[.,][0-9]+) (?:[.,]--?)?
         (?:e(?P<exponent>[-+]?[0-9]{{1,9}}))?
         \ ?(?:(?P<scale>{_SCALE})\.?)?
         (?P<inside>[\ )]*) (?P<trailing>{_CURRENCY}|%)? (?P<after>[-)\ ]*)
         (?:{any_of(words.TAX_MARKS)})?""",
    re.VERBOSE,
)
_DASH = re.compile(rf"{_CURRENCY}? *-{{1,3}} *{_CURRENCY}?")
# The commonest fraction in a CSV file. Three digits after the point could be thousands.
_PLAIN_FRACTION = re.compile(r"-?[0-9]{1,20}\.(?:[0-9]{1,2}|[0-9]{4,20})")
_CURRENCY_SIGNS = {way: sign for sign, ways in words.SAME_CURRENCY.items() for way in ways.split()}
_SPACE_BESIDE_DIGITS = re.compile(r"(?<![\d\s])\s+|\s+(?![\d\s])")
_SIGNS = {"": "", "+": "", "-": "-", "()": "-"}
_LONGEST = 120


def _digits_pattern(mark: str, other: str) -> re.Pattern[str]:
    thousands = rf"[1-9]\d{{0,2}}(?P<group>[{other}' ])(?:\d{{3}}(?P=group))*\d{{3}}"
    lakhs = rf"[1-9]\d?(?:[{other}]\d\d)+[{other}]\d{{3}}"
    return re.compile(rf"(?P<whole>\d*|{thousands}|{lakhs})(?:[{mark}](?P<fraction>\d*))?")


_DIGITS = {mark: _digits_pattern(mark, other) for mark, other in OTHER_MARK.items()}


class NumberText(NamedTuple):
    """Text that has the shape of a number, with its value under each mark that gives it one.

    `power` is that of a scale written with it: 3 for "350k".
    """

    values: dict[str, Decimal]
    unit: str = ""
    power: int = 0

    @property
    def mark(self) -> str | None:
        """The decimal mark that this figure proves."""
        return next(iter(self.values)) if len(self.values) == 1 else None

    @property
    def ambiguous(self) -> bool:
        return len(set(self.values.values())) > 1


@lru_cache(maxsize=4096)
def figure_of(text: str) -> NumberText | None:
    """Take number text apart. Prose is not a figure, whatever digits it holds."""
    if len(text) > _LONGEST:
        return None
    if not text.isascii():
        text = text.translate(_PLAIN_FORMS).strip()
    if not text.isprintable():
        # An accounting format may leave a tab after its sign. Lines of digits stay apart.
        text = _SPACE_BESIDE_DIGITS.sub(" ", text)
    # Exports write '123 or ="123" to keep a spreadsheet from touching the digits.
    text = text[2:-1] if text.startswith('="') and text.endswith('"') else text.removeprefix("'")
    text = text.lower().rstrip(FOOTNOTE_MARKS)
    found = _FIGURE.fullmatch(text)
    if found is None:
        return NumberText(dict.fromkeys(MARKS, ZERO)) if _DASH.fullmatch(text) else None
    sign = _SIGNS.get("".join(found.group("before", "between", "inside", "after")).replace(" ", ""))
    unit = found["leading"] or found["trailing"] or ""
    is_heading = unit and found["digits"] == "000"  # "£000" says that amounts are in thousands
    if sign is None or is_heading or (found["leading"] and found["trailing"] == "%"):
        return None
    power = int(found["exponent"] or 0) + _SCALES.get(found["scale"], 0) - 2 * (unit == "%")
    values = {}
    for mark, pattern in _DIGITS.items():
        if parts := pattern.fullmatch(found["digits"]):
            whole = parts["whole"].replace(parts["group"] or OTHER_MARK[mark], "")
            values[mark] = Decimal(f"{sign}{whole}.{parts['fraction'] or ''}e{power}")
    unit = _CURRENCY_SIGNS.get(unit.rstrip("."), unit)
    return NumberText(values, unit, _SCALES.get(found["scale"], 0)) if values else None


def is_number(cell: Cell) -> bool:
    """Tell whether a cell is a number under either decimal mark."""
    if not isinstance(cell, str):
        return True
    return cell != "" and (_is_whole(cell) or is_plain_fraction(cell) or bool(figure_of(cell)))


def is_figure(cell: Cell) -> bool:
    """Tell whether a cell is a number, or an error that stands where one would."""
    return isinstance(cell, Fault) or is_number(cell)


def words_in(cells: Row) -> list[str]:
    """Return the texts of a row that are neither numbers nor errors."""
    return [cell for cell in cells if isinstance(cell, str) and cell and not is_figure(cell)]


def is_plain_fraction(text: str) -> bool:
    """Tell whether a text is just digits around a point that can only be a decimal point."""
    return _PLAIN_FRACTION.fullmatch(text) is not None


def number_of(cell: Cell, mark: str | None) -> Decimal | None:
    """Return a cell's exact value, if it has one. With no mark, it must need none."""
    if not isinstance(cell, str):
        if cell.is_integer() and abs(cell) < 1e15:
            return Decimal(int(cell))
        value = Decimal(f"{cell:.15g}")  # the digits that Excel keeps
        if 1e-4 < abs(cell) < 1e14:
            return value
    elif _is_whole(cell):
        return Decimal(cell)
    elif mark != "," and is_plain_fraction(cell):
        return Decimal(cell.rstrip("0").rstrip(".")) or ZERO
    else:
        figure = figure_of(cell) if cell else None
        if figure is None or (figure.ambiguous if mark is None else mark not in figure.values):
            return None
        value = figure.values[mark or next(iter(figure.values))]
    return Decimal(plain(value)) if in_range(value) else None


def complaint(cell: Cell, mark: str | None) -> str:
    """Say why a cell has no value, in words that follow "the cost"."""
    if cell == "":
        return "is blank"
    if cell is UNCALCULATED:
        return "is a formula that was never calculated"
    shown = quoted(text_of(cell))
    if isinstance(cell, Fault):
        return f"is the error {shown}"
    figure = figure_of(cell) if isinstance(cell, str) else NumberText({})
    if figure is None:
        return f"{shown} is not a number"
    if figure.mark and mark and figure.mark != mark:
        return f"{shown} is not a number with a decimal {MARKS[mark]}"
    if figure.ambiguous and mark is None:
        return f"{shown} depends on the decimal mark"
    return f"{shown} is out of range: {AMOUNT_RANGE}"


def _is_whole(text: str) -> bool:
    return text.isdigit() and text.isascii() and len(text) <= MAX_WHOLE_DIGITS
