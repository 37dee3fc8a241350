"""Which of the projects that are underway would have to stop, for any plan to exist."""

from dataclasses import replace

from portfolio.domain.results.findings import Stopping
from portfolio.domain.rules import Status
from portfolio.domain.rules.underway import underway_in
from portfolio.planning.clock import Clock
from portfolio.planning.model.query import Query
from portfolio.planning.model.solve import best


def fewest_to_stop(query: Query, clock: Clock) -> Stopping | None:
    """Keep as many as can be kept. Of such plans, take the one that yields most."""
    model, going = query.model, underway_in(query.model.table)
    places = [at for code in going for at in model.places[code]]
    free = replace(query, rules=[rule for rule in query.rules if not isinstance(rule, Status)])
    kept = model.ones.only(model.marked(places))
    most = best(replace(free, goal=kept), clock.within(clock.left / 2))
    if most.selection is None:
        return None
    as_many = model.at_least(places, int(most.selection.value))
    plan = best(replace(free, extra=[*free.extra, as_many]), clock).selection or most.selection
    taken = {each.id for each in plan.selected}
    stopped = tuple(model.table.by_id[code] for code in going if code not in taken)
    return Stopping(stopped, most.proven) if stopped else None
