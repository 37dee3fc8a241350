"""Rules as text: the one syntax of flags, the Rules sheet and the web page."""

import csv
import re
from collections.abc import Iterable
from decimal import Decimal

from portfolio.domain.amounts import parse_amount, plain
from portfolio.domain.errors import InputError, not_found
from portfolio.domain.rules import (
    RULE_KINDS,
    AtMostOne,
    Exclude,
    Force,
    Limit,
    MaxSpend,
    MinSpend,
    Picks,
    Requires,
    Rule,
    Together,
)
from portfolio.domain.text import fold, for_shell, quoted

EXAMPLES = {
    "picks": "2, 1..3, 1.., ..3 or IT=2",
    "force": "a project's ID or name",
    "exclude": "a project's ID or name",
    "min-spend": "IT=500k",
    "max-spend": "IT=1.2M",
    "limit": "Staff=40",
    "requires": "A:B, where A needs B",
    "at-most-one": "A,B,C",
    "together": "A,B",
}
_PICKS = re.compile(r"(\d{1,9})|(\d{0,9}) *\.\. *(\d{0,9})", re.ASCII)


def parse_kind(text: str) -> str:
    """Read the name of a kind of rule, however it is spaced: "At most one" is at-most-one."""
    kind = re.sub(r"[ _]", "-", fold(text)).strip("-")
    if kind not in RULE_KINDS:
        raise not_found("kind of rule", text, RULE_KINDS)
    return kind


def parse_rule(kind: str, text: str) -> Rule:
    """Read a rule as its flag takes it: `parse_rule("max-spend", "IT=1.2M")`."""
    kind, text = parse_kind(kind), text.strip()
    subject, equals, value = (part.strip() for part in text.rpartition("="))
    match kind:
        case "picks" if subject or not equals:
            return parse_picks(value, subject or None)
        case "force" if text:
            return Force(text)
        case "exclude" if text:
            return Exclude(text)
        case "min-spend" if subject:
            return MinSpend(subject, _amount_for(subject, value))
        case "max-spend" if subject:
            return MaxSpend(subject, _amount_for(subject, value))
        case "limit" if subject:
            return Limit(subject, _amount_for(subject, value))
        case "requires" if len(pair := split_names(text, ":")) == 2:
            return Requires(*pair)
        case "at-most-one" if len(names := split_names(text, ",")) > 1:
            return AtMostOne(names)
        case "together" if len(names := split_names(text, ",")) > 1:
            return Together(names)
    raise InputError(f"The {kind} rule {quoted(text)} cannot be read. Write {EXAMPLES[kind]}.")


def parse_picks(text: str, department: str | None = None) -> Picks:
    """Read a number of picks or a range: 2, 1..3, 1.. or ..3."""
    found = _PICKS.fullmatch(text.strip())
    if found is None:
        raise InputError(f"The picks {quoted(text)} cannot be read. Write {EXAMPLES['picks']}.")
    exact, least, most = found.groups()
    if exact:
        return Picks(int(exact), int(exact), department)
    return Picks(int(least or 0), int(most) if most else None, department)


def split_names(text: str, separator: str) -> tuple[str, ...]:
    """Split a list of projects. A name that holds the separator goes in double quotes."""
    try:
        names = next(csv.reader([text], delimiter=separator, skipinitialspace=True), [])
    except csv.Error:
        return ()
    return tuple(name.strip() for name in names if name.strip())


def picks_text(rule: Picks) -> str:
    """Return a pick range as `parse_picks` reads it."""
    if rule.minimum == rule.maximum:
        return str(rule.minimum)
    return f"{rule.minimum}..{'' if rule.maximum is None else rule.maximum}"


def rule_text(rule: Rule) -> str:
    """Return a rule's value as `parse_rule` reads it."""
    match rule:
        case Picks():
            return f"{rule.department}={picks_text(rule)}" if rule.department else picks_text(rule)
        case Force() | Exclude():
            return rule.project
        case MinSpend() | MaxSpend():
            return f"{rule.department}={plain(rule.amount)}"
        case Limit():
            return f"{rule.column}={plain(rule.amount)}"
        case Requires():
            return _joined((rule.project, rule.needs), ":")
        case AtMostOne() | Together():
            return _joined(rule.projects, ",")


def typed_drop(rule: Rule) -> str:
    """Return what --drop takes to mean this rule."""
    return f"{rule.kind}={rule_text(rule)}"


def rule_flag(rule: Rule, *, drop: bool = False) -> str:
    """Return the flag that sets a rule, or takes it off, ready to type."""
    if drop:
        return f"--drop {for_shell(typed_drop(rule))}"
    return f"--{rule.kind} {for_shell(rule_text(rule))}"


def _amount_for(subject: str, text: str) -> Decimal:
    return parse_amount(text, f"amount for {quoted(subject)},")


def _joined(names: Iterable[str], separator: str) -> str:
    return separator.join(
        '"' + name.replace('"', '""') + '"' if set(name) & {separator, '"', "\n", "\r"} else name
        for name in names
    )
