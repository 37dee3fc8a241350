"""Choosing each field's column from the headers and a sample of the cells."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import takewhile

from portfolio.domain.amounts import ZERO, total
from portfolio.domain.text import quoted, some_of
from portfolio.importing.grid import Cell, Fault, text_of
from portfolio.importing.headers import Column
from portfolio.importing.labels import names_money
from portfolio.importing.meanings import Meaning, scale_named
from portfolio.importing.numbers import MARKS, is_number, number_of

Columns = tuple[Column, ...]

_CURRENCY = re.compile(r"[$£€¥₩]|zł|\b(?:usd|eur|gbp|pln)\b|\d원", re.IGNORECASE)
_YEAR_WORD = re.compile(r"year|\bfy\b|jahr|ann[ée]e|año|\brok|년도|연도", re.IGNORECASE)
_MOST_ADDENDS = 20
_ROWS_SIZED = 40
# Scores stay under the first of these, and most sums of money reach the second.
_MOST_POINTS, _LEAST_SUM = 1000, 10_000


@dataclass(frozen=True, eq=False)
class Candidate:
    """A column that no field has yet, with cells from the same sample of rows as its rivals."""

    column: Column
    cells: Sequence[Cell]

    @cached_property
    def meaning(self) -> Meaning:
        return self.column.meaning

    @cached_property
    def values(self) -> list[Cell]:
        return [cell for cell in self.cells if cell != ""]

    @cached_property
    def number_share(self) -> float:
        numbers = sum(isinstance(cell, Fault) or is_number(cell) for cell in self.values)
        return numbers / max(1, len(self.values))

    @cached_property
    def variety(self) -> float:
        return len(set(self.values)) / max(1, len(self.values))

    @cached_property
    def sizes(self) -> list[Decimal]:
        """The first few figures, each under the decimal mark that makes it larger."""
        return [_size(cell) for cell in self.cells[:_ROWS_SIZED]]

    @cached_property
    def usual_size(self) -> Decimal:
        sizes = sorted(filter(None, self.sizes))
        return sizes[len(sizes) // 2] if sizes else ZERO

    @cached_property
    def shows_currency(self) -> bool:
        signs = sum(bool(_CURRENCY.search(text_of(cell))) for cell in self.values)
        return signs * 2 > len(self.values)

    @cached_property
    def shows_money(self) -> bool:
        """Whether the header or the cells speak of money, or of a year of the plan."""
        header, meaning = self.column.header, self.meaning
        is_worded = meaning.field == "cost" or meaning.period or names_money(header)
        return bool(
            is_worded or scale_named(header) or _CURRENCY.search(header) or self.shows_currency
        )

    @cached_property
    def holds_amounts(self) -> bool:
        """A plain header is believed even where most of its cells are prose."""
        if _YEAR_WORD.search(self.column.header) and not self.meaning.period:
            sizes = [size for size in self.sizes if size]
            if sizes and all(1990 <= size <= 2100 for size in sizes):
                return False  # "Year requested"
        plain = self.meaning.exact and self.meaning.field in ("cost", "benefit")
        return self.number_share > (0 if plain else 0.3)


@dataclass(frozen=True)
class Choice:
    """A field's columns, or else the `options` between which the user must choose.

    `parts` are other columns that should add up to the chosen one.
    """

    columns: Columns = ()
    options: tuple[Columns, ...] = ()
    remark: str | None = None
    parts: Columns = ()


def choose_cost(candidates: Sequence[Candidate]) -> Choice:
    """Take the one cost column, or the years summed. Several that could be meant are a question."""
    amounts = [each for each in candidates if each.holds_amounts]
    years = _years(candidates, "cost")
    named = [each for each in amounts if each.meaning.field == "cost" and not each.meaning.period]
    totals = [each for each in amounts if each.meaning.bare and _is_total(each, candidates)]
    whole = named + totals
    if len(whole) > 1:
        whole = [each for each in whole if not _is_dwarfed(each, whole)]
    if not whole and (spans := _sums_of_years(amounts)):
        return Choice(_columns(spans[:1]), parts=_columns(years))
    summed = _summed(years, amounts)
    if not whole and not years:
        return _without_numbers(candidates, amounts)
    if not whole:
        return summed
    by_year = summed.options or ((summed.columns,) if years else ())
    if len(whole) == 1 and years and (whole[0].meaning.exact or _adds_up(years, whole[0])):
        return _beside_years(whole[0], years, amounts)
    if len(whole) == 1 and not years:
        # "Design cost" is not the cost if a column that we cannot place holds more.
        larger = [] if whole[0].meaning.exact else [e for e in amounts if _outweighs(e, whole[0])]
        if larger:
            return Choice(options=_singly(whole + larger))
        return Choice(_columns(whole), remark=_doubt(whole[0], candidates))
    for each in whole:
        parts = [other for other in whole if other is not each]
        is_sum = each.meaning.total and len(parts) > 1 and _adds_up(parts, each)
        # What is requested may be only a share of the whole, and still be the cost to the planner.
        is_request = any("request" in other.column.header.lower() for other in parts)
        if is_sum or (not is_request and set(parts) <= set(addends(each, candidates))):
            return Choice(_columns([each]), remark=_passed_over("cost", each, parts))
    own = [each for each in named if each.meaning.exact]
    if len(own) == 1 and own[0].meaning.tags == {"cost"} and not totals:
        return Choice(_columns(own), remark=_passed_over("cost", own[0], whole))
    return Choice(options=(*_singly(whole), *by_year))


def choose_benefit(candidates: Sequence[Candidate]) -> Choice:
    """Take the one benefit column, if there is any."""
    named = [each for each in candidates if each.meaning.field == "benefit"]
    whole = [each for each in named if each.holds_amounts and not each.meaning.period]
    if not whole:
        if years := _years(candidates, "benefit"):
            return _summed(years, ())
        if scored := [each for each in candidates if _sums_scores(each, candidates)]:
            remark = f"the benefit is {quoted(scored[0].column.header)}, a sum of scores"
            return Choice(_columns(scored[:1]), remark=remark)
        prose = [quoted(each.column.header) for each in named if each.values]
        remark = f"there is no benefit, since {some_of(prose)} holds no numbers"
        return Choice(remark=remark if prose else None)
    plain = [each for each in whole if each.meaning.exact]
    totals = [each for each in plain if each.meaning.total]
    if len(totals) == 1 and _adds_up([each for each in whole if each not in totals], totals[0]):
        return Choice(_columns(totals))
    if len(whole) > 1:
        bare = (each for each in candidates if each.meaning.bare and each.meaning.total)
        if summing := [each for each in bare if _adds_up(whole, each)]:
            return Choice(_columns(summing[:1]))
    own = [each for each in plain if each.meaning.tags == {"benefit"}]
    # One plain header may beat one rival. Among many scores it could be just another part.
    best = (
        whole if len(whole) == 1 else own or (plain if len(whole) == 2 or plain == totals else [])
    )
    if len(best) == 1:
        return Choice(_columns(best), remark=_passed_over("benefit", best[0], whole))
    return Choice(options=_singly(whole))


def choose_department(candidates: Sequence[Candidate]) -> Choice:
    """Take the column that names departments most plainly."""
    named = [each for each in candidates if each.meaning.field == "department" and each.values]
    # With no other name, "Programme" names the projects themselves.
    has_names = any(each.meaning.field in ("id", "name") for each in candidates)
    ranks = {
        each: (
            each.meaning.exact and each.meaning.tier == 0,
            each.number_share < 0.9 and not each.meaning.tags & {"id", "code", "number"},
            each.meaning.exact and each.meaning.tier < 2,
        )
        for each in named
        if _could_group(each) and (each.meaning.tier < 2 or has_names or each.variety <= 0.5)
    }
    best = [each for each, rank in ranks.items() if rank == max(ranks.values())]
    if len(best) > 1 and all(each.meaning.tier == 2 for each in best):
        headers = " or ".join(quoted(each.column.header) for each in best)
        return Choice(remark=f"there is one department, though {headers} could name them")
    return Choice(_columns(best)) if len(best) < 2 else Choice(options=_singly(best))


def choose_id(candidates: Sequence[Candidate]) -> Choice:
    """Take the plainest ID column. A doubtful one must at least tell the rows apart."""
    named = [
        each
        for each in candidates
        if each.meaning.field == "id" and each.values and _could_identify(each)
    ]
    if not named and sum(each.meaning.field == "name" for each in candidates) > 1:
        # "Project" beside "Project name" holds the IDs.
        named = [each for each in candidates if each.meaning.tags == {"project"} and _coded(each)]
    named.sort(key=lambda each: (not each.meaning.exact, each.meaning.tier, -each.variety))
    return Choice(_columns(named[:1]))


def choose_name(candidates: Sequence[Candidate]) -> Choice:
    """Take the plainest name column, or else the first column of varied text."""
    named = [each for each in candidates if each.meaning.field == "name" and each.values]
    named.sort(key=_name_rank)
    if named and (named[0].meaning.exact or named[0].number_share < 0.5):
        return Choice(_columns(named[:1]))
    texts = [
        each
        for each in candidates
        if each.number_share < 0.5
        and each.variety > 0.5
        and len(each.values) * 2 >= len(each.cells) > 0
        and each.meaning.field is None
        and "aside" not in each.meaning.tags
        and any(map(str.isalpha, text_of(each.values[0])))  # a date is no name
    ]
    return Choice(_columns(texts[:1]))


def addends(whole: Candidate, candidates: Sequence[Candidate]) -> list[Candidate]:
    """Return the columns right before or after one that add up to it, if there are such."""
    rows = [row for row, size in enumerate(whole.sizes) if size]
    for side in _sides(whole, candidates) if rows else ():
        sums = dict.fromkeys(rows, ZERO)
        for count, each in enumerate(side, 1):
            sums = {row: summed + each.sizes[row] for row, summed in sums.items()}
            agreeing = sum(abs(sums[row] - whole.sizes[row]) * 1000 <= sums[row] for row in rows)
            if count > 1 and agreeing >= len(rows) * 0.9:
                return sorted(side[:count], key=candidates.index)
    return []


def _sides(middle: Candidate, candidates: Sequence[Candidate]) -> list[list[Candidate]]:
    """Return the unbroken runs of number columns on each side of one, the nearest first."""
    at = candidates.index(middle)
    sides = (candidates[:at][::-1], candidates[at + 1 :])
    return [
        list(takewhile(lambda each: each.holds_amounts or not each.values, side[:_MOST_ADDENDS]))
        for side in sides
    ]


def _sums_of_years(amounts: Sequence[Candidate]) -> list[Candidate]:
    """Find a "Total CIP" by its figures, whatever else its header and those of the years say."""
    unplaced = [each for each in amounts if each.meaning.field != "benefit"]
    years = [each for each in unplaced if each.meaning.period]
    totals = (each for each in unplaced if each.meaning.total and each not in years)
    is_plain = not any(each.meaning.tags & {"derived", "aside"} for each in years)
    return [each for each in totals if is_plain and len(years) > 1 and _adds_up(years, each)]


def _without_numbers(candidates: Sequence[Candidate], amounts: Sequence[Candidate]) -> Choice:
    """A cost column with no number in it is better reported cell by cell than passed over."""
    named = [each for each in candidates if each.meaning.field == "cost"]
    if plain := [each for each in named if each.meaning.exact]:
        return Choice(_columns(plain[:1]))
    found = _last_resort(amounts)
    priced = [each for each in named if each.shows_currency and not each.holds_amounts]
    return found if found.columns else Choice(_columns(priced[:1]))


def _last_resort(amounts: Sequence[Candidate]) -> Choice:
    """Take the only column that names some kind of money."""
    unplaced = [
        each
        for each in amounts
        if each.meaning.field is None and not each.meaning.tags & {"derived", "aside", "outside"}
    ]
    money = [
        each
        for each in unplaced
        if names_money(each.column.header) and not each.meaning.tags & {"id", "code", "number"}
    ]
    if len(money) != 1 or any(each.usual_size > money[0].usual_size for each in unplaced):
        return Choice()
    remark = f"no header names a cost, so it is {quoted(money[0].column.header)}"
    return Choice(_columns(money), remark=remark)


def _doubt(cost: Candidate, candidates: Sequence[Candidate]) -> str | None:
    """Speak up where a vague header is taken for the cost, and nothing else bears it out."""
    if not cost.meaning.exact:
        tags = {"cost", "spending", "amount"}
        rivals = [
            each
            for each in candidates
            if each.meaning.tags & tags
            and "derived" not in each.meaning.tags
            and each.shows_currency
        ]
        return _passed_over("cost", cost, rivals)
    parts = addends(cost, candidates) if cost.meaning.bare and cost.usual_size < _LEAST_SUM else []
    if not parts or any(each.shows_money for each in (cost, *parts)):
        return None
    headers = some_of([quoted(each.column.header) for each in parts], 4)
    return f"the cost is {quoted(cost.column.header)}, the sum of {headers}, if those are money"


def _is_dwarfed(candidate: Candidate, rivals: Sequence[Candidate]) -> bool:
    """Rule out a "Funding round" of 1 to 9 beside sums of money."""
    is_count = all(size <= 100 and size == int(size) for size in candidate.sizes)
    if candidate.meaning.exact and candidate.meaning.tags <= {"cost", "total"}:
        return False
    has_unit = scale_named(candidate.column.header) or candidate.shows_currency
    is_small = is_count and candidate.usual_size and not has_unit
    return bool(is_small) and any(each.usual_size >= _LEAST_SUM for each in rivals)


def _may_score(total: Candidate, candidates: Sequence[Candidate]) -> bool:
    """Tell whether a bare "Total" is small, and stands by small figures that are not money."""
    if not (total.meaning.bare and "total" in total.meaning.tags and total.holds_amounts):
        return False
    if total.shows_money or max(total.sizes) > _MOST_POINTS:
        return False
    runs = (side[:2] for side in _sides(total, candidates) if len(side) > 1)
    parts = addends(total, candidates)
    return any(all(map(_is_small_figure, run)) for run in ([parts] if parts else runs))


def _is_small_figure(candidate: Candidate) -> bool:
    is_other = candidate.shows_money or candidate.meaning.tags & {"derived", "id", "number"}
    return bool(candidate.values) and not is_other and max(candidate.sizes) <= _MOST_POINTS


def _sums_scores(total: Candidate, candidates: Sequence[Candidate]) -> bool:
    return _may_score(total, candidates) and bool(addends(total, candidates))


def _name_rank(candidate: Candidate) -> tuple[bool | float, ...]:
    meaning = candidate.meaning
    return (
        candidate.number_share > 0.5,
        not meaning.exact,
        "description" in meaning.tags,
        meaning.tier,
        -round(candidate.variety, 1),
    )


def _could_group(candidate: Candidate) -> bool:
    """Rule out an "Area" in square metres or a "Team" that counts people."""
    meaning = candidate.meaning
    if candidate.number_share < 0.9 or (meaning.tier == 0 and meaning.exact):
        return True
    whole = all(text_of(cell).isdigit() for cell in candidate.values)
    return whole and meaning.exact and candidate.variety <= 0.5


def _could_identify(candidate: Candidate) -> bool:
    tags = candidate.meaning.tags
    if candidate.meaning.exact:
        return bool(tags & {"id", "project"}) or candidate.variety > 0.9
    return "id" in tags and candidate.variety > 0.9


def _coded(candidate: Candidate) -> bool:
    texts = map(text_of, candidate.values)
    is_code = all(" " not in text and any(map(str.isdigit, text)) for text in texts)
    return is_code and candidate.variety > 0.9


def _is_total(candidate: Candidate, candidates: Sequence[Candidate]) -> bool:
    """Tell whether a bare "Total" may be a cost. Next to scores, it is more likely theirs."""
    scores = [each for each in candidates if each.meaning.field == "benefit"]
    is_theirs = len(scores) > 1 and _adds_up(scores, candidate)
    # Beside a cost of the same order, a small total is a rival to ask about.
    costs = [each for each in candidates if each.meaning.field == "cost" and each.holds_amounts]
    if all(each.usual_size > candidate.usual_size * 100 for each in costs):
        is_theirs = is_theirs or _may_score(candidate, candidates)
    return candidate.meaning.total and not candidate.meaning.period and not is_theirs


def _years(candidates: Sequence[Candidate], field: str) -> list[Candidate]:
    years = [
        each
        for each in candidates
        if each.meaning.period
        and (each.meaning.field == field or (each.meaning.bare and field == "cost"))
    ]
    return years if any(each.holds_amounts for each in years) else []


def _summed(years: Sequence[Candidate], amounts: Sequence[Candidate]) -> Choice:
    """Sum year columns, unless a year comes twice or a neighbour may be one of them."""
    periods = {each.meaning.period for each in years}
    near = {each.column.index + step for each in years for step in (-1, 1)}
    neighbours = [each for each in amounts if each.column.index in near and each not in years]
    strangers = [
        each
        for each in neighbours
        if each.meaning.period not in {None, *periods} and each.meaning.field is None
    ]
    if len(periods) < len(years):
        series: dict[tuple[str, ...], list[Candidate]] = {}
        for each in years:
            series.setdefault(_series_name(each), []).append(each)
        return Choice(options=tuple(map(_columns, series.values())))
    if strangers:
        alone = _singly(strangers)
        return Choice(options=(_columns(years), _columns([*years, *strangers]), *alone))
    others = [
        quoted(each.column.header)
        for each in neighbours
        if _may_be_money(each) or _is_like(each, years)
    ]
    remark = f"the cost is the sum of the years, without {some_of(others)}"
    return Choice(_columns(years), remark=remark if others else None)


def _beside_years(
    whole: Candidate, years: Sequence[Candidate], amounts: Sequence[Candidate]
) -> Choice:
    """Take a printed total over its years, and have it checked if it is meant to be their sum."""
    if all(isinstance(cell, Fault) for cell in whole.values):
        return Choice(_columns([whole]))  # its cells are then reported for what they are
    with_outside = sorted([*years, *filter(_may_be_money, amounts)], key=lambda e: e.column.index)
    parts = max(years, with_outside, key=lambda each: _agreement(each, whole))
    if _agreement(parts, whole) >= 0.5:
        return Choice(_columns([whole]), parts=_columns(parts))
    if whole.meaning.bare or (whole.meaning.total and "total" not in whole.meaning.tags):
        # "2029-33" may follow the years instead of summing them, and "Total" may sum scores.
        both = [_columns([*years, whole])] if "total" not in whole.meaning.tags else []
        return Choice(options=(_columns([whole]), _columns(years), *both))
    if whole.meaning.tier and not whole.meaning.total and len(years) > 1:
        return Choice(options=(_columns([whole]), _columns(years)))  # "Approved budget"
    return Choice(_columns([whole]), remark=_passed_over("cost", whole, years))


def _outweighs(rival: Candidate, chosen: Candidate) -> bool:
    if rival.meaning.field or not rival.meaning.tags <= {"unknown", "filler", "project"}:
        return False
    pairs = [(_size(a), _size(b)) for a, b in zip(rival.cells, chosen.cells, strict=True)]
    return sum(first > second for first, second in pairs) * 2 > len(pairs)


def _size(cell: Cell) -> Decimal:
    return max(abs(number_of(cell, mark) or ZERO) for mark in MARKS)


def _series_name(year: Candidate) -> tuple[str, ...]:
    return tuple(year.column.header.lower().replace(year.meaning.period or "", " ").split())


def _may_be_money(candidate: Candidate) -> bool:
    """Spot "Prior years" or "Future" beside the years."""
    return candidate.meaning.field is None and "outside" in candidate.meaning.tags


def _is_like(candidate: Candidate, years: Sequence[Candidate]) -> bool:
    """Spot "Unfunded" or "Slippage" beside the years, by figures of their size."""
    if candidate.meaning.field or "derived" in candidate.meaning.tags:
        return False
    return any(0 < each.usual_size <= candidate.usual_size * 10 for each in years)


def _adds_up(parts: Sequence[Candidate], whole: Candidate) -> bool:
    return bool(parts) and _agreement(parts, whole) >= 0.9


def _agreement(parts: Sequence[Candidate], whole: Candidate) -> float:
    """Return the share of rows in which some columns add up to another."""
    return max(_agreement_with(parts, whole, mark) for mark in MARKS)


def _agreement_with(parts: Sequence[Candidate], whole: Candidate, mark: str) -> float:
    agreeing = counted = 0
    for row, cell in enumerate(whole.cells):
        if printed := number_of(cell, mark):
            summed = total(number_of(each.cells[row], mark) or ZERO for each in parts)
            counted += 1
            agreeing += abs(summed - printed) <= abs(printed) * Decimal("0.001")
    return agreeing / max(1, counted)


def _columns(candidates: Sequence[Candidate]) -> Columns:
    return tuple(each.column for each in candidates)


def _singly(candidates: Sequence[Candidate]) -> tuple[Columns, ...]:
    return tuple((each.column,) for each in candidates)


def _passed_over(field: str, chosen: Candidate, rivals: Sequence[Candidate]) -> str | None:
    others = [quoted(each.column.header) for each in rivals if each is not chosen]
    remark = f"the {field} is {quoted(chosen.column.header)}, not {some_of(others)}"
    return remark if others else None
