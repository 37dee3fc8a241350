"""A panel's turns and reviewers as JSON. As in `json`, these keys are public."""

from typing import Any

from portfolio.domain.results.panel import panel_of
from portfolio.domain.results.ranked import Turn
from portfolio.domain.results.run import Run
from portfolio.reports.findings.turns import turn_reason

_MOST_DISAGREEMENTS = 10


def turn(run: Run, each: Turn) -> dict[str, Any]:
    return {
        "rank": each.rank,
        "id": each.id,
        "score": each.score,
        "left": each.left,
        "needs": each.needs,
        "award": each.gets,
        "cause": each.cause,
        "reason": turn_reason(run, each),
    }


def panel(run: Run) -> dict[str, Any]:
    found = panel_of(run)
    assert found is not None
    return {
        "reviewers": [each._asdict() for each in found.reviewers],
        "disagreements": [
            {"id": e.id, "lowest": e.lowest[1], "highest": e.highest[1], "spread": e.spread}
            for e in found.disagreements[:_MOST_DISAGREEMENTS]
        ],
    }
