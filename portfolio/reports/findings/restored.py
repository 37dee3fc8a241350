"""How the plan of a run that was brought back differs from the plan that it had."""

from portfolio.domain.base.text import counted, some_of
from portfolio.domain.lists.matching import Matching
from portfolio.domain.results.difference import between
from portfolio.domain.results.run import Run


def unlike_line(run: Run, earlier: Run) -> str | None:
    """Return None where the plan is the same, or where either run has none."""
    if not (run.result.plan and earlier.result.plan):
        return None
    is_same_list = run.candidates.projects == earlier.candidates.projects
    matching = None if is_same_list else Matching(earlier.candidates, run.candidates)
    moves = between(earlier.selected, run.selected, matching)
    if not moves.changes:
        return None
    why = "It was solved again" if is_same_list else "The list has changed since"
    sides = {"Out": moves.dropped, "In": moves.added, "Moved": [e.after for e in moves.moved]}
    named = (f"{side}: {some_of([e.label for e in own], 5)}." for side, own in sides.items() if own)
    return (
        f"This is not the plan that run {earlier.number} had. {why}, and the same settings now "
        f"give a plan with {counted(moves.changes, 'change')}. {' '.join(named)}"
    )
