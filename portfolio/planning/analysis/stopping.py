"""Which of the projects that are underway would have to stop, for any plan to exist."""

from dataclasses import replace

from portfolio.domain.results.findings import Stopping
from portfolio.domain.rules import Force, Status
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.rules.underway import underway_in
from portfolio.planning.clock import Clock
from portfolio.planning.model.query import Query
from portfolio.planning.model.solve import best


def fewest_to_stop(query: Query, clock: Clock) -> Stopping | None:
    """Keep as many as can be kept. Of such plans, take the one that yields most."""
    past, [status] = query.model.table.past, of_kind(Status, query.rules)
    # A project that is mandatory as well as underway may still be the one that has to stop.
    pins = [e for e in of_kind(Force, query.rules) if any(map(past.is_underway, e.named))]
    free = replace(query, rules=[each for each in query.rules if each != status])
    found = _fewest(free, clock.within(clock.left / 2) if pins else clock)
    if is_forced := bool(pins) and not found:
        found = _fewest(replace(free, rules=[e for e in free.rules if e not in pins]), clock)
    return found and found._replace(status=status.text, is_forced=is_forced)


def _fewest(free: Query, clock: Clock) -> Stopping | None:
    model, going = free.model, underway_in(free.model.table)
    places = [at for code in going for at in model.places[code]]
    kept = model.ones.only(model.marked(places))
    most = best(replace(free, goal=kept), clock.within(clock.left / 2))
    if most.selection is None:
        return None
    as_many = model.at_least(places, int(most.selection.value))
    plan = best(replace(free, extra=[*free.extra, as_many]), clock).selection or most.selection
    taken = {each.id for each in plan.selected}
    stopped = tuple(model.table.by_id[code] for code in going if code not in taken)
    return Stopping(stopped, most.proven) if stopped else None
