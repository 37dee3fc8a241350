"""Choosing the cost's columns. The first of `COST_CHECKS` that has an answer decides."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from portfolio.importing.columns.cost_candidates import USUAL_SHARE, CostCandidates
from portfolio.importing.columns.cost_rivals import fitting_columns, rivals_of
from portfolio.importing.columns.decision import Decision, singly, together, undecided
from portfolio.importing.columns.evidence import Profile, addends, adds_up, agreement
from portfolio.importing.columns.kinds import LEAST_SUM, Kind
from portfolio.importing.columns.sample import size_of
from portfolio.importing.columns.years import is_outside_the_years, summed_years
from portfolio.importing.grid import Fault
from portfolio.importing.language import patterns
from portfolio.importing.language.header_meaning import ID_TAGS, meaning_of
from portfolio.importing.language.row_labels import names_money
from portfolio.importing.language.splitting import words_of


def choose_cost(profiles: Sequence[Profile]) -> Decision:
    """Decide, and name the money that could be meant instead."""
    money = CostCandidates(profiles)
    decision = next(filter(None, (check(money) for check in COST_CHECKS)), None)
    decision = decision or _open_question(money)
    rivals = (*decision.rivals, *(() if decision.blocks else rivals_of(decision, money)))
    return replace(decision, rivals=rivals, others=tuple(filter(None, fitting_columns(money))))


def unparsed_costs(profiles: Sequence[Profile]) -> list[Profile]:
    """Return the columns that a header calls a cost, and whose figures cannot be read as one."""
    return [
        each
        for each in profiles
        if each.is_worded
        and not each.holds_amounts
        and (each.meaning.exact or each.currency)
        and each.meaning.tags & {"cost", "spending", "amount", "total"}
        and (each.currency or "aside" not in each.meaning.tags)
        and not each.meaning.tags & ID_TAGS
        and each.nearly_all(lambda text: any(map(str.isdigit, text)), 0.5)
    ]


def total_of_its_years(money: CostCandidates) -> Decision | None:
    """A "Total CIP" is known by its figures, whatever else its header and the years' say."""
    unplaced = [each for each in money.amounts if each.meaning.field != "benefit"]
    years = [each for each in unplaced if each.meaning.period]
    if money.wholes or len(years) < 2 or any(e.meaning.tags & {"derived", "aside"} for e in years):
        return None
    for each in unplaced:
        if each not in years and "derived" not in each.meaning.tags and adds_up(years, each):
            return Decision(together([each]), "it is the sum of the years", parts=together(years))
    return None


def years_alone(money: CostCandidates) -> Decision | None:
    if money.years and not money.wholes:
        return summed_years(money.years, money.amounts)
    return None


def cost_beside_years(money: CostCandidates) -> Decision | None:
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
            return undecided(*map(together, ([whole], years, [*years, whole])))
        if meaning.bare or (meaning.tier and not meaning.total and len(years) > 1):
            return undecided(together([whole]), together(years))
    return Decision(together([whole]), "its header names the whole cost")


def outweighed_by_a_stranger(money: CostCandidates) -> Decision | None:
    """Do not take a "Design cost" for the cost if an unrecognised column holds more money."""
    if len(money.wholes) != 1 or money.years or money.wholes[0].meaning.exact:
        return None
    larger = [each for each in money.amounts if _outweighs(each, money.wholes[0])]
    return undecided(*singly([*money.wholes, *larger])) if larger else None


def only_cost(money: CostCandidates) -> Decision | None:
    if len(money.wholes) != 1 or money.years:
        return None
    (cost,) = money.wholes
    is_vague = cost.meaning.bare and len(money.unplaced) > 1
    if cost.table.forms and is_vague and not addends(cost, money.profiles):
        return undecided()  # a form's "Total" may hold what was granted before
    return Decision(together([cost]), "its header names a cost")


def sum_of_the_other_costs(money: CostCandidates) -> Decision | None:
    for each in money.wholes if len(money.wholes) > 1 else ():
        parts = [other for other in money.wholes if other is not each]
        is_sum = each.meaning.total and len(parts) > 1 and adds_up(parts, each)
        # What is requested may be only a share of the whole, and still be the cost to the planner.
        is_request = any(other.is_a_request for other in parts)
        if is_sum or (not is_request and set(parts) <= set(addends(each, money.profiles))):
            return Decision(together([each]), "it is the sum of the other costs")
    return None


def leading_cost(money: CostCandidates) -> Decision | None:
    """Of several costs, take what is requested, or else the one with the plainest header.

    A column that few projects fill in is some special part of the cost, and leads nothing.
    """
    if len(money.wholes) < 2:
        return None
    most = max(each.figures for each in money.wholes)
    usual = [each for each in money.wholes if each.figures >= most * USUAL_SHARE]
    plain = [each for each in usual if each.meaning.exact]
    # "Total" or "Budget" says less than "Cost", so it must also be the largest.
    largest = max(money.wholes, key=lambda each: each.usual_size)
    plain = [e for e in plain if "cost" in e.meaning.tags or (e is largest and not money.years)]
    requests = list(filter(_is_money_requested, usual))
    if len(best := requests or plain) != 1:
        return None
    reason = "it is what is requested" if requests else "its header is the plainest"
    return Decision(together(best), reason)


def cost_without_numbers(money: CostCandidates) -> Decision | None:
    """A cost column with no number in it is better reported cell by cell than passed over."""
    named = (each for each in money.profiles if each.meaning.field == "cost")
    found = [e for e in named if (e.is_worded or not e.values) and (e.meaning.exact or e.currency)]
    if money.wholes or not found or any(each.usual_size >= LEAST_SUM for each in money.unplaced):
        return None
    return Decision(together(found[:1]), "its header names a cost")


def only_money(money: CostCandidates) -> Decision | None:
    """Where no header names a cost, take the one column with the words or the size of money."""
    named = [each for each in money.unplaced if names_money(each.column.header)]
    totals = (each for each in money.unplaced if each.meaning.total and each.shows_money)
    named = [each for each in totals if addends(each, money.profiles)] or named
    found = named or [e for e in money.unplaced if e.usual_size >= LEAST_SUM or e.currency]
    if money.wholes or len(found) != 1:
        return None
    if any(each.usual_size > found[0].usual_size for each in money.unplaced):
        return None
    return Decision(together(found), "no other column looks like money", is_a_guess=not named)


def only_run_of_years(money: CostCandidates) -> Decision | None:
    """Where all the money is "Upkeep 2027", "Upkeep 2028" and so on, the words do not matter."""
    found = [each for each in money.unplaced if each.kind is Kind.MONEY]
    words = {each.column.header.lower().replace(each.meaning.period or "", "") for each in found}
    if money.wholes or len(found) < 2 or len(words) > 1 or not found[0].meaning.period:
        return None
    return replace(summed_years(found, ()), is_a_guess=True)


COST_CHECKS: tuple[Callable[[CostCandidates], Decision | None], ...] = (
    total_of_its_years,
    years_alone,
    cost_beside_years,
    outweighed_by_a_stranger,
    only_cost,
    sum_of_the_other_costs,
    leading_cost,
    cost_without_numbers,
    only_money,
    only_run_of_years,
)


def _open_question(money: CostCandidates) -> Decision:
    if not money.wholes:
        return Decision(blocks=True)
    years = summed_years(money.years, money.amounts) if money.years else Decision()
    wholes = sorted(
        money.wholes, key=lambda e: (not e.is_mostly_filled, not e.meaning.exact, -e.usual_size)
    )
    return undecided(*singly(wholes), years.columns, *years.rivals)


def _is_money_requested(profile: Profile) -> bool:
    """Tell "Loan amount requested" from "Staff requested"."""
    header = profile.column.header
    rest = " ".join(word for word in words_of(header) if not patterns.REQUEST.search(word))
    is_money = profile.currency or names_money(rest) or meaning_of(rest).field == "cost"
    return profile.is_a_request and bool(profile.meaning.exact or is_money)


def _outweighs(rival: Profile, chosen: Profile) -> bool:
    if rival.meaning.field or not rival.meaning.tags <= {"unknown", "filler", "project"}:
        return False
    pairs = zip(rival.cells, chosen.cells, strict=True)
    return sum(size_of(first) > size_of(second) for first, second in pairs) * 2 > len(rival.cells)
