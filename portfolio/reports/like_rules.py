"""Rules that say the same of different projects or departments, in one line."""

from collections.abc import Mapping

from portfolio.domain.base.text import counted, printable, some_of
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.rules import Rule
from portfolio.domain.rules.combining import department_of

_MOST_SUBJECTS, _MOST_CLAUSES = 6, 4
_PLURALS = {" is ": " are ", " must have ": " must each have ", " may have ": " may each have "}
_PLURALS |= {" must spend ": " must each spend ", " may spend ": " may each spend "}


def shared_lines(clauses: Mapping[Rule, str], table: ProjectTable) -> list[str]:
    """Join the clauses that differ only in their subject, and those of a kind that link two."""
    groups: dict[tuple[str, str | None], list[str]] = {}
    for rule, clause in clauses.items():
        subject = _subject(rule, table)
        if subject and clause.startswith(subject):
            groups.setdefault((rule.kind, clause.removeprefix(subject)), []).append(subject)
        else:
            groups.setdefault((rule.kind if len(rule.named) == 2 else clause, None), []).append(
                clause
            )
    return [_joined(own, predicate) for (_, predicate), own in groups.items()]


def _subject(rule: Rule, table: ProjectTable) -> str | None:
    if len(rule.named) == 1:
        return rule.labels(table)[0]
    return printable(department_of(rule, table) or "")


def _joined(parts: list[str], predicate: str | None) -> str:
    if predicate is None:
        more = len(parts) - _MOST_CLAUSES
        rest = [f"and {counted(more, 'more rule')} of this kind"] if more > 0 else []
        return "; ".join([*parts[:_MOST_CLAUSES], *rest])
    for one, several in _PLURALS.items() if len(parts) > 1 else ():
        if predicate.startswith(one):
            predicate = several + predicate.removeprefix(one)
    return some_of(parts, _MOST_SUBJECTS) + predicate
