"""What can be settled directly, where a row allows only a few changes from one plan.

Prices say little there: a part of one large change mends a rule that no whole change can.
"""

from itertools import accumulate, product

import numpy as np

from portfolio.solver.effort import Effort
from portfolio.solver.instance import Instance, Row
from portfolio.solver.leaders import Leaders
from portfolio.solver.problem import Ints, Mask
from portfolio.solver.rules.choices import pick_rows

_MOST_CHANGES = 30
_MOST_PAIRED = 1_500  # projects


def settle_few_changes(leaders: Leaders, effort: Effort) -> None:
    """Try every plan within a change or two. Within more, see whether the cheapest one fits."""
    instance = leaders.instance
    anchor, changes = _tightest_count(instance)
    if changes <= (2 if len(anchor) <= _MOST_PAIRED else 1):
        _try_all(leaders, anchor, changes, effort)
    elif changes <= _MOST_CHANGES and not leaders.plans:
        plan = _cheapest_within(instance, anchor, changes, effort)
        if plan is None or instance.cost @ plan > instance.budget:
            leaders.close()
        else:
            leaders.offer(plan)


def _cheapest_within(instance: Instance, anchor: Mask, changes: int, effort: Effort) -> Mask | None:
    """Heed only the picks. A department drops its dearest projects, and adds its cheapest."""
    best = {0: (0, list[int]())}  # by the number of changes: the cost added, and the projects
    for department, picks in enumerate(instance.count(anchor).tolist()):
        effort.count(changes**2 * 10)
        members = instance.members(department)
        outs, ins = members[anchor[members]][::-1][:changes], members[~anchor[members]][:changes]
        saved, spent = ([0, *accumulate(instance.cost[each].tolist())] for each in (outs, ins))
        allowed = range(instance.min_picks[department], instance.max_picks[department] + 1)
        own: dict[int, tuple[int, list[int]]] = {}
        for out, into in product(range(len(saved)), range(len(spent))):
            if out + into <= changes and picks - out + into in allowed:
                move = (spent[into] - saved[out], outs[:out].tolist() + ins[:into].tolist())
                own[out + into] = min(move, own.get(out + into, move))
        before, best = best, {}
        for (made, (cost, changed)), (more, (extra, also)) in product(before.items(), own.items()):
            if made + more <= changes:
                move = (cost + extra, changed + also)
                best[made + more] = min(move, best.get(made + more, move))
    if not best:
        return None
    plan = anchor.copy()
    plan[min(best.values())[1]] ^= True
    return plan


def _try_all(leaders: Leaders, anchor: Mask, changes: int, effort: Effort) -> None:
    instance, count = leaders.instance, len(anchor)
    # A plan is a pair of changed projects. The project past the last stands for none.
    pairs = np.array(np.triu_indices(count + 1, 1)) if changes == 2 else np.zeros((2, 0), np.int64)
    if changes == 1:
        pairs = np.array((np.arange(count), np.full(count, count)))
    pairs = np.append(pairs, [[count], [count]], axis=1)

    budget = Row(np.arange(count), instance.cost, instance.budget)
    rows = [budget, *instance.rows, *pick_rows(instance)]
    for row in sorted(rows, key=lambda row: row.holds(anchor)):  # a broken one leaves fewest
        effort.count(pairs.shape[1] // 10)
        moves = _moves(anchor, row.projects, row.weights)
        spare = row.limit - int(row.weights @ anchor[row.projects])
        if spare < 2 * int(moves.max()):
            pairs = pairs.compress(moves[pairs[0]] + moves[pairs[1]] <= spare, axis=1)

    cost, benefit = (
        _moves(anchor, budget.projects, amounts)[pairs].sum(axis=0)
        for amounts in (instance.cost, instance.benefit)
    )
    for pair in pairs.T[np.lexsort((cost, -benefit))[: leaders.keep]]:
        plan = anchor.copy()
        plan[pair[pair < count]] ^= True
        leaders.offer(plan)
    leaders.close()
    leaders.seeks_cheaper = False


def _tightest_count(instance: Instance) -> tuple[Mask, int]:
    """Find the row that counts changes from a plan. Return that plan, and the most changes."""
    count = len(instance.cost)
    anchor, fewest = np.zeros(count, dtype=bool), _MOST_CHANGES + 1
    for row in instance.rows:
        if len(row.projects) == count and (np.abs(row.weights) == 1).all():
            held = row.weights < 0
            if (changes := row.limit + int(held.sum())) < fewest:
                anchor[row.projects], fewest = held, changes
    return anchor, fewest


def _moves(anchor: Mask, projects: Ints, weights: Ints) -> Ints:
    """Return what changing each project adds to a total."""
    moves = np.zeros(len(anchor) + 1, dtype=np.int64)
    moves[projects] = np.where(anchor[projects], -weights, weights)
    return moves
