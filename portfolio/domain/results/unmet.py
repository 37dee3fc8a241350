"""Which rules kept money or places from a project, for the sake of others further down."""

from portfolio.domain.results.ranked import Turn
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Rule
from portfolio.domain.scenario.options import option
from portfolio.domain.scenario.verify import broken_rules

_MOST_PROJECTS = 2000  # each turn checks every rule, so a longer list goes without the names


def still_unmet(run: Run, turn: Turn) -> list[Rule]:
    """Return the rules that a project and those taken before it leave unmet. It takes no solve.

    A project with variants or a choice of start gets none, as each of them may leave other rules.
    """
    table, found = run.candidates, run.result.in_order
    assert found
    if len(table.projects) > _MOST_PROJECTS:
        return []
    rows = [at for at, each in enumerate(table.projects) if each.id == turn.id]
    if rows[1:] or any(rule.kind == "delay" for rule in run.rules):
        return []
    above = [each for each in run.selected if found.by_id[each.id].rank < turn.rank]
    own = run.selected_by_id.get(turn.id) or option(table, rows[0], award=turn.needs)
    return broken_rules(table, run.budget, run.rules, [*above, own])
