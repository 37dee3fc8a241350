"""What a trial changes: in the key figures, and in words."""

from collections.abc import Sequence
from decimal import Decimal

from portfolio.domain.base.amounts import ZERO, difference, grouped, total
from portfolio.domain.base.text import printable, shortened, some_of
from portfolio.domain.lists.option import keys_of
from portfolio.domain.lists.own_words import own_header
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Exclude, Force, MaxChanges, Money, Near, Scoring, Start, Weight
from portfolio.domain.rules.anchors import lasting
from portfolio.domain.rules.combining import expand_per_group
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.rules.scaling import amounts_moved
from portfolio.domain.scenario.drafts import planned
from portfolio.planning.trials.trial import Trial, TrialStep
from portfolio.reports import wording
from portfolio.reports.cells import shown
from portfolio.reports.document import Cell, Figure
from portfolio.reports.wording import CHOSEN

_MOST_POTS, _MOST_NAMED = 3, 12


def figures(run: Run, base: Run) -> list[tuple[Figure, Cell]]:
    """Return the key figures, each with its change since the stored run."""
    before = {each.label: each.value for each in wording.figures(base)}
    if _is_rescored(run, base):
        before.pop(own_header(base.candidates, "Benefit"), None)

    def change(figure: Figure) -> Cell:
        old, new = before.get(figure.label), figure.value
        return None if old is None or new is None else difference(Decimal(new), Decimal(old))

    return [(each, change(each)) for each in wording.figures(run)]


def _is_rescored(run: Run, base: Run) -> bool:
    """Scores under other weights are on another scale, so their difference means nothing."""
    old, new = ({e for e in each.rules if isinstance(e, Scoring)} for each in (base, run))
    return old != new


def rescored_line(trial: Trial) -> str | None:
    """Compare like with like: both plans under the trial's scores."""
    run, kept = trial.run, trial.basis.previous_plan
    if not (_is_rescored(run, trial.base) and kept and run.benefit is not None):
        return None
    then = total(each.benefit or ZERO for each in planned(run.candidates, keys_of(kept)))
    return (
        f"The scores have changed. Scored the new way, the plan of run {run.number} has "
        f"{shown(then)}, and this one has {shown(run.benefit)}."
    )


def step_words(step: TrialStep, run: Run) -> str:
    """Name a step, to follow "Undo"."""

    def name(code: str) -> str:
        project = run.candidates.by_id.get(code)
        variant = f": {project.variant}" if project and project.variant else ""
        return shortened((project.name or project.id) + variant if project else code, 40)

    if step.other_plan is not None:
        return "the choice of plan"
    if step.correction:
        code = step.correction.project
        return f"the edit of {name(code)}" if code else "the new proposal"
    rules = step.rules
    if step.budget and not (rules or step.drop):
        return f"the budget of {shortened(step.budget.removeprefix('='), 40)}"
    match rules:
        case [Force(code)]:
            return f"“Must fund {name(code)}”"
        case [Exclude(code)]:
            return f"“Rule out {name(code)}”"
        case [*_, Start(code)]:
            return f"the start of {name(code)}"
        case [Weight() | Money() as rule]:
            return f"the change to {shortened(rule.subject, 40)}"
    return "taking a rule off" if step.drop and not rules else "the change of settings"


def in_brief(changes: Sequence[str]) -> str:
    return some_of([shortened(each, 60) for each in changes], 2)


def limit_line(run: Run) -> str | None:
    limits, anchors = of_kind(MaxChanges, run.rules), of_kind(Near, run.rules)
    if not (limits and anchors):
        return None
    return f"{limits[0].words(run.candidates)} to {printable(anchors[0].source)}."


def lines(trial: Trial) -> list[str]:
    """Say how a trial's list and settings differ from its stored run's, whatever the steps."""
    base, run = trial.base, trial.run
    old, new = lasting(base.rules), lasting(run.rules)
    was, keys = set(old), {(rule.kind, rule.key) for rule in new}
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
        named = f"These amounts have moved: {some_of(moved, _MOST_NAMED)}"
        many = f"{len(moved):,} amounts of funds and years have moved. They are under the budget"
        said.append(named if len(moved) <= _MOST_NAMED else many)
        had = {rule.key for rule in expand_per_group(old, run.candidates)}
        gained = [rule for rule in gained if not (isinstance(rule, Money) and rule.key in had)]
    said += [rule.words(run.candidates, new) for rule in gained]
    lost = (rule for rule in old if (rule.kind, rule.key) not in keys)
    said += [f"Taken off: {rule.words(base.candidates, old)}" for rule in lost]
    said += ["This is one of the next best plans"] * (CHOSEN in run.result.notes)
    return [f"{each}." for each in said] or ["The settings are as they were."]
