"""A remedy as a control of the page: a link to follow, or a form to send."""

from collections.abc import Sequence
from typing import NamedTuple

from flask import g, request

from portfolio.domain.base.questions import Choice
from portfolio.domain.rules import KINDS
from portfolio.planning.trials.save import latest_number
from portfolio.web.site import Form, here, link, site

Fields = Sequence[tuple[str, str]]


class Control(NamedTuple):
    """A link to an `address`, or else a button that sends some `fields` to this page.

    One that `is_step` adds to the trial. One that destroys something has a question to `ask`.
    """

    address: str = ""
    fields: Fields = ()
    is_step: bool = False
    ask: str = ""


def control_for(choice: Choice, typed: Form) -> Control | None:
    """Return None for a choice that is only advice here. `typed` is the form that was refused."""
    if choice.command:
        return _for_command(choice)
    if not choice.flags or len(choice.flags) % 2:
        return None
    if choice.placeholder:  # a rule with a value that only the user knows
        is_rule = "address" in g and request.path != "/scenario/rules" and _as_step(choice)
        return Control(g.address.link("/rules")) if is_rule else None
    if "project" in typed:
        return _for_editor(choice, typed)
    return _as_step(choice) if "address" in g else None


def _for_command(choice: Choice) -> Control | None:
    shown = g.address.base if "address" in g else None
    match choice.command, choice.flags:
        case ("scenarios", "delete", name), _:
            ask = f"Delete the scenario {name}, with its runs and stored reports?"
            seen = ("seen", str(latest_number(name, site().db)))
            return Control(fields=[("do", "mend"), ("delete_scenario", name), seen], ask=ask)
        case ("approve", name), ("--run", number, "--withdraw"):
            fields = [("do", "mend"), ("withdraw", name), ("number", number)]
            return Control(fields=fields, ask=f"Withdraw the approval of {name}, run {number}?")
        case ("run", name), (_, *_) if shown and shown.scenario == name and not choice.placeholder:
            return _as_step(choice)
        case ("run", name), (_, *_):
            return Control(link("/scenario/rules", name=name))
        case ("run" | "show", name), _:
            return Control(link("/scenario", name=name))
        case ("projects", "set", code), _:
            return Control(here(edit=code))
        case ("projects",), _ if shown:
            return Control(link("/list", name=shown.list_name))
        case ("reports",), _:
            return Control("/reports")
        case ("import" | "plan", "FILE"), _:
            return Control("/")
    return None


def _pairs(choice: Choice) -> Fields:
    names = (flag.removeprefix("--") for flag in choice.flags[::2])
    return [*zip(names, choice.flags[1::2], strict=False)]


def _as_step(choice: Choice) -> Control | None:
    pairs = _pairs(choice)
    if not all(name in (*KINDS, "drop", "budget", "maximize") for name, _ in pairs):
        return None
    fields = [("add", f"{name}={v}") if name in KINDS else (name, v) for name, v in pairs]
    return Control(fields=[("do", "try"), *fields], is_step=True)


def _for_editor(choice: Choice, typed: Form) -> Control | None:
    """Send a project's form again, with the answer filled in."""
    fields = typed.to_dict()
    for name, value in _pairs(choice):
        if name not in fields:
            return None
        fields[name] = f"={value}" if value.startswith("-") and name != "department" else value
    return Control(fields=[*fields.items()], is_step="address" in g)
