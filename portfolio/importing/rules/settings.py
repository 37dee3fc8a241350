"""The lines of the Rules sheet that are no rules: the budget, the aim, the time limit, reviews."""

from dataclasses import replace

from portfolio.domain.base.amounts import parse_amount
from portfolio.domain.base.errors import InputError, not_found
from portfolio.domain.base.text import fold
from portfolio.domain.rules.kind import Guide
from portfolio.domain.scenario.project_list import Defaults
from portfolio.domain.scenario.settings import OBJECTIVES

REVIEWS = "reviews"
SETTINGS = {
    "budget": Guide("Budget", "AMOUNT", "The most to spend in all.", ("5M",)),
    "maximize": Guide("Aim", "AIM", "What to aim for: benefit, count or spend.", ("count",)),
    "time-limit": Guide("Time limit", "SECONDS", "How many seconds to search at most.", ("30",)),
    REVIEWS: Guide("Reviews", "SHEET", "A sheet with a panel's scores.", ("Reviews",)),
}


def with_setting(defaults: Defaults, setting: str, text: str) -> Defaults:
    """Add a setting, written as its flag takes it."""
    if setting == REVIEWS:  # they were read with the list
        return defaults
    if getattr(defaults, setting.replace("-", "_")) is not None:
        raise InputError(f"The {setting} setting is given twice. Keep one of them.")
    if setting == "budget":
        if text.startswith("+"):
            raise InputError("A workbook's budget cannot be a change. Give the whole amount.")
        return replace(defaults, budget=parse_amount(text, "budget"))
    if setting == "maximize":
        if fold(text) not in OBJECTIVES:
            raise not_found("aim", text, OBJECTIVES)
        return replace(defaults, maximize=fold(text))
    seconds = parse_amount(text, "time limit")
    if seconds < 0:
        raise InputError("The time limit is negative. Give a number of seconds.")
    return replace(defaults, time_limit=float(seconds))
