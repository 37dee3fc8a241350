"""The best plan at each of several budgets."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal, localcontext
from itertools import pairwise

from portfolio.domain.base.amounts import EXACT, ZERO, difference, negative, plain, ratio, total
from portfolio.domain.base.errors import NoPlanError
from portfolio.domain.base.questions import Choice, remedies
from portfolio.domain.lists.option import Option
from portfolio.domain.results.explanations import Frontier, Point, best_without_limit
from portfolio.domain.results.interval import Interval
from portfolio.domain.results.plan import Plan
from portfolio.domain.results.run import SETTLED, Run
from portfolio.domain.rules import Money
from portfolio.domain.rules.combining import expand_per_group, has_shares
from portfolio.planning.analysis.conflicts import any_plan
from portfolio.planning.analysis.diagnosis import budget_for, cheapest_plan
from portfolio.planning.analysis.ranked import is_ranked, plan_in_order
from portfolio.planning.analysis.scaling import fits, is_scaled, least_budget, scaled_to
from portfolio.planning.clock import Clock
from portfolio.planning.model.query import Query
from portfolio.planning.model.solve import best, good_plan, plan_from

_MORE, _LAVISH = Decimal("1.1"), 10**18
_NEAR = Decimal("0.02")  # of its bound. A plan further off would draw a false curve
_SURE = Decimal("0.2")  # the most that a gain may be in doubt, as a share of it, to give a price


def frontier_of(
    run: Run,
    query: Query,
    count: int,
    ends: tuple[Decimal | None, Decimal | None],
    clock: Clock,
) -> Frontier:
    """Solve at `count` budgets. An end that is None is found: the smallest, or the last useful."""
    low, high = ends
    proven, is_hard = True, run.status == "feasible"
    if low is None:
        turn = clock.within(clock.left / 5) if is_hard else clock
        low, proven = _smallest_budget(run, query, turn)
    enough = None
    if high is None:
        high, certain = _last_useful_budget(run, query, clock.within(clock.left / 3))
        # A share grows with the budget, so more money may buy more even then.
        enough = high if certain and not has_shares(run.rules) else None
        high, proven = max(high, low), proven and certain
    budgets = _spread(min(low, high), high, count, query.model.cost.places)

    more = None
    if run.budget > 0:
        cost = query.model.cost  # a fraction of the costs' last digit buys nothing
        larger = max(cost.amount(cost.limit(EXACT.multiply(run.budget, _MORE))), run.budget)
        more = _point(run, query, larger, clock.within(clock.left / 5))
    # On a hard list the first few points would use up all the work, so each gets a glance first.
    glanced = {e: _glance(run, query, e, turn) for e, turn in _turns(budgets * is_hard, clock, 1)}
    blanks_first = sorted(budgets, key=lambda each: each in glanced and _is_near(glanced[each]))
    solved = {e: _point(run, query, e, turn) for e, turn in _turns(blanks_first, clock, 3)}
    points = [_merged([tried[e] for tried in (solved, glanced) if e in tried]) for e in budgets]
    found = [each for each in (run.result.plan, *(p.plan for p in (*points, more) if p)) if each]
    points = [_near_or_blank(query, each, found) for each in points]
    more = more and _near_or_blank(query, more, found)

    plans = [{each.id for each in point.plan.selected} for point in points if point.plan]
    always = set.intersection(*plans) if plans else set()
    return Frontier(
        run=run,
        points=_priced(points, saturated=enough is not None),
        always=tuple(project for code, project in run.candidates.by_id.items() if code in always),
        enough=enough,
        more=more,
        price=_price_now(run, query, more),
        scaled=is_scaled(query),
        proven=proven and all(point.status in SETTLED for point in points),
    )


def with_own_point(frontier: Frontier) -> Frontier:
    """Put the run's own plan among the points, where its budget lies within their range."""
    run, points = frontier.run, frontier.points
    if run.passing_limit or not points[0].budget < run.budget < points[-1].budget:
        return frontier
    own = Point(run.budget, run.status, run.result.plan, bound=run.bound)
    merged = {point.budget: point for point in (*points, own)}
    ordered = [merged[budget] for budget in sorted(merged)]
    chosen = {project.id for project in run.selected}
    others = frontier.always if any(e.plan for e in points) else run.candidates.by_id.values()
    always = tuple(each for each in others if each.id in chosen) if own.plan else frontier.always
    return replace(
        frontier, points=_priced(ordered, saturated=frontier.enough is not None), always=always
    )


def _smallest_budget(run: Run, query: Query, clock: Clock) -> tuple[Decimal, bool]:
    # What a share comes to is not known before the budget is.
    fixed = [part for part in expand_per_group(query.rules, run.candidates) if not part.is_share]
    query = replace(query, rules=fixed)
    cheapest = cheapest_plan(_lavish(query), clock)
    if cheapest.status == "infeasible":
        raise NoPlanError(
            "No budget can meet this scenario's rules, so it has no frontier.",
            questions=remedies(Choice("See the conflict", (), command=("show", run.scenario))),
        )
    if cheapest.selection is None:
        return run.budget, False
    cost, plan = budget_for(query, cheapest.selection), cheapest.selection.selected
    if not is_scaled(query) or fits(query, cost, plan):
        return cost, cheapest.proven
    clock, answers = clock.within(clock.left / 3), []

    def has_a_plan(budget: Decimal) -> bool:
        smaller = scaled_to(query, budget)
        answers.append(any_plan(smaller, smaller.rules, clock.within(clock.left / 4)))
        return answers[-1].selection is not None

    return least_budget(query, _enough_for(query, plan), has_a_plan), all(e.proven for e in answers)


def _lavish(query: Query) -> Query:
    """Lift the budget, and with it every year and fund that has any money at all."""
    lifted = scaled_to(query, EXACT.multiply(query.base, _LAVISH)) if is_scaled(query) else query
    return replace(lifted, budget=None, base=query.base)


def _enough_for(query: Query, plan: tuple[Option, ...]) -> Decimal:
    money = replace(query, rules=[rule for rule in query.rules if isinstance(rule, Money)])
    most = EXACT.multiply(query.base, _LAVISH)
    # Halving from the lavish budget would take sixty more checks, so look nearer first.
    nearer = (EXACT.multiply(query.base, times) for times in (1, 4, 1_000))
    most = next((each for each in nearer if fits(money, each, plan)), most)
    return least_budget(query, most, lambda budget: fits(money, budget, plan))


def _last_useful_budget(run: Run, query: Query, clock: Clock) -> tuple[Decimal, bool]:
    if is_ranked(query):
        return _enough_for_the_order(run, query, clock)
    richest = best(_lavish(query), clock.within(clock.left / 2), cheapest=is_scaled(query))
    if richest.selection is None:
        return max(run.budget, run.candidates.cost), False
    if is_scaled(query):
        return _enough_for(query, richest.selection.selected), richest.proven
    cost = budget_for(query, richest.selection)
    if run.maximize == "spend":
        return cost, richest.proven
    # The cheapest plan that yields as much: cost and objective change places.
    goal, floor = query.model.cost.negated(), negative(richest.selection.value)
    swapped = replace(query, goal=goal, capped=query.goal.negated(), budget=floor)
    cheapest = best(swapped, clock)
    if cheapest.selection:
        cost = min(cost, budget_for(query, cheapest.selection))
    return cost, richest.proven and cheapest.proven


def _enough_for_the_order(run: Run, query: Query, clock: Clock) -> tuple[Decimal, bool]:
    status, plan = plan_in_order(run, _lavish(query), clock)
    if plan is None:
        return max(run.budget, run.candidates.cost), False
    spend = total([run.candidates.past.paid, plan.cost])
    return _enough_for(query, plan.selected) if is_scaled(query) else spend, status == "ranked"


def _spread(low: Decimal, high: Decimal, count: int, places: int) -> list[Decimal]:
    """Space budgets evenly. Those between the ends are rounded, to be easy to read."""
    with localcontext(EXACT):
        step = (high - low) / (count - 1)
        digit = Decimal(1).scaleb(max(step.adjusted() - 1, -places))
        inner = ((low + step * place).quantize(digit) for place in range(1, count - 1))
        budgets = {low, high, *(each for each in inner if low < each < high)}
    return sorted(Decimal(plain(each)) for each in budgets)


def _turns(
    budgets: Sequence[Decimal], clock: Clock, stretch: int
) -> Iterator[tuple[Decimal, Clock]]:
    """Yield each budget with its clock, which allows `stretch` times an even share of the work.

    That is safe, because most budgets need far less than their share.
    """
    for done, budget in enumerate(budgets):
        share = clock.left * min(stretch / (len(budgets) - done), 1)
        yield budget, clock.within(share, f"Solving budget {done + 1} of {len(budgets)}")


def _glance(run: Run, query: Query, budget: Decimal, clock: Clock) -> Point:
    if not clock.left:
        return Point(budget, "unknown", None)
    answer = good_plan(scaled_to(query, budget), clock, _NEAR)
    plan = plan_from(answer, run.candidates, run.maximize)
    return Point(budget, answer.status, plan, bound=answer.bound)


def _is_near(point: Point) -> bool:
    return point.bound is not None and point.best.width <= _NEAR * abs(point.bound)


def _merged(tries: Sequence[Point]) -> Point:
    """Return the best plan and the tightest bound of one or two tries at a budget."""
    if settled := [each for each in tries if each.status not in ("feasible", "unknown")]:
        return settled[0]
    better = max(tries, key=lambda point: point.best.low)
    return replace(better, bound=min((e.bound for e in tries if e.bound is not None), default=None))


def _point(run: Run, query: Query, budget: Decimal, clock: Clock) -> Point:
    if not clock.left:
        return Point(budget, "unknown", None)
    if is_ranked(query):
        return Point(budget, *plan_in_order(run, scaled_to(query, budget), clock))
    answer = best(scaled_to(query, budget), clock, cheapest=run.maximize != "spend")
    plan = plan_from(answer, run.candidates, run.maximize)
    return Point(budget, answer.status, plan, bound=answer.bound)


def _near_or_blank(query: Query, point: Point, found: list[Plan]) -> Point:
    """Give an unproven point the best of all plans found that fit it, if that is near its bound."""
    if point.status in SETTLED or point.bound is None:
        return point
    for plan in sorted(found, key=lambda plan: plan.objective, reverse=True):
        gap = difference(point.bound, plan.objective)
        if 0 <= gap <= _NEAR * abs(point.bound) and fits(query, point.budget, plan.selected):
            return replace(point, status="feasible" if gap else "optimal", plan=plan)
    return replace(point, status="unknown", plan=None)


def _priced(points: list[Point], *, saturated: bool) -> tuple[Point, ...]:
    priced = [replace(e, price=_slope(e.budget, e.best, after)) for e, after in pairwise(points)]
    return (*priced, replace(points[-1], price=ZERO if saturated else None))


def _slope(budget: Decimal, best: Interval, after: Point) -> Decimal | None:
    gain = after.best.less(best)
    if not gain.width.is_finite() or gain.width > _SURE * abs(gain.high):
        return None
    return ratio(difference(after.best.low, best.low), difference(after.budget, budget))


def _price_now(run: Run, query: Query, more: Point | None) -> Decimal | None:
    """Return the proof's price, or measure it where more money would loosen other limits too."""
    if is_ranked(query):  # one more unit buys the next in line, or nothing
        return None
    is_alone = not has_shares(run.rules) and not is_scaled(query)
    if run.result.proof and run.result.engine == "ranking" and is_alone and not run.passing_limit:
        return run.result.proof.price
    return _slope(run.budget, best_without_limit(run), more) if more else None
