"""A trial's steps: read from a form, and carried in the address."""

import base64
import json
import zlib
from collections.abc import Sequence
from dataclasses import astuple
from typing import Any

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.questions import Choice
from portfolio.domain.rules import KINDS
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
    text = json.dumps([astuple(step) for step in steps], separators=(",", ":")).encode()
    word = base64.urlsafe_b64encode(zlib.compress(text)).decode().rstrip("=")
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
    except (ValueError, TypeError, OverflowError, RecursionError, zlib.error):
        raise InputError("The trial in this address is cut short or damaged.") from None


def _step(
    budget: Any,
    add: Any,
    drop: Any,
    maximize: Any,
    seconds: Any,
    correction: Any,
    in_proportion: Any = False,
) -> TrialStep:
    return TrialStep(
        budget=None if budget is None else str(budget),
        add=tuple(map(str, add)),
        drop=tuple(map(str, drop)),
        maximize=objective_named(maximize),
        time_limit=None if seconds is None else float(seconds),
        correction=None if correction is None else _correction(*correction),
        in_proportion=bool(in_proportion),
    )


def _correction(project: Any, *cells: Any) -> Correction:
    fields, columns = (tuple((str(name), str(text)) for name, text in each) for each in cells)
    return Correction(None if project is None else str(project), fields, columns)


def objective_named(typed: object) -> Objective | None:
    return next((each for each in OBJECTIVES if each == typed), None)


def step_of(form: Form) -> TrialStep:
    """Read a new budget or aim, and rules to add or take off."""
    add, drop = tuple(form.getlist("add")), tuple(form.getlist("drop"))
    budget = form.get("budget", "").strip() or None
    return TrialStep(budget, add, drop, objective_named(form.get("maximize")))


def fields_for(choice: Choice) -> list[tuple[str, str]]:
    """Return the fields that make a remedy a step, or none if it is no step."""
    if choice.command or choice.placeholder or len(choice.flags) % 2:
        return []
    fields = []
    for flag, value in zip(choice.flags[::2], choice.flags[1::2], strict=True):
        name = flag.removeprefix("--")
        if name not in (*KINDS, "drop", "budget", "maximize"):
            return []
        fields.append(("add", f"{name}={value}") if name in KINDS else (name, value))
    return fields
