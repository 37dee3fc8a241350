"""The reason for each decision, in one or two sentences that can be sent to the proposer."""

import re
from collections.abc import Callable, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from functools import cache

from portfolio.domain.base.amounts import (
    readable,
    rounded_for_reading,
)
from portfolio.domain.base.text import printable, shortened, some_of
from portfolio.domain.lists.decision_columns import NOT_SELECTED, REASON, SELECTED
from portfolio.domain.lists.option import Option
from portfolio.domain.lists.own_words import own_word
from portfolio.domain.lists.projects import Project
from portfolio.domain.money.unspent import Lack
from portfolio.domain.results.reasons import Block, Grounds, gain_of, grounds_of
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Rule, Weight
from portfolio.domain.rules.bounds import Money
from portfolio.domain.rules.kind import of_kind
from portfolio.reports.document import Column
from portfolio.reports.findings.turns import turn_reason
from portfolio.reports.money import affixes, with_affixes
from portfolio.reports.tables import Filled
from portfolio.reports.wording import aim_of, better_words

_HOLDING = {"force": "{} calls for it", "needs": "another selected project needs it under {}"}
_YEAR = re.compile(r"(?:FY ?)?(?<!\d)(?:19|20|21)\d\d(?:[/–-]\d{2,4})?(?!\d)|FY ?\d\d")
_MOST_OBSTACLES = 2
_SMALLEST_USEFUL_COST = Decimal("0.1")  # of a project's own; no project shrinks further than that


def reasons(run: Run) -> dict[str, str]:
    """Return the reason for each project by its ID, or for each variant by its ID/VARIANT.

    A run with no plan has none. It takes no solve.
    """
    if run.result.plan is None:
        return {}
    if "reasons" not in vars(run):  # kept as a cached property is, for the run's other reports
        words = _Words(run)
        vars(run)["reasons"] = {each.row.code: words.reason(each) for each in grounds_of(run)}
    return dict(vars(run)["reasons"])


def reason_for(run: Run, project: Project) -> str | None:
    """A project as a whole has the reason of its selected variant, or else of its first."""
    said, rows = reasons(run), (*run.selected, *run.candidates.projects)
    own = (each.code for each in rows if each.id == project.id)
    return said.get(project.code) or said.get(next(own, ""))


def reason_column(run: Run, projects: Sequence[Project]) -> Filled:
    said = reasons(run)
    return Column(REASON, on_paper="none", on_terminal=False, wraps=False), [
        said.get(e.code) for e in projects
    ]


class _Words:
    def __init__(self, run: Run) -> None:
        self._run, self._table = run, run.candidates
        self._affixes, self._benefit = affixes(self._table.unit), own_word(self._table, "Benefit")
        self._codes = {code for each in run.selected for code in (each.id, each.code)}
        self._rule = cache(self._rule_words)
        within = f"within the budget{' and the rules' * bool(run.rules)}"
        self._plan = f"the plan with {aim_of(run)} {within}"
        self._verdict = f"No plan that includes it {better_words(run)}"
        if run.status != "optimal":
            self._plan = f"the best plan that was found {within}"
            self._verdict = "The plan is not proven best, so a better one may include it"

    def reason(self, grounds: Grounds) -> str:
        opening = SELECTED if grounds.is_selected else NOT_SELECTED
        if said := self._settled(grounds):
            return f"{opening}: {said}"
        in_order, is_passed_over = (
            self._run.result.in_order,
            grounds.taken and not grounds.is_selected,
        )
        if in_order and not is_passed_over:
            turn = turn_reason(self._run, in_order.by_id[grounds.row.id])
            return f"{opening}: it is r{turn[1:]}"
        if grounds.is_selected:
            return f"{opening}: {self._selected(grounds)}"
        return f"{opening}: {(self._other_variant if grounds.taken else self._left_out)(grounds)}"

    def _settled(self, grounds: Grounds) -> str | None:
        """Say what its status decided, before any plan was made."""
        past, row = self._table.past, grounds.row
        if (stage := past.stages.get(row.code)) is None:
            return None
        spent = past.spent_on(row)
        paid = f" {self._money(spent)} has been spent on it." if spent else ""
        if stage == "underway":
            rest = f"{self._money(row.cost)}{' still to pay' if past.spent else ' in this plan'}"
            return f"it is already underway, so it goes on, with {rest}.{paid}"
        if stage == "superseded":
            return "another variant of the project has already been begun."
        why = "is already completed" if stage == "completed" else "was cancelled"
        return f"it {why}, so it did not compete.{paid}"

    def _selected(self, grounds: Grounds) -> str:
        taken, held, why = grounds.taken, grounds.held, f"is part of {self._plan}"
        assert taken is not None
        if held and held.rule:
            why = _HOLDING.get(held.kind, "{} would not be met without it").format(
                self._rule(held.rule)
            )
        return f"{self._figures(taken)}, and {why}. {self._not_as_asked(grounds)}".rstrip()

    def _not_as_asked(self, grounds: Grounds) -> str:
        taken, wanted = grounds.taken, grounds.wanted
        if taken is None or wanted is None or taken.key == wanted.key:
            return ""
        why, in_full = self._obstacles(grounds), " in full" * (taken.award != wanted.award)
        if taken.delay == wanted.delay:
            return why and f"In full, {why}."
        starts, listed = (year_in(self._table.years.start(each)) for each in (taken, wanted))
        if why:
            return f"It starts in {starts}; to start{in_full} in {listed}, {why}."
        return f"It starts in {starts} instead of {listed}."

    def _other_variant(self, grounds: Grounds) -> str:
        assert grounds.taken is not None
        chosen = f'the project goes ahead as "{shortened(grounds.taken.variant or "", 60)}".'
        this = f"This variant {self._figures(grounds.row).removeprefix('it ')}"
        if why := self._obstacles(grounds):
            return f"{chosen} {this}, but {why}."
        is_proven = self._run.status == "optimal"
        return f"{chosen} {this}{f', and no plan with it {better_words(self._run)}' * is_proven}."

    def _left_out(self, grounds: Grounds) -> str:
        figures, first = self._figures(grounds.row), next(iter(grounds.obstacles), None)
        enough, least = self._enough(grounds), self._least(grounds)
        is_barred = first.is_alone if isinstance(first, Block) else bool(first and not first.funds)
        why = self._obstacles(grounds)
        if isinstance(first, Block) and first.kind == "exclude":
            return f"{figures}, but {why}."
        if why:
            why = f", but {f'even for {least}, ' * bool(least)}{why}"
            why += "; no later start fits either" * grounds.no_other_fits
        elif gain_of(self._run, grounds.row) <= 0:
            why = ", so it adds nothing to the plan's aim"
        if is_barred:
            return f"{figures}{why}.{f' It would have been selected {enough}.' * bool(enough)}"
        but = f", but it would have been selected {enough}" * bool(enough)
        return f"{figures}{why}. {self._verdict}{but}."

    def _least(self, grounds: Grounds) -> str:
        wanted = grounds.wanted
        return f"its least award of {self._money(wanted.cost)}" if wanted and wanted.award else ""

    def _enough(self, grounds: Grounds) -> str:
        ways = []
        if grounds.enough_benefit is not None and self._is_on_the_scale(grounds.enough_benefit):
            level = readable(rounded_for_reading(grounds.enough_benefit, ROUND_CEILING))
            is_ours = self._benefit == "benefit"
            ways += [
                f"with a benefit above {level}"
                if is_ours
                else f"with over {level} in {self._benefit}"
            ]
        cost, own = grounds.low_enough_cost, grounds.row.cost
        if cost is not None and 0 < own * _SMALLEST_USEFUL_COST <= cost < own:
            ways += [f"at a cost of {self._money(rounded_for_reading(cost, ROUND_FLOOR))} or less"]
        return ", or ".join(ways)

    def _is_on_the_scale(self, benefit: Decimal) -> bool:
        """A score has a top, and "above 24" is no advice where the best project has 8."""
        is_a_score = self._table.reviews is not None or of_kind(Weight, self._run.rules)
        return not is_a_score or benefit < self._table.largest_benefit

    def _figures(self, project: Project) -> str:
        said = f"it costs {self._money(project.cost)}"
        if isinstance(project, Option) and project.award is not None:
            asked = self._money(project.requested)
            # Its benefit is scaled down with it, and is not the figure that the applicant knows.
            return f"it is awarded {self._money(project.cost)} of the {asked} requested"
        if self._table.past.spent_on(project):
            said = f"it costs a further {self._money(project.cost)}"
        elif project.cost < 0:
            said = f"it brings in {self._money(project.cost.copy_abs())}"
        if project.benefit is None:
            return said
        if self._benefit == "benefit":
            return f"{said} for a benefit of {readable(project.benefit)}"
        return f"{said} for {readable(project.benefit)} in {self._benefit}"

    def _obstacles(self, grounds: Grounds) -> str:
        """Word what is in the way. Stop at the first lack of money, as others often repeat it."""
        said: list[str] = []
        for each in grounds.obstacles[:_MOST_OBSTACLES]:
            if isinstance(each, Lack):
                said.append(self._lack(each, grounds))
                break
            said.append((self._cap if each.is_cap else self._block)(each, grounds))
            if each.is_alone or each.is_cap:
                break
        return ", and ".join(said)

    def _lack(self, lack: Lack, grounds: Grounds) -> str:
        amount, when = self._money(lack.needs), f" in {year_in(lack.year)}" if lack.year else ""
        if not lack.funds:
            return f"no fund may pay the {amount} that it needs{when}"
        funds = f"fund{'s' * (len(lack.funds) > 1)} {some_of([*map(printable, lack.funds)], 4)}"
        left = _left(grounds, lack.left, self._money)
        return f"{_needs(grounds)} {amount}{when} from the {funds}, where {left}"

    def _block(self, block: Block, grounds: Grounds) -> str:
        assert block.rule is not None
        rule, row = self._rule(block.rule), grounds.row
        others = (each for each in block.rule.named if each not in (row.id, row.code))
        if block.kind == "exclude":
            return f"{rule} leaves it out"
        if block.kind == "needs" and not self._codes.issuperset(others):
            return f"{rule} ties it to something that was not selected"
        if block.kind == "count" and not (block.is_floor or block.is_alone):
            return f"other projects fill the places under {rule}"
        beside = "" if block.is_alone else " beside the selected projects"
        return f"{rule} does not allow {'that' if grounds.taken else 'it'}{beside}"

    def _cap(self, block: Block, grounds: Grounds) -> str:
        is_a_year = isinstance(block.rule, Money)
        amount = readable if block.columns and not is_a_year else self._money
        needs, left = f"{_needs(grounds)} {amount(block.needs)}", _left(grounds, block.left, amount)
        if block.rule is None:
            there = _left(grounds, block.left, amount, " of the budget")
            if block.is_alone:
                whole = "budget that is not yet spent" if self._table.past.paid else "whole budget"
                there = f"the {whole} is {amount(block.left)}"
            return f"{needs}, and {there}" if grounds.taken else there
        if is_a_year:
            years = self._table.years
            own = [year for year in years.headers if years.columns([year])[0] in block.columns]
            when = f"{'in' if len(own) == 1 else 'by the end of'} {year_in(own[-1])}"
            there = f"the budget is {amount(block.left)}" if block.is_alone else left
            return f"{needs} {when}, when {there}"
        rule = self._rule(block.rule)
        return (
            f"{needs} on its own, which breaks {rule}"
            if block.is_alone
            else f"{needs} under {rule}, where {left}"
        )

    def _rule_words(self, rule: Rule) -> str:
        return f'the rule "{rule.words(self._table, self._run.rules)}"'

    def _money(self, amount: Decimal) -> str:
        return with_affixes(readable(amount), self._affixes)


def _needs(grounds: Grounds) -> str:
    return "it would need" if grounds.taken else "it needs"


def _left(grounds: Grounds, left: Decimal, amount: Callable[[Decimal], str], of: str = "") -> str:
    """Say how much money there is for a project. For a selected one, that includes its own."""
    some = f"only {amount(left)}{of}" if left > 0 else f"none{of}" if of else "nothing"
    return f"the other projects leave {some}" if grounds.taken else f"{some} is left"


def year_in(header: str | None) -> str:
    """Return a year's header as it stands in a sentence: "2027" for "Cost 2027"."""
    found = _YEAR.search(header or "")
    return found[0] if found else printable(header or "")
