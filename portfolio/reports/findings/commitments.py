"""What the projects that are underway or closed have to do with a conflict, in words."""

from collections.abc import Sequence
from dataclasses import replace

from portfolio.domain.base.text import counted, quoted, sentence, some_of
from portfolio.domain.results.findings import Diagnosis, RulesClash, Stopping
from portfolio.domain.results.run import Conflict, Repair
from portfolio.domain.rules import Money, Rule, Status
from portfolio.domain.rules.kind import of_kind

_STAGES = {
    "completed": "is already completed",
    "cancelled": "is cancelled",
    "underway": "is underway",
    "superseded": "is not the variant that was begun",
}


def are_commitments(rules: Sequence[Rule]) -> bool:
    """Tell whether a conflict is only between the money and the projects that are underway."""
    return bool(of_kind(Status, rules)) and all(isinstance(e, Status | Money) for e in rules)


def with_commitments(conflict: Conflict, found: Diagnosis) -> Conflict:
    summary, repairs = conflict.summary, conflict.repairs
    if isinstance(found, RulesClash) and are_commitments(found.rules) and not found.given:
        summary = f"The projects that are underway alone need more than there is. {summary}"
    if found.stopping:
        repairs += (Repair(_stop(found.stopping)),)
    summary = " ".join([summary, *map(sentence, stages_named(found))])
    return replace(conflict, summary=summary, repairs=repairs)


def stages_named(found: Diagnosis) -> list[str]:
    """Say where each project stands that the rules name."""
    table = found.table
    named = dict.fromkeys(code for rule in (*found.given, *found.rules) for code in rule.named)
    stages = ((code, table.past.stages.get(code)) for code in named)
    return [f"{table.by_id[code].label} {_STAGES[stage]}" for code, stage in stages if stage]


def _stop(stopping: Stopping) -> str:
    labels = [each.label for each in stopping.projects]
    mark = f"as cancelled in {quoted(stopping.status)}"
    mark += ", and take off the rule that forces it" * stopping.is_forced
    if len(labels) == 1:
        return f"Stop {labels[0]}, which is underway: mark it {mark}."
    fewest = ", and no fewer will do" * stopping.proven
    count = counted(len(labels), "underway project")
    return f"Stop {count}{fewest}: mark {some_of(labels, 12)} {mark}."
