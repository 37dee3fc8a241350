"""A panel's turns and reviewers."""

from portfolio.domain.results.panel import panel_of
from portfolio.domain.results.ranked import Turn
from portfolio.domain.results.run import Run
from portfolio.reports.findings.turns import turn_reason
from portfolio.reports.render.json.parts import Json

_MOST_DISAGREEMENTS = 10


def turn(run: Run, each: Turn) -> Json:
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


def panel(run: Run) -> Json:
    found = panel_of(run)
    assert found is not None
    return {
        "reviewers": [each._asdict() for each in found.reviewers],
        "disagreements": [
            {"id": e.id, "lowest": e.lowest[1], "highest": e.highest[1], "spread": e.spread}
            for e in found.disagreements[:_MOST_DISAGREEMENTS]
        ],
    }
