"""What a trial changes: in the key figures, and in words."""

from decimal import Decimal

from portfolio.domain.base.amounts import difference, grouped
from portfolio.domain.base.text import printable, some_of
from portfolio.domain.results.run import Run
from portfolio.domain.rules import MaxChanges, Money, Near
from portfolio.domain.rules.anchors import lasting
from portfolio.domain.rules.combining import expand_per_group
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.rules.scaling import amounts_moved
from portfolio.planning.trials.trial import Trial
from portfolio.reports import wording
from portfolio.reports.document import Cell, Figure

_MOST_POTS, _MOST_NAMED = 3, 12


def figures(run: Run, base: Run) -> list[tuple[Figure, Cell]]:
    """Return the key figures, each with its change since the stored run."""
    before = {each.label: each.value for each in wording.figures(base)}

    def change(figure: Figure) -> Cell:
        old, new = before.get(figure.label), figure.value
        return None if old is None or new is None else difference(Decimal(new), Decimal(old))

    return [(each, change(each)) for each in wording.figures(run)]


def limit_line(run: Run) -> str | None:
    limits, anchors = of_kind(MaxChanges, run.rules), of_kind(Near, run.rules)
    if not (limits and anchors):
        return None
    return f"{limits[0].words(run.candidates)} to {printable(anchors[0].source)}."


def lines(trial: Trial) -> list[str]:
    """Say how a trial's list and settings differ from its stored run's, whatever the steps."""
    base, run = trial.base, trial.run
    old, new = lasting(base.rules), lasting(run.rules)
    was, keys = set(old), {rule.key for rule in new}
    said = [each[:1].upper() + each[1:] for each in trial.basis.corrections]
    if run.list_version != base.list_version:
        said.insert(0, f"The list is as it stands now, at version {run.list_version}")
    if run.budget != base.budget:
        said.append(f"The budget is {grouped(run.budget)}, not {grouped(base.budget)}")
    if run.maximize != base.maximize:
        said.append(f"The aim is {wording.aim_of(run)}")
    if run.time_limit != base.time_limit:
        said.append(f"The search may take {run.time_limit:g} seconds")
    gained = [rule for rule in new if rule not in was]
    if len(moved := amounts_moved(run.candidates, old, new)) > _MOST_POTS:
        said.append(f"These amounts have moved: {some_of(moved, _MOST_NAMED)}")
        had = {rule.key for rule in expand_per_group(old, run.candidates)}
        gained = [rule for rule in gained if not (isinstance(rule, Money) and rule.key in had)]
    said += [rule.words(run.candidates, new) for rule in gained]
    said += [f"Taken off: {e.words(base.candidates, old)}" for e in old if e.key not in keys]
    return [f"{each}." for each in said] or ["The settings are as they were."]
