"""Next year's rules. Each stays as it is, unless the year that has passed bears on it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from portfolio.domain.base.amounts import difference, total
from portfolio.domain.base.errors import InputError
from portfolio.domain.lists.columns import column_values, field_of
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.option import Option
from portfolio.domain.results.next_year import COMPLETED, PROGRAMMED, UNDERWAY, Cause, RolledRule
from portfolio.domain.rules import (
    AtLeast,
    CashFlow,
    Delay,
    Force,
    Limit,
    Money,
    Pin,
    Rating,
    Rule,
    RunningCost,
    Scale,
    Start,
    ToDate,
    Weight,
)
from portfolio.domain.rules.combining import expand_per_group, overlaid
from portfolio.domain.rules.kind import Chosen, of_kind
from portfolio.domain.rules.syntax import parse_rule
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.scoring import scored
from portfolio.planning.rolling.table import RolledTable

Outcome = tuple[Sequence[Rule], Cause | None]  # with no cause, there is nothing to tell


@dataclass(frozen=True)
class RuleRoller:
    table: RolledTable

    def rolled(self) -> tuple[list[Rule], list[RolledRule]]:
        """Return all rules but those of money, and what has become of those that changed."""
        rules: list[Rule] = [self.table.status, self.table.spent]
        told = []
        for rule in self.table.calendar.run.rules:
            after, cause = ((), None) if isinstance(rule, Money | ToDate) else self._rolled(rule)
            rules += after
            told += [RolledRule(rule, tuple(after), cause)] if cause else []
        return [*overlaid(dict.fromkeys(rules), self._delays_left())], told

    @cached_property
    def scored(self) -> ProjectList:
        """Next year's list as its rules will see it."""
        rules = (e for e in self.table.calendar.run.rules if not isinstance(e, ToDate))
        kept = [rule for rule in rules if not (self.table.fixes_scores and _scores(rule))]
        return scored(self.table.listed, [self.table.status, self.table.spent, *kept])

    @cached_property
    def _names(self) -> Names:
        return Names(self.scored)

    @cached_property
    def _only_variants(self) -> Mapping[str, str]:
        """The ID that takes the place of each variant's code, if the list is left with none."""
        rows = (self.table.calendar.content.projects[row.place] for row in self.table.rows)
        return {each.code: each.id for each in rows} if self.table.variant_header else {}

    def _rolled(self, rule: Rule) -> Outcome:
        if rule.names_another_plan:
            return (), "other plan"
        if self.table.fixes_scores and _scores(rule):
            return (), "scores"
        if isinstance(rule, RunningCost) and rule.amount is not None:
            return self._less_completed(rule, rule.amount)
        for code in (each for each in rule.named if each in self._only_variants):
            rule = parse_rule(rule.kind, rule.text.replace(code, self._only_variants[code], 1))
        return self._by_projects(rule) or self._by_columns(rule)

    def _less_completed(self, rule: RunningCost, cap: Decimal) -> Outcome:
        """A completed project is in no later plan, but its running cost goes on."""
        done = [e.adopted for e in self.table.rows if e.adopted and e.status == COMPLETED]
        taken = total(column_values(self.table.calendar.run.candidates, rule.column, done))
        return [rule.with_amount(difference(cap, taken))], "running" if taken else None

    def _by_projects(self, rule: Rule) -> Outcome | None:
        """Rewrite a rule that names a finished project as what it now means for the others.

        For example, at most one of A and B, with A completed, becomes an exclusion of B.
        """
        table, past = self.scored, self.scored.past
        if isinstance(rule, Start | Delay) and rule.project and past.is_underway(rule.project):
            return (), "begun" if isinstance(rule, Start) else None
        rest = [code for code in rule.named if code in table.by_id and code not in past.out]
        if len(rest) == len(rule.named):
            return None
        after = rule.remainder(rest, is_done=any(map(past.is_completed, rule.named)))
        return after, None if isinstance(rule, Delay) else "finished"

    def _by_columns(self, rule: Rule) -> Outcome:
        calendar, before = self.table.calendar, self.table.calendar.run.candidates
        if isinstance(rule, Limit | AtLeast) and field_of(before, rule.column) == "cost":
            return [replace(rule, column="Cost")], None
        if isinstance(rule, Limit) and rule.column in calendar.successors:
            return [rule, replace(rule, column=calendar.successors[rule.column])], "year"
        group, moved = rule.group_in(before), rule
        if group and not group.is_department and group.column:
            is_cost = field_of(before, group.column) == "cost"
            header = "Cost" if is_cost else self.table.renamed.get(group.column, group.column)
            moved = parse_rule(rule.kind, rule.text.replace(f"{group.column}:", f"{header}:", 1))
        try:
            moved = moved.resolved(self._names)
        except InputError:
            is_closed = any(each in before.extra_columns for each in rule.named_columns)
            return self._one_by_one(rule) or ((), "year" if is_closed else "unfit")
        if isinstance(rule, Pin) and isinstance(moved, Pin):
            was, now = self._open(rule.ids(before)), self._open(moved.ids(self.scored))
            if {*was} != {*now}:
                return self._one_by_one(rule) or ((), "members")
        return [moved], None

    def _one_by_one(self, rule: Rule) -> Outcome | None:
        """Turn a force or exclude on a group into one for each of this year's members."""
        if not isinstance(rule, Pin):
            return None
        table, codes = self.scored, self._open(rule.ids(self.table.calendar.run.candidates))
        wholes = [table.by_id[code].id for code in codes] if isinstance(rule, Force) else codes
        return [*map(type(rule), dict.fromkeys(wholes))], "members"

    def _open(self, codes: Sequence[str]) -> list[str]:
        codes = [self._only_variants.get(each, each) for each in codes]
        return [e for e in codes if e in self.scored.by_id and e not in self.scored.past.out]

    def _delays_left(self) -> Iterator[Delay]:
        allowed = {e.project: e.years for e in of_kind(Delay, self.table.calendar.run.rules)}
        for row, project in zip(self.table.rows, self.scored.projects, strict=True):
            if row.status == PROGRAMMED and row.adopted and row.delay:
                own = (row.adopted.code, row.adopted.id, None)
                most = next(allowed[each] for each in own if each in allowed)
                yield Delay(most - row.delay, project.code)

    @cached_property
    def adopted(self) -> list[Option]:
        """What is left of the adopted plan, as options of next year's list."""
        pairs = zip(self.table.rows, self.scored.projects, strict=True)
        return [
            replace(Option.of(project), fund=row.adopted.fund)
            for row, project in pairs
            if row.adopted and row.status in (PROGRAMMED, UNDERWAY)
        ]

    def eased(self, rules: Sequence[Rule], budget: Decimal) -> list[RolledRule]:
        """Ease each bound that the adopted plan no longer meets, as some of it has been done."""
        plan = Chosen(self.scored, self.adopted, budget, rules)
        parts = expand_per_group(rules, self.scored)
        return [RolledRule(e, (after,), "eased") for e in parts if (after := e.eased(plan))]


def _scores(rule: Rule) -> bool:
    return isinstance(rule, Weight | CashFlow | Rating | Scale)
