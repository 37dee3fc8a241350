"""What a plan gains over the usual methods or a draft, and what rules and stability cost."""

from collections.abc import Iterator
from decimal import Decimal

from portfolio.domain.base.amounts import ZERO, difference, percent
from portfolio.domain.base.text import counted, quoted
from portfolio.domain.lists.own_words import own_word
from portfolio.domain.results.explanations import ReportData
from portfolio.domain.results.run import BY_BENEFIT, BY_RATIO, Run
from portfolio.reports.cells import shown
from portfolio.reports.document import Section
from portfolio.reports.intervals import gain_words
from portfolio.reports.sections.frontier import ten_percent_more
from portfolio.reports.wording import of_objective


def sections(data: ReportData) -> Iterator[Section]:
    more = data.frontier and ten_percent_more(data.frontier)
    more_money = [f"Under the same rules, a {more}."] if more else []
    yield Section("For comparison", gain_lines(data.run) + more_money, part="findings", opening="")


def gain_lines(run: Run) -> list[str]:
    if run.objective is None:
        return []
    own, draft = run.objective, run.result.draft
    usual = () if draft and not draft.broken else _against_habit(run, own)
    return [*_stability(run, own), *_against_draft(run, own), *usual, *_picks(run)]


def _stability(run: Run, own: Decimal) -> Iterator[str]:
    if (found := run.result.stability) is None:
        return
    made, best = counted(found.changes, "change"), "best" if found.proven else "best found"
    if found.best == own:
        yield f"The {best} plan needs {made if found.changes else 'no change'}."
        return
    keep = f"With {made if found.changes else 'no change'}, the plan reaches"
    share = (
        f"{min(own / found.best, Decimal('0.999')):.1%} of" if own > 0 else f"{shown(own)} against"
    )
    needs = f"The {best} plan needs {counted(found.best_changes, 'change')}"
    yield f"{keep} {share} the {best} ({shown(found.best)}). {needs}."


def _against_draft(run: Run, own: Decimal) -> Iterator[str]:
    if (draft := run.result.draft) is None:
        return
    gives, gain = of_objective(run, shown(draft.objective)), difference(own, draft.objective)
    if draft.broken:
        yield f"Your draft gives {gives}, but breaks {counted(draft.broken, 'rule')}."
    elif gain > 0:
        more = shown(gain) + percent(gain, draft.objective)
        yield f"Your draft gives {gives}. This plan gains {more}."
    else:
        level = "better than" if gain else "as well as"
        yield f"Your draft meets every rule, and does {level} this plan."


def _methods(run: Run) -> dict[tuple[str, str], str]:
    benefit, cost = (own_word(run.candidates, each) for each in ("Benefit", "Cost"))
    return {
        ("benefit", BY_RATIO): f"by {benefit} per {cost}",
        ("benefit", BY_BENEFIT): f"by {benefit}",
        ("count", BY_RATIO): "the cheapest first",
        ("spend", BY_RATIO): "the dearest first",
    }


def _against_habit(run: Run, own: Decimal) -> Iterator[str]:
    if (habit := run.result.habit) is None:
        return
    if habit.objective is None:
        yield "Picking by hand, down the list and under the same rules, finds no valid plan."
        return
    methods = _methods(run)
    usual = f"Picking {methods[run.maximize, BY_RATIO]}, under the same rules,"
    if habit.method:
        ours = methods[run.maximize, BY_RATIO] if habit.method == BY_BENEFIT else None
        how = methods.get((run.maximize, habit.method)) or ours or f"by {quoted(habit.method)}"
        usual = f"The best of the usual methods, picking {how},"
    if not (gain := difference(own, habit.objective)):
        yield f"{usual} does as well as this plan."
        return
    gives, more = of_objective(run, shown(habit.objective)), shown(gain)
    unspent = difference(run.available, habit.cost or ZERO)
    if 10 * unspent > run.budget and run.maximize != "spend":
        gives += f" and leaves {shown(unspent)} unspent"  # so a percentage would flatter us
    else:
        more += percent(gain, habit.objective)
    yield f"{usual} gives {gives}. This plan gains {more}."


def _picks(run: Run) -> Iterator[str]:
    if (free := run.result.without_picks) is None or free.objective is None:
        return
    loss = free.best.over(run.best)
    if (cost := gain_words(run, loss, free.objective)) is None:
        yield "What the pick rules cost is not known, as the search reached its limit first."
    elif cost == "nothing":
        yield "The pick rules cost nothing: no better plan was found without them."
    elif loss.is_exact:
        is_limited = run.result.stability and run.result.stability.best > free.objective
        best = "the best within the limit on changes" if is_limited else "the best"
        yield f"The pick rules cost {cost}: with none, {best} is {shown(free.objective)}."
    else:
        yield f"The pick rules cost {cost}."
