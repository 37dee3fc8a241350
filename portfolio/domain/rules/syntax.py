"""Rules as text: the one syntax of flags, the Rules sheet and the web page."""

import re
from contextlib import suppress

from portfolio.domain.base.errors import InputError, not_found
from portfolio.domain.base.text import fold, for_shell, quoted
from portfolio.domain.rules import KINDS, Rule


def parse_kind(text: str) -> str:
    """Read the name of a kind of rule, however it is spaced: "At most one" is at-most-one."""
    kind = re.sub(r"[ _]", "-", fold(text)).strip("-")
    if kind not in KINDS:
        raise not_found("kind of rule", text, KINDS)
    return kind


def parse_rule(kind: str, text: str) -> Rule:
    """Read a rule as its flag takes it: `parse_rule("max-spend", "IT=1.2M")`."""
    kind, text = parse_kind(kind), text.strip()
    try:
        if rule := KINDS[kind].parse(text):
            return rule
    except InputError:
        if not _corrected(kind, text):
            raise
    guide, meant = KINDS[kind].guide, _corrected(kind, text)
    examples = " or ".join(map(quoted, guide.examples))
    usual = f"Write {guide.form}, like {examples}." if guide.form else "Write yes or no."
    advice = f"Did you mean {quoted(meant)}?" if meant else usual
    raise InputError(f"The {kind} rule {quoted(text)} cannot be read. {advice}")


def rule_as_text(rule: Rule) -> str:
    """Return what --drop takes to mean this rule."""
    return f"{rule.kind}={rule.text}"


def rule_flag(rule: Rule, *, drop: bool = False) -> str:
    """Return the flag that sets a rule, or takes it off, ready to type."""
    if drop:
        return f"--drop {for_shell(rule_as_text(rule))}"
    return " ".join(map(for_shell, rule.flags))


def _corrected(kind: str, text: str) -> str | None:
    """Put the separator that the kind wants in place of another, as in IT:2 for IT=2."""
    wanted = next((each for each in "=:," if each in KINDS[kind].guide.form), None)
    for typed in ":;=, " if wanted and wanted not in text else "":
        start, found, end = text.rpartition(typed)
        meant = f"{start.strip()}{wanted}{end.strip()}"
        with suppress(InputError):
            if found and any(map(str.isalpha, start)) and KINDS[kind].parse(meant):
                return meant
    return None
