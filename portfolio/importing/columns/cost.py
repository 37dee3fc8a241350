"""Choosing the cost's columns. The first of `COST_CHECKS` that has an answer decides."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby

from portfolio.domain.base.text import quoted
from portfolio.importing.columns.benefit import may_sum_scores
from portfolio.importing.columns.decision import Decision, headers, singly, together, undecided
from portfolio.importing.columns.evidence import (
    LEAST_SUM,
    Profile,
    addends,
    adds_up,
    agreement,
    may_be_an_amount,
    size_of,
)
from portfolio.importing.columns.years import (
    beside,
    is_outside_the_years,
    summed_years,
    year_columns,
)
from portfolio.importing.grid import Fault
from portfolio.importing.language import patterns
from portfolio.importing.language.header_meaning import ID_TAGS, scale_named
from portfolio.importing.language.row_labels import names_money
from portfolio.importing.tables.table import Columns


@dataclass(frozen=True)
class Money:
    """A table's free columns, sorted by what they could be to the cost."""

    profiles: Sequence[Profile]

    @cached_property
    def amounts(self) -> list[Profile]:
        return [each for each in self.profiles if each.holds_amounts]

    @cached_property
    def years(self) -> list[Profile]:
        return year_columns(self.profiles, "cost")

    @cached_property
    def wholes(self) -> list[Profile]:
        """The columns whose headers say that each is a project's whole cost."""
        whole = [
            each
            for each in self.amounts
            if not each.meaning.period and (each.meaning.field == "cost" or self._is_total(each))
        ]
        return [each for each in whole if not _is_dwarfed(each, whole)]

    @cached_property
    def unplaced(self) -> list[Profile]:
        """The amounts whose headers neither name a field nor rule one out."""
        ruled_out = {"derived", "aside", "outside", "benefit", "gain", *ID_TAGS}
        return [each for each in self.amounts if not each.meaning.tags & ruled_out]

    def _is_total(self, profile: Profile) -> bool:
        """Tell whether a bare "Total" may be a cost. Next to scores, it is more likely theirs."""
        if not (profile.meaning.bare and profile.meaning.total):
            return False
        scores = [each for each in self.profiles if each.meaning.field == "benefit"]
        if len(scores) > 1 and adds_up(scores, profile):
            return False
        # Beside a cost of the same order, a small total is a rival to ask about.
        costs = (each for each in self.amounts if each.meaning.field == "cost")
        is_small = all(each.usual_size > profile.usual_size * 100 for each in costs)
        return not (is_small and may_sum_scores(profile, self.profiles))


def choose_cost(profiles: Sequence[Profile]) -> Decision:
    """Decide, name the money that was passed over, and offer every column that could be meant."""
    money = Money(profiles)
    decision = next(filter(None, (check(money) for check in COST_CHECKS)), None)
    decision = decision or _open_question(money)
    if not decision.blocks and (left := passed_over(decision, profiles)):
        chosen = [each for each in profiles if each.column in decision.columns]
        is_summed = len(chosen) > 1
        said = "the sum of the years, without" if is_summed else f"{headers(chosen)}, not"
        with_all = [together(e for e in profiles if e in (*chosen, *left))] if is_summed else []
        decision = replace(
            decision,
            doubt="; ".join(filter(None, (decision.doubt, f"the cost is {said} {headers(left)}"))),
            options=(*with_all, *singly(left), *decision.options),
        )
    offered = (decision.columns, *decision.options, *_plausible(money))
    return replace(decision, options=tuple(filter(None, dict.fromkeys(offered))))


def passed_over(decision: Decision, profiles: Sequence[Profile]) -> list[Profile]:
    """Return the columns that look like a cost or a year of one, and are not in it."""
    chosen = [each for each in profiles if each.column in decision.columns]
    used = [each for each in profiles if each in chosen or each.column in decision.parts]
    amounts = [each for each in profiles if each.holds_amounts]
    near = beside(chosen, amounts) if len(chosen) > 1 else []
    is_vague = not all(each.meaning.exact for each in chosen)
    least = min((each.usual_size for each in chosen if each.usual_size), default=0)

    def looks_like_cost(profile: Profile) -> bool:
        tags = profile.meaning.tags
        if tags & {"benefit", "gain", "id", "code"} or profile.meaning.field == "benefit":
            return False
        if not profile.holds_amounts:
            return bool(profile.currency and tags & {"cost", "spending", "amount"})
        is_as_large = "derived" not in tags and 0 < least <= profile.usual_size * 10
        is_unknown_money = is_as_large and (profile in near or (is_vague and least >= LEAST_SUM))
        is_outside = profile in near and is_outside_the_years(profile)
        is_money = profile.shows_money or bool(tags & {"cost", "spending"})
        return bool(profile.usual_size) and (is_money or is_outside or is_unknown_money)

    return [each for each in profiles if each not in used and looks_like_cost(each)]


def total_of_its_years(money: Money) -> Decision | None:
    """A "Total CIP" is known by its figures, whatever else its header and the years' say."""
    unplaced = [each for each in money.amounts if each.meaning.field != "benefit"]
    years = [each for each in unplaced if each.meaning.period]
    if money.wholes or len(years) < 2 or any(e.meaning.tags & {"derived", "aside"} for e in years):
        return None
    for each in unplaced:
        if each not in years and "derived" not in each.meaning.tags and adds_up(years, each):
            return Decision(together([each]), "it is the sum of the years", parts=together(years))
    return None


def years_alone(money: Money) -> Decision | None:
    if money.years and not money.wholes:
        return summed_years("cost", money.years, money.amounts)
    return None


def cost_beside_years(money: Money) -> Decision | None:
    """Take a printed cost over the years, and have it checked if it is meant to be their sum."""
    if len(money.wholes) != 1 or not money.years:
        return None
    (whole,), years, meaning = money.wholes, money.years, money.wholes[0].meaning
    with_outside = [each for each in money.profiles if each in years or is_outside_the_years(each)]
    parts = max(years, with_outside, key=lambda each: agreement(each, whole))
    if agreement(parts, whole) >= (0.5 if meaning.exact else 0.9):
        return Decision(together([whole]), "it is the sum of the years", parts=together(parts))
    if not meaning.exact:
        return None
    if not all(isinstance(cell, Fault) for cell in whole.values):  # such cells are reported
        # "2029-33" may follow the years instead of summing them, and "Total" may sum scores.
        if meaning.total and "total" not in meaning.tags:
            return undecided("cost", *map(together, ([whole], years, [*years, whole])))
        if meaning.bare or (meaning.tier and not meaning.total and len(years) > 1):
            return undecided("cost", together([whole]), together(years))
    return Decision(together([whole]), "its header names the whole cost")


def outweighed_by_a_stranger(money: Money) -> Decision | None:
    """A "Design cost" is not the cost if a column that we cannot place holds more."""
    if len(money.wholes) != 1 or money.years or money.wholes[0].meaning.exact:
        return None
    larger = [each for each in money.amounts if _outweighs(each, money.wholes[0])]
    return undecided("cost", *singly([*money.wholes, *larger])) if larger else None


def only_cost(money: Money) -> Decision | None:
    if len(money.wholes) != 1 or money.years:
        return None
    (cost,) = money.wholes
    parts, doubt = addends(cost, money.profiles), None
    if cost.table.forms and cost.meaning.bare and not parts and len(money.unplaced) > 1:
        return undecided("cost")  # a form's "Total" may hold what was granted before
    is_small = cost.meaning.bare and cost.usual_size < LEAST_SUM
    if is_small and parts and not any(each.shows_money for each in (cost, *parts)):
        doubt = f"the cost is {headers([cost])}, the sum of {headers(parts)}, if those are money"
    return Decision(together([cost]), "its header names a cost", doubt)


def sum_of_the_other_costs(money: Money) -> Decision | None:
    for each in money.wholes if len(money.wholes) > 1 else ():
        parts = [other for other in money.wholes if other is not each]
        is_sum = each.meaning.total and len(parts) > 1 and adds_up(parts, each)
        # What is requested may be only a share of the whole, and still be the cost to the planner.
        is_request = any(patterns.REQUEST.search(other.column.header) for other in parts)
        if is_sum or (not is_request and set(parts) <= set(addends(each, money.profiles))):
            return Decision(together([each]), "it is the sum of the other costs")
    return None


def plainly_headed_cost(money: Money) -> Decision | None:
    """ "Cost" beats headers that only mention one, unless there is a total."""
    plain = [each for each in money.wholes if each.meaning.exact]
    if len(plain) == 1 and plain[0].meaning.tags == {"cost"}:
        return Decision(together(plain), "its header is the plainest")
    return None


def cost_without_numbers(money: Money) -> Decision | None:
    """A cost column with no number in it is better reported cell by cell than passed over."""
    named = (each for each in money.profiles if each.meaning.field == "cost")
    found = [e for e in named if not e.holds_amounts and (e.meaning.exact or e.currency)]
    found = [each for each in found if not each.no_amount_because]
    if money.wholes or not found or any(each.usual_size >= LEAST_SUM for each in money.unplaced):
        return None
    return Decision(together(found[:1]), "its header names a cost")


def only_money(money: Money) -> Decision | None:
    """Where no header names a cost, take the one column that has the words or the size of money."""
    named = [each for each in money.unplaced if names_money(each.column.header)]
    found = named or [e for e in money.unplaced if e.usual_size >= LEAST_SUM or e.currency]
    if money.wholes or len(found) != 1:
        return None
    if any(each.usual_size > found[0].usual_size for each in money.unplaced):
        return None
    doubt = f"no header names a cost, so it is {quoted(found[0].column.header)}"
    return Decision(
        together(found), "no other column looks like money", doubt, is_a_guess=not named
    )


COST_CHECKS: tuple[Callable[[Money], Decision | None], ...] = (
    total_of_its_years,
    years_alone,
    cost_beside_years,
    outweighed_by_a_stranger,
    only_cost,
    sum_of_the_other_costs,
    plainly_headed_cost,
    cost_without_numbers,
    only_money,
)


def _open_question(money: Money) -> Decision:
    if not money.wholes:
        return Decision(doubt="no header says which column is the cost", blocks=True)
    years = summed_years("cost", money.years, money.amounts) if money.years else Decision()
    wholes = sorted(money.wholes, key=lambda each: (not each.meaning.exact, -each.usual_size))
    return undecided("cost", *singly(wholes), years.columns, *years.options)


def _plausible(money: Money) -> list[Columns]:
    dated = [each for each in money.amounts if each.meaning.period]
    amounts = sorted(
        filter(may_be_an_amount, money.amounts),
        key=lambda each: (each not in money.unplaced, not each.shows_money, -each.usual_size),
    )
    doubted = (e for e in money.profiles if e.number_share > 0.5 and e.no_amount_because)
    # Figures can look like codes by chance, so they come last, and not never.
    large = [each for each in doubted if each.usual_size >= LEAST_SUM and not each.meaning.field]
    runs = groupby(money.profiles, lambda each: each in money.unplaced and _is_sum_of_money(each))
    shares = [together(run) for is_money, run in runs if is_money and not money.wholes]
    return [together(money.years or dated), *singly([*amounts, *large]), *shares]


def _is_sum_of_money(profile: Profile) -> bool:
    return profile.shows_money or profile.usual_size >= LEAST_SUM


def _is_dwarfed(profile: Profile, rivals: Sequence[Profile]) -> bool:
    """Rule out a "Funding round" of 1 to 9 beside sums of money."""
    if profile.meaning.exact and profile.meaning.tags <= {"cost", "total"}:
        return False
    is_count = all(size <= 100 and size == int(size) for size in profile.sizes)
    has_unit = scale_named(profile.column.header) or profile.currency
    is_small = is_count and 0 < profile.usual_size <= 100 and not has_unit
    return bool(is_small) and any(each.usual_size >= LEAST_SUM for each in rivals)


def _outweighs(rival: Profile, chosen: Profile) -> bool:
    if rival.meaning.field or not rival.meaning.tags <= {"unknown", "filler", "project"}:
        return False
    pairs = zip(rival.cells, chosen.cells, strict=True)
    return sum(size_of(first) > size_of(second) for first, second in pairs) * 2 > len(rival.cells)
