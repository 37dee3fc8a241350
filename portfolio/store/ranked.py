"""How the turns of a run in order are written. The shape is part of the released format."""

from decimal import Decimal
from typing import Any

from portfolio.domain.lists.option import OptionKey
from portfolio.domain.results.ranked import InOrderResult, Obstacle, Turn
from portfolio.store.encoding import amount_text, rule_from, rule_json


def in_order_json(found: InOrderResult | None) -> Any:
    if found is None:
        return None
    obstacles: dict[Obstacle | None, int] = {}  # each is written once, however many turns have it
    turns = [
        [
            each.id,
            *map(amount_text, (each.score, each.left, each.needs, each.gets)),
            each.is_part,
            obstacles.setdefault(each.obstacle, len(obstacles)),
        ]
        for each in found.turns
    ]
    return {
        "turns": turns,
        "obstacles": [each and [each.cause, rule_json(each.rule)] for each in obstacles],
        "best": [[e.id, e.variant, e.delay, amount_text(e.award)] for e in found.best],
        "best_objective": amount_text(found.best_objective),
        "is_settled": found.is_settled,
    }


def in_order_from(stored: Any) -> InOrderResult | None:
    if stored is None:
        return None
    obstacles = [e and Obstacle(e[0], e[1] and rule_from(e[1])) for e in stored["obstacles"]]

    def turn(rank: int, record: Any) -> Turn:
        code, score, left, needs, gets, is_part, obstacle = record
        amounts = score and Decimal(score), Decimal(left), Decimal(needs), gets and Decimal(gets)
        return Turn(rank, code, *amounts, is_part, obstacles[obstacle])

    return InOrderResult(
        tuple(turn(*each) for each in enumerate(stored["turns"], 1)),
        tuple(OptionKey(*each) for each in stored["best"]),
        Decimal(stored["best_objective"]),
        stored["is_settled"],
    )
