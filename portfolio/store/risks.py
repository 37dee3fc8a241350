"""The risk that format 0002 kept with a run. Later ones are among its analyses."""

from decimal import Decimal

from portfolio.domain.results.change import Odds, Risk
from portfolio.domain.results.run import Run
from portfolio.store.tables import RunRow

_AS_THEY_ARE = ("draws", "seed", "overrun_chance", "without_plan", "unproven")


def load(row: RunRow, run: Run) -> Risk | None:
    if (kept := row.risk) is None:
        return None
    return Risk(
        run=run,
        assumptions=tuple(kept["assumptions"]),
        year_overrun_chances=kept["years"],
        cost_percentiles={int(level): Decimal(cost) for level, cost in kept["costs"].items()},
        projects=tuple(Odds(run.candidates.by_id[e], share) for e, share in kept["shares"].items()),
        **{name: kept[name] for name in _AS_THEY_ARE},
    )
