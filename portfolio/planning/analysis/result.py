"""Solving a scenario: its plan and proof or its conflict, and what the plan is measured against."""

import time
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from portfolio.domain.lists.matching import still_to_do
from portfolio.domain.lists.option import Option, OptionKey
from portfolio.domain.results.findings import Doubt, Solved
from portfolio.domain.results.plan import Plan, plan_of
from portfolio.domain.results.run import Baseline, DraftStanding, Result, Run
from portfolio.domain.rules import Draft, MaxChanges, Picks
from portfolio.domain.rules.anchors import anchor_of, lasting
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.rules.search import near_enough
from portfolio.domain.scenario.drafts import planned, ways_in
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.scoring import scored
from portfolio.domain.scenario.settings import Objective, Settings, rules_in_force
from portfolio.planning.analysis.diagnosis import diagnose
from portfolio.planning.analysis.greedy_baseline import GreedyPlan, greedy_baseline
from portfolio.planning.analysis.nearness import stability_of
from portfolio.planning.analysis.ranked import answer_in_order, is_ranked
from portfolio.planning.analysis.review import faults_of
from portfolio.planning.clock import Clock
from portfolio.planning.model.proofs import proof_of, rounds_of
from portfolio.planning.model.query import Query, query_for
from portfolio.planning.model.solve import Answer, best, checked, plan_from
from portfolio.planning.model.ties import Settled, best_to_show

_BASELINE_WORK = 3


def query_of(run: Run) -> Query:
    """Return the question that a run answered."""
    return query_for(run.candidates, run.budget, run.maximize, run.rules)


def unlimited_query_of(run: Run) -> Query:
    """Return a run's question without a limit on changes that was for one trial only."""
    return query_for(run.candidates, run.budget, run.maximize, lasting(run.rules))


def solve_scenario(
    content: ProjectList,
    settings: Settings,
    clock: Clock,
    previous: Sequence[Option] | None = None,
    trace: bool = False,
    improving: Run | None = None,
) -> Solved:
    """`improving` is a run of just these settings, whose better plan is taken with no search."""
    rules, maximize = rules_in_force(settings, content), settings.maximize
    table = scored(content, rules)
    query = query_for(table, settings.budget.amount, maximize, rules)
    is_implied = settings.budget.follows and content.defaults.budget is None
    query = replace(query, is_implied=is_implied)
    started, near = time.perf_counter(), anchor_of(rules, table)
    drafts = [still_to_do(ways_in(table, each), table) for each in of_kind(Draft, rules)]
    if is_ranked(query):
        return _solved_in_order(query, maximize, drafts, near_enough(rules), clock)
    if improving and improving.better:
        settled, seconds = Settled(_taken_over(query, improving)), improving.result.seconds
    else:
        settled = best_to_show(query, clock, near, previous, near_enough(rules))
        seconds = time.perf_counter() - started
    answer, rounding = settled.answer, _rounding_of_benefits(query)
    doubts = _doubts(query, settled, maximize, clock.is_stopped)
    if answer.status == "infeasible":
        result = Result("infeasible", answer.engine, None, None, seconds)
        return Solved(result, diagnose(query, clock), doubts, rounding)

    # The usual methods know of no earlier plan, so a limit on changes leaves nothing to compare.
    is_free = not of_kind(MaxChanges, rules)
    habit = greedy_baseline(query) if is_free else None
    if habit and (answer.selection is None or habit.selection.value > answer.selection.value):
        answer = replace(answer, selection=habit.selection)  # time was short
    plan, brief = plan_from(answer, table, maximize), clock.within(_BASELINE_WORK)
    result = Result(
        status=answer.status,
        engine=answer.engine,
        plan=plan,
        bound=answer.bound,
        seconds=seconds,
        proof=proof_of(query, answer.proof) if answer.proof else None,
        habit=_habit(query, habit) if plan and is_free else None,
        draft=_draft(query, drafts[0], maximize, brief) if drafts else None,
        stability=stability_of(query, near, answer, brief) if plan and near is not None else None,
        without_picks=_without_picks(query, maximize, plan, clock) if plan else None,
        rounds=rounds_of(query, answer.rounds) if trace else None,
    )
    return Solved(result, None, doubts, rounding)


def _solved_in_order(
    query: Query,
    maximize: Objective,
    drafts: Sequence[Sequence[OptionKey]],
    within: Decimal | None,
    clock: Clock,
) -> Solved:
    started, rounding = time.perf_counter(), _rounding_of_benefits(query)
    own, found, top = answer_in_order(query, clock, within)
    seconds = time.perf_counter() - started
    is_cut_short = clock.is_stopped and not (top.proven and (found is None or found.is_settled))
    doubts: tuple[Doubt, ...] = ("stopped",) if is_cut_short else ()
    if own is None:
        diagnosis = diagnose(query, clock) if top.proven else None
        return Solved(
            Result(top.status, top.engine, None, None, seconds), diagnosis, doubts, rounding
        )
    plan = plan_of(query.model.table, own.selected, maximize)
    draft = _draft(query, drafts[0], maximize, clock.within(_BASELINE_WORK)) if drafts else None
    result = Result("ranked", top.engine, plan, top.bound, seconds, draft=draft, in_order=found)
    return Solved(result, None, doubts, rounding)


def _taken_over(query: Query, run: Run) -> Answer:
    assert run.better is not None
    [selection] = checked(query, [query.model.places_of(run.better.selected)])
    return Answer(selection, run.bound, run.result.engine)


def _rounding_of_benefits(query: Query) -> Decimal | None:
    model, valuation = query.model, query.model.table.valuation
    ways = zip(model.row.tolist(), (each.delay for each in model.options), strict=True)
    return valuation.place if valuation and any(valuation.is_rounded(*e) for e in ways) else None


def _doubts(
    query: Query, settled: Settled, maximize: Objective, is_stopped: bool
) -> tuple[Doubt, ...]:
    answer, is_best = settled.answer, settled.answer.status == "optimal"
    applies: dict[Doubt, bool] = {
        "rounded": query.rounded,
        "by HiGHS": is_best and answer.engine == "milp",
        "maybe dearer": is_best and maximize != "spend" and not answer.cheapest,
        "maybe further": is_best and not settled.nearest,
        "maybe later": is_best and not settled.earliest,
        "stopped": is_stopped and not answer.proven,
    }
    return tuple(doubt for doubt, holds in applies.items() if holds)


def _habit(query: Query, habit: GreedyPlan | None) -> Baseline:
    if habit is None:
        return Baseline(None, None)
    cost = query.model.cost.total(habit.selection.places)
    return Baseline(cost, habit.selection.value, method=habit.method)


def _draft(
    query: Query, ways: Sequence[OptionKey], maximize: Objective, clock: Clock
) -> DraftStanding:
    draft = planned(query.model.table, ways)
    own, slips = plan_of(query.model.table, draft, maximize), sum(way.delay < 0 for way in ways)
    return DraftStanding(own.cost, own.objective, slips + len([*faults_of(query, draft, clock)]))


def _without_picks(query: Query, maximize: Objective, plan: Plan, clock: Clock) -> Baseline | None:
    rules = [rule for rule in query.rules if not isinstance(rule, Picks)]
    if len(rules) == len(query.rules):
        return None
    clock = clock.within(_BASELINE_WORK, "Pricing the pick rules")
    answer = best(replace(query, rules=rules), clock)
    found = plan_from(answer, query.model.table, maximize)
    # The run's own plan is valid without pick rules too.
    better = found if found and found.objective > plan.objective else plan
    return Baseline(
        better.cost, better.objective, better.objective == answer.bound, bound=answer.bound
    )
