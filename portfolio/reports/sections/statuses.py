"""How each word of a list's column of status was understood."""

from collections import defaultdict
from collections.abc import Iterator

from portfolio.domain.base.text import quoted, some_of
from portfolio.domain.results.explanations import ReportData
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Status
from portfolio.domain.rules.kind import of_kind
from portfolio.reports.document import Section

COMPETES = "competes"
_HEADINGS = {
    "completed": "Completed",
    "cancelled": "Cancelled",
    "underway": "Underway",
    COMPETES: "Competing",
}
_MOST_WORDS = 20


def understood(run: Run) -> list[tuple[str, str, int]]:
    """Return each word with its meaning, and the number of projects that have it."""
    return [
        (word, dict(rule.meanings).get(word, COMPETES), count)
        for rule in of_kind(Status, run.rules)
        for word, count in rule.words_in(run.candidates).items()
    ]


def sections(data: ReportData) -> Iterator[Section]:
    by_meaning = defaultdict(list)
    for word, meaning, count in understood(data.run):
        by_meaning[meaning].append(f"{quoted(word)} ({count:,})")
    said = [
        f"{heading}: {some_of(by_meaning[meaning], _MOST_WORDS)}."
        for meaning, heading in _HEADINGS.items()
        if meaning in by_meaning
    ]
    if said:
        note = " ".join(["This is how the statuses were read.", *said])
        yield Section("Statuses", [note], part="findings", opening="")
