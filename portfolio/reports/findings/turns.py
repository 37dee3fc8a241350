"""What happened at a project's turn in a ranking, in words that can be sent to an applicant."""

from portfolio.domain.base.amounts import readable
from portfolio.domain.base.text import printable
from portfolio.domain.lists.option import Option
from portfolio.domain.results.ranked import Obstacle, Turn
from portfolio.domain.results.run import Run

_ENDINGS = {1: "st", 2: "nd", 3: "rd"}
_NOTES = {
    "budget": "too little was left",
    "funds": "too little was left in its funds",
    "others": "the rules need room for others",
    "excluded": "excluded",
    "stopped": "below the stop",
    "unsure": "not settled in the time allowed",
}


def ordinal(number: int) -> str:
    return f"{number:,}{'th' if 10 < number % 100 < 14 else _ENDINGS.get(number % 10, 'th')}"


def turn_reason(run: Run, turn: Turn) -> str:
    """Say "Ranked 14th. When its turn came 12,000 was left, and it needs at least 15,000."."""
    outcome = _left_out(run, turn) if turn.gets is None else _taken(run, turn)
    return f"Ranked {ordinal(turn.rank)}. {outcome}"


def turn_note(run: Run, turn: Turn) -> str:
    """Say the same in a few words, for a table that has the amounts."""
    if (obstacle := turn.obstacle) is None:
        return ""
    if turn.gets is not None and obstacle.cause == "stopped":
        return "a rule needs it"
    if obstacle.cause == "budget" and turn.gets is None:
        amounts = f"needs {readable(turn.needs)}; {readable(turn.left)} left"
        return amounts if turn.left else "no money left"
    if obstacle.cause == "budget":
        return _lesser(run, turn)
    if turn.gets is None and turn.id in run.candidates.past.out:
        return run.candidates.past.stages[turn.id]
    said = _rule(run, obstacle) if obstacle.cause == "rule" else _NOTES[obstacle.cause]
    return said if turn.gets is None else f"{_lesser(run, turn)}: {said}"


def _left_out(run: Run, turn: Turn) -> str:
    assert turn.obstacle and run.result.in_order
    left = _left(turn)
    match turn.obstacle.cause:
        case "budget":
            return f"{left}, and it needs at least {readable(turn.needs)}."
        case "excluded":
            return f"It is ruled out: {_rule(run, turn.obstacle)}."
        case "stopped":
            return f"{_stop(run)}, before its turn came."
    return f"{left}, but {_hindrance(run, turn.obstacle, 'it')}."


def _taken(run: Run, turn: Turn) -> str:
    assert turn.gets is not None
    if turn.cause == "stopped":
        return f"{_stop(run)}, but the rules need it, so it gets {readable(turn.gets)}."
    left = _left(turn)
    if turn.obstacle is None:
        return f"{left}, and it is funded in full."
    option = run.selected_by_id[turn.id]
    gets = f"{readable(turn.gets)} of the {readable(option.requested)} that it asks for"
    got = f"it gets {gets if turn.is_part else _lesser(run, turn)}"
    if turn.cause == "budget":
        return f"{left}, so {got}."
    hindrance = _hindrance(run, turn.obstacle, "more" if turn.is_part else "its first choice")
    return f"{left}, but {hindrance}. So {got}."


def _left(turn: Turn) -> str:
    return f"When its turn came {readable(turn.left) if turn.left else 'nothing'} was left"


def _lesser(run: Run, turn: Turn) -> str:
    """Name what a project got in place of its first choice."""
    option, said = run.selected_by_id[turn.id], ["a part award"] * turn.is_part
    if option.variant is not None and not (
        _is_best_variant(run, option) and (said or option.delay)
    ):
        said.append(f"the variant {printable(option.variant)}")
    if option.delay:
        said.append(f"a start in {printable(run.candidates.years.start(option) or '')}")
    return " and ".join(said)


def _is_best_variant(run: Run, option: Option) -> bool:
    rows = (each for each in run.candidates.projects if each.id == option.id)
    return max(rows, key=lambda each: (each.benefit or 0, -each.cost)).code == option.code


def _hindrance(run: Run, obstacle: Obstacle, what: str) -> str:
    match obstacle.cause:
        case "funds":
            return f"the funds that it may use could not pay for {what}"
        case "unsure":
            return f"the time allowed ran out before a plan with {what} was found"
        case "others":
            return f"the rules could not be met with {what} and those ranked above it"
    return f"{what} would break a rule: {_rule(run, obstacle)}"


def _rule(run: Run, obstacle: Obstacle) -> str:
    """Only a closed project is excluded by no rule."""
    return (
        obstacle.rule.words(run.candidates, run.rules)
        if obstacle.rule
        else "it is completed or cancelled"
    )


def _stop(run: Run) -> str:
    assert run.result.in_order and run.result.in_order.stop
    return f"Funding stopped at the {ordinal(run.result.in_order.stop.rank)}"
