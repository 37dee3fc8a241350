"""Why no plan can meet the rules, and the changes that would end that."""

from collections.abc import Iterator
from dataclasses import replace

from portfolio.domain.results.explanations import ReportData
from portfolio.domain.results.run import Conflict, Repair
from portfolio.domain.rules.syntax import rule_flag
from portfolio.domain.scenario.settings import typed_budget
from portfolio.reports.document import Section

_MOST_LINES = 8


def sections(data: ReportData) -> Iterator[Section]:
    if conflict := data.run.result.conflict:
        yield _rules(conflict)
        yield Section("Repairs", lines=[each.text for each in conflict.repairs], part="summary")


def to_type(conflict: Conflict) -> Iterator[Section]:
    """Give each repair with the flag that makes it."""
    if conflict.details or not conflict.minimal:
        yield replace(_rules(conflict), opening="The rules that conflict:")
    if repairs := [*map(_with_flag, conflict.repairs)]:
        yield Section("Repairs", lines=repairs, opening="To repair it, make one of these changes:")


def _rules(conflict: Conflict) -> Section:
    doubt = "Time ran out, so fewer of these rules may be enough to conflict."
    notes = [doubt] * (not conflict.minimal)
    return Section(
        "The conflict", notes, lines=conflict.details, part="summary", most_lines=_MOST_LINES
    )


def _with_flag(repair: Repair) -> str:
    if repair.budget is not None:
        return f"{repair.text}  (--budget {typed_budget(repair.budget)})"
    if rule := repair.add or repair.drop:
        return f"{repair.text}  ({rule_flag(rule, drop=repair.add is None)})"
    return repair.text  # it is made in the list
