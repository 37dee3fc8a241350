"""A trial's steps: read from a form, and carried in the address."""

import base64
import json
import zlib
from collections.abc import Sequence
from dataclasses import astuple
from typing import Any

from portfolio.domain.base.amounts import parse_amount
from portfolio.domain.base.errors import InputError
from portfolio.domain.lists.option import OptionKey, keys_of
from portfolio.domain.results.plan import Plan
from portfolio.domain.results.run import Run
from portfolio.domain.scenario.settings import OBJECTIVES, Objective
from portfolio.planning.lists.editing import Correction
from portfolio.planning.trials.trial import TrialStep
from portfolio.web.site import Form

MOST_STEPS = 100
_LONGEST_PACKED, _LONGEST_UNPACKED = 20_000, 1_000_000


def packed(steps: Sequence[TrialStep]) -> str | None:
    """Return steps as a word for an address. As the tab holds them, no other tab can touch them."""
    if not steps:
        return None
    text = json.dumps([astuple(step) for step in steps], separators=(",", ":"), default=str)
    word = base64.urlsafe_b64encode(zlib.compress(text.encode())).decode().rstrip("=")
    if len(steps) > MOST_STEPS or len(word) > _LONGEST_PACKED or len(text) > _LONGEST_UNPACKED:
        raise InputError(
            f"A trial has at most {MOST_STEPS} steps, and fewer if they are long. Keep it or "
            "discard it, and go on from there."
        )
    return word


def unpacked(word: str) -> tuple[TrialStep, ...]:
    if not word:
        return ()
    try:
        data = base64.urlsafe_b64decode(word + "==")
        rows = json.loads(zlib.decompressobj().decompress(data, _LONGEST_UNPACKED))
        if len(rows) > MOST_STEPS:
            raise ValueError
        return tuple(_step(*row) for row in rows)
    except (ValueError, TypeError, ArithmeticError, RecursionError, zlib.error):
        raise InputError("The trial in this address is cut short or damaged.") from None


def _step(
    budget: Any,
    add: Any,
    drop: Any,
    maximize: Any,
    seconds: Any,
    correction: Any,
    in_proportion: Any = False,
    other_plan: Any = None,
) -> TrialStep:
    return TrialStep(
        budget=None if budget is None else str(budget),
        add=tuple(map(str, add)),
        drop=tuple(map(str, drop)),
        maximize=objective_named(maximize),
        time_limit=None if seconds is None else float(seconds),
        correction=None if correction is None else _correction(*correction),
        in_proportion=bool(in_proportion),
        other_plan=None if other_plan is None else tuple(_key(*each) for each in other_plan),
    )


def _key(code: Any, variant: Any, delay: Any, award: Any = None) -> OptionKey:
    amount = None if award is None else parse_amount(str(award))
    return OptionKey(str(code), None if variant is None else str(variant), int(delay), amount)


def plan_field(plan: Plan, base: Run) -> str | None:
    """Return what a button sends to take some plan: how it differs from the stored run's."""
    other = {*keys_of(plan.selected)} ^ {*keys_of(base.selected)}
    return packed([TrialStep(other_plan=tuple(sorted(other, key=repr)))])


def _correction(project: Any, *cells: Any) -> Correction:
    fields, columns = (tuple((str(name), str(text)) for name, text in each) for each in cells)
    return Correction(None if project is None else str(project), fields, columns)


def objective_named(typed: object) -> Objective | None:
    return next((each for each in OBJECTIVES if each == typed), None)


def step_of(form: Form) -> TrialStep:
    """Read a new budget or aim, and rules to add or take off. Or read a whole plan to take."""
    if taken := unpacked(form.get("plan", "")):
        return TrialStep(other_plan=taken[0].other_plan)
    add, drop = tuple(form.getlist("add")), tuple(form.getlist("drop"))
    budget = form.get("budget", "").strip() or None
    return TrialStep(budget, add, drop, objective_named(form.get("maximize")))
