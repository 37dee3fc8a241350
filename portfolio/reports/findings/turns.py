"""What happened at a project's turn in a ranking, in words that can be sent to an applicant."""

from decimal import Decimal

from portfolio.domain.base.amounts import readable
from portfolio.domain.base.text import printable, some_of
from portfolio.domain.lists.option import Option
from portfolio.domain.results.ranked import Obstacle, Turn
from portfolio.domain.results.run import Run
from portfolio.domain.results.unmet import still_unmet
from portfolio.reports.money import in_unit

_MOST_RULES = 3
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
    return f"Ranked {ordinal(turn.rank)}{_lost_tie(run, turn)}. {outcome}"


def _lost_tie(run: Run, turn: Turn) -> str:
    """An applicant who went short on a tie is owed the way in which it was broken."""
    assert run.result.in_order
    first = run.result.in_order.tie_leaders.get(turn.id)
    if first is None or not turn.is_short or first.rank >= turn.rank:
        return ""
    return ", in a tie where the cheaper goes first, and then the one listed first"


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
    left = _left(run, turn)
    match turn.obstacle.cause:
        case "budget":
            return f"{left}, and it needs at least {_money(run, turn.needs)}."
        case "excluded" if turn.obstacle.rule:
            return f'The rule "{_rule(run, turn.obstacle)}" leaves it out.'
        case "excluded":
            return "It is completed or cancelled, so it did not compete."
        case "stopped":
            return f"{_stop(run)}, before its turn came."
    return f"{left}, but {_hindrance(run, turn, 'it')}."


def _taken(run: Run, turn: Turn) -> str:
    assert turn.gets is not None
    gets = _money(run, turn.gets)
    if turn.cause == "stopped":
        return f"{_stop(run)}, but the rules need it, so it gets {gets}."
    left = _left(run, turn)
    if turn.obstacle is None:
        return f"{left}, and it gets the full {gets}."
    option = run.selected_by_id[turn.id]
    part = f"{gets} of the {_money(run, option.requested)} that it asks for"
    got = f"it gets {part if turn.is_part else _lesser(run, turn)}"
    if turn.is_part and option.delay:
        got += f", from {_start(run, option)}"
    if turn.cause == "budget":
        return f"{left}, so {got}."
    is_just_late = option.delay and _is_best_variant(run, option)
    wish = "an earlier start" if is_just_late else "its best variant"
    hindrance = _hindrance(run, turn, "a larger award" if turn.is_part else wish)
    return f"{left}, but {hindrance}, so {got}."


def _left(run: Run, turn: Turn) -> str:
    return f"When its turn came {_money(run, turn.left) if turn.left else 'nothing'} was left"


def _money(run: Run, amount: Decimal) -> str:
    return in_unit(amount, run.candidates.unit)


def _start(run: Run, option: Option) -> str:
    return printable(run.candidates.years.start(option) or "")


def _lesser(run: Run, turn: Turn) -> str:
    """Name what a project got in place of its first choice."""
    option, said = run.selected_by_id[turn.id], ["a part award"] * turn.is_part
    if option.variant is not None and not (
        _is_best_variant(run, option) and (said or option.delay)
    ):
        said.append(f"the variant {printable(option.variant)}")
    if option.delay:
        said.append(f"a start in {_start(run, option)}")
    return " and ".join(said)


def _is_best_variant(run: Run, option: Option) -> bool:
    if option.variant is None:
        return True
    rows = (each for each in run.candidates.projects if each.id == option.id)
    return max(rows, key=lambda each: (each.benefit or 0, -each.cost)).code == option.code


def _hindrance(run: Run, turn: Turn, what: str) -> str:
    assert turn.obstacle
    match turn.cause:
        case "funds":
            return f"the funds that it may use could not pay for {what}"
        case "unsure":
            return f"the time allowed ran out before a plan with {what} was found"
        case "others":
            return f"with {what} and those ranked above it, {_unmet(run, turn)}"
    return f'{what} would break the rule "{_rule(run, turn.obstacle)}"'


def _unmet(run: Run, turn: Turn) -> str:
    """No valid plan has them all, so the rules that still call for more cannot all be met."""
    words = [f'"{each.words(run.candidates, run.rules)}"' for each in still_unmet(run, turn)]
    if not words:
        return "the rules could not all be met"
    if len(words) == 1:
        return f"the rule {words[0]} could not be met"
    return f"the rules {some_of(words, _MOST_RULES)} could not all be met"


def _rule(run: Run, obstacle: Obstacle) -> str:
    """Word the rule that excludes a project. If there is none, it is completed or cancelled."""
    return (
        obstacle.rule.words(run.candidates, run.rules)
        if obstacle.rule
        else "it is completed or cancelled"
    )


def _stop(run: Run) -> str:
    assert run.result.in_order and run.result.in_order.stop
    return f"Funding stopped at the {ordinal(run.result.in_order.stop.rank)}"
