"""A result's conflict, and its notes on what the solver leaves in doubt."""

from dataclasses import replace

from portfolio.domain.base.amounts import plain
from portfolio.domain.results.findings import Doubt, Solved
from portfolio.domain.results.run import Result
from portfolio.reports.findings.conflicts import worded_conflict

STOPPED = "The search was stopped before its time limit."
_NOTES: dict[Doubt, str] = {
    "rounded": (
        "Some amounts have more digits than the solver's 64-bit sums can carry, so the search used "
        "rounded ones. The plan was checked, and its totals and bound hold, with every digit."
    ),
    "by HiGHS": (
        "The last step of the proof rests on a general solver (HiGHS), which works in floating "
        "point. The plan itself was checked exactly."
    ),
    "maybe dearer": "No plan is better, but it is not proven that none as good costs less.",
    "maybe further": (
        "No plan is better, but it is not proven that none as good makes fewer changes."
    ),
    "maybe later": "No plan is better, but it is not proven that none as good starts earlier.",
    "stopped": STOPPED,
}


def worded_result(found: Solved) -> Result:
    notes = [_NOTES[each] for each in found.doubts]
    if place := found.benefits_rounded_to:
        notes.insert(0, f"Computed benefits were rounded to a multiple of {plain(place)}.")
    conflict = worded_conflict(found.diagnosis) if found.diagnosis else None
    return replace(found.result, conflict=conflict, notes=tuple(notes))
