"""Must fund and Rule out: what a row shows of them, and the step that pressing one makes."""

from collections.abc import Sequence
from dataclasses import replace

from portfolio.domain.lists.projects import Project
from portfolio.domain.rules import Exclude, Force, Pin, Rule
from portfolio.domain.rules.syntax import rule_as_text
from portfolio.planning.scenarios.basis import Basis
from portfolio.planning.trials.trial import TrialStep


def pins_of(rules: Sequence[Rule]) -> dict[str, Pin]:
    """Return the pins by the project or the variant that each names."""
    return {e.project: e for e in rules if isinstance(e, Pin) and not e.is_group}


def project_pin(pins: dict[str, Pin], row: Project) -> Pin | None:
    """Return the pin on the whole project, for a row that is only one of its variants."""
    return pins.get(row.id) if row.code != row.id else None


def with_room_for_pins(step: TrialStep, basis: Basis) -> TrialStep:
    """To fund a variant, its project cannot stay ruled out, nor another variant be required."""
    pins, by_id = pins_of(basis.rules), basis.content.by_id
    wanted = (by_id.get(e.project) for e in step.rules if isinstance(e, Force) and not e.is_group)
    in_the_way = (
        pin
        for row in wanted
        if row and row.code != row.id
        for code, pin in pins.items()
        if code != row.code and code in by_id and by_id[code].id == row.id
        if isinstance(pin, Exclude) == (code == row.id)
    )
    return replace(step, drop=(*step.drop, *map(rule_as_text, in_the_way)))
