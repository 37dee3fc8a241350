"""Step 2: rank each department's selections, up to a loss.

This is Lawler-Murty partitioning, breadth first and for all departments at once. Each round
decides the next project in order of value. A state stands for all the selections that agree with
its decisions. The best of those takes the next projects in line, so its loss is known at once,
and a state that loses too much is dropped with everything it stands for.
"""

from dataclasses import dataclass

import numpy as np

from portfolio.solver.arrays import runs
from portfolio.solver.effort import Effort
from portfolio.solver.price import NEVER, Priced
from portfolio.solver.problem import Ints, Mask
from portfolio.solver.states import (
    BENEFIT,
    COST,
    GROUP,
    LOSS,
    NODE,
    NOTHING,
    Trail,
    undominated,
)

PICKS = 5  # one more row while ranking: the number of projects taken
_WORTH_PRUNING = 200


@dataclass(frozen=True, eq=False)
class Ranked:
    """The listed selections, as states sorted by block. A plan takes one from each block."""

    states: Ints
    trail: Trail
    listed: Ints  # K, by department
    depth: Ints  # DEL, by department: the least loss of a selection that is not listed


@dataclass(frozen=True, eq=False)
class _Core:
    """The projects that may change, in order of value, cut into blocks and into sets of twins."""

    project: Ints
    running: Ints  # running totals of minus value, cost and benefit: what projects add to a state
    first_twin: Ints
    after_twins: Ints
    department: Ints  # this and the rest are by block
    start: Ints
    stop: Ints
    picks: Ints
    wanted_until: Ints
    min_picks: Ints
    max_picks: Ints


def rank_selections(priced: Priced, allowance: int, keep: int, effort: Effort) -> Ranked:
    """List every selection that loses at most `allowance`, less those that `keep` others beat."""
    depth = np.full(len(priced.instance.size), NEVER)
    core = _core(priced, allowance, keep, depth)
    settled = priced.best.copy()
    settled[core.project] = False
    trail = Trail(settled, core.project, core.first_twin)

    # A state starts with none of its block's projects, and is measured from the best selection.
    states = np.zeros((6, len(core.start)), dtype=np.int64)
    states[GROUP], states[NODE] = np.arange(len(core.start)), NOTHING
    states[LOSS:PICKS] = core.running[:, core.start] - core.running[:, core.start + core.picks]
    decided, pruned_to, finished = core.start, len(core.start), [states[:, :0]]
    while states.size:
        following = core.after_twins[decided]
        states, loss, last_taken = _decide(core, states, decided, following, effort)
        near = loss <= allowance
        np.minimum.at(depth, core.department[states[GROUP, ~near]], loss[~near])
        states, decided = states[:, near], following
        states[NODE] = trail.join(states[NODE], last_taken[near])
        if states.shape[1] > 1.3 * pruned_to + _WORTH_PRUNING:
            # States that have taken equally many projects have the same completions.
            rivals = states[GROUP] * (len(core.project) + 1) + states[PICKS]
            states = states[:, undominated(rivals, states[COST], states[BENEFIT], keep)]
            pruned_to = states.shape[1]
        done = (decided >= core.stop)[states[GROUP]]
        if done.any():
            finished.append(states[:, done])
            states = states[:, ~done]
            pruned_to = min(pruned_to, states.shape[1])

    states = np.concatenate(finished, axis=1)[:PICKS]
    if states.size:
        states = states[:, undominated(states[GROUP], states[COST], states[BENEFIT], keep)]
    listed = np.bincount(core.department[states[GROUP]], minlength=len(depth))
    listed += 1 - np.bincount(core.department, minlength=len(depth))
    return Ranked(states, trail, listed, depth)


def _decide(
    core: _Core, states: Ints, decided: Ints, following: Ints, effort: Effort
) -> tuple[Ints, Ints, Ints]:
    """Branch on how many of the next twins to take (most often, of one project).

    Return the children, the loss of each one's best completion, and the last project it took.
    """
    block, picks = states[GROUP], states[PICKS]
    fewest = np.maximum((core.min_picks - core.stop + following)[block] - picks, 0)
    choices = np.minimum((following - decided)[block], core.max_picks[block] - picks) - fewest + 1
    effort.spend(int(choices.sum()))
    parent, taken = runs(choices)
    taken += fewest[parent]
    children = states[:, parent]
    block, picks = children[GROUP], children[PICKS]
    first, rest = decided[block], following[block]
    children[LOSS:PICKS] += core.running[:, first + taken] - core.running[:, first]
    picks += taken
    more = np.maximum(core.wanted_until[block] - rest, core.min_picks[block] - picks)
    more = np.maximum(np.minimum(more, core.max_picks[block] - picks), 0)
    loss = children[LOSS] + core.running[0, rest + more] - core.running[0, rest]
    return children, loss, np.where(taken, first + taken - 1, NOTHING)


def _core(priced: Priced, allowance: int, keep: int, depth: Ints) -> _Core:
    """Find the core, and lower `depth` to the losses of the projects that it leaves out."""
    instance = priced.instance
    # A project whose cheapest swap loses more than the allowance is the same in every listed plan.
    loss = priced.twin_loss if keep == 1 else priced.swap_loss
    fixed = loss > allowance
    np.minimum.at(depth, instance.department[fixed], loss[fixed])
    project = priced.order[~fixed[priced.order]]

    department, chosen = instance.department[project], priced.best[project]
    size = np.bincount(department, minlength=len(depth))
    settled = priced.picks - np.bincount(department[chosen], minlength=len(depth))
    least, most = instance.min_picks - settled, instance.max_picks - settled
    # Twins are interchangeable, so one plan needs only their number. A shortlist tells them apart.
    new_kind = _changes(priced.kind[project] if keep == 1 else project)
    # Where the picks cannot bind, projects are independent and each kind is a block of its own.
    unbound = ((least <= 0) & (most >= size))[department]
    start, stop = _spans(_changes(department) | (unbound & new_kind))
    first_twin, after_twins = (edge[np.cumsum(new_kind) - 1] for edge in _spans(new_kind))

    running = np.zeros((5, len(project) + 1), dtype=np.int64)
    amounts = (-priced.value[project], instance.cost[project], instance.benefit[project])
    running[:, 1:] = np.cumsum([*amounts, chosen, priced.wanted[project]], axis=1)
    picks, wanted = running[3:, stop] - running[3:, start]
    return _Core(
        project=project,
        running=running[:3],
        first_twin=first_twin,
        after_twins=np.append(after_twins, len(project)),
        department=department[start],
        start=start,
        stop=stop,
        picks=picks,
        wanted_until=start + wanted,
        min_picks=least[department[start]],
        max_picks=most[department[start]],
    )


def _changes(values: Ints) -> Mask:
    differs = np.ones(len(values), dtype=bool)
    differs[1:] = values[1:] != values[:-1]
    return differs


def _spans(opens: Mask) -> tuple[Ints, Ints]:
    edges = np.append(np.flatnonzero(opens), len(opens))
    return edges[:-1], edges[1:]
