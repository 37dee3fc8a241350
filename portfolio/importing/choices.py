"""Choosing each field's column from the headers and a sample of the cells."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from portfolio.domain.amounts import ZERO, total
from portfolio.domain.text import quoted, some_of
from portfolio.importing.grid import Cell, Fault, text_of
from portfolio.importing.headers import Column
from portfolio.importing.meanings import Meaning
from portfolio.importing.numbers import MARKS, is_number, number_of

Columns = tuple[Column, ...]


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

    @property
    def holds_amounts(self) -> bool:
        """A plain header is believed even where most of its cells are prose."""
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
    summed = _summed(years, amounts)
    if not whole and not years:
        # A cost column with no number in it is better reported cell by cell.
        plain = [each for each in candidates if each.meaning.field == "cost" and each.meaning.exact]
        return Choice(_columns(plain[:1]))
    if not whole:
        return summed
    by_year = summed.options or ((summed.columns,) if years else ())
    if len(whole) == 1 and years and (whole[0].meaning.exact or _adds_up(years, whole[0])):
        return _beside_years(whole[0], years, amounts)
    if len(whole) == 1 and not years:
        # "Design cost" is not the cost if a column that we cannot place holds more.
        larger = [] if whole[0].meaning.exact else [e for e in amounts if _outweighs(e, whole[0])]
        return Choice(options=_singly(whole + larger)) if larger else Choice(_columns(whole))
    for each in whole:
        parts = [other for other in whole if other is not each]
        if each.meaning.total and len(parts) > 1 and _adds_up(parts, each):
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
    others = [quoted(each.column.header) for each in neighbours if _may_be_money(each)]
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
