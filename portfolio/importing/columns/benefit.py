"""Choosing the benefit's columns. The first of `BENEFIT_CHECKS` that has an answer decides."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from portfolio.importing.columns.decision import Decision, singly, together, undecided
from portfolio.importing.columns.evidence import Profile, addends, adds_up, sides
from portfolio.importing.columns.kinds import MOST_POINTS, Kind
from portfolio.importing.columns.years import summed_years, year_columns
from portfolio.importing.language.header_meaning import bearing_of

Profiles = Sequence[Profile]


def choose_benefit(profiles: Profiles) -> Decision:
    """Decide, and name the scores that could be meant instead. A list may go without a benefit."""
    fitting = benefit_columns(profiles)
    scores = [e for e in fitting if e.meaning.field == "benefit" and not e.meaning.period]
    scores = [each for each in scores if not each.is_constant] or scores
    decision = next(filter(None, (check(scores, profiles) for check in BENEFIT_CHECKS)), None)
    if decision is None and scores:
        decision = undecided(*singly(scores), together(scores))
    chosen = [each for each in profiles if decision and each.column in decision.columns]
    rivals = singly(_rivals(chosen, [each for each in fitting if each not in chosen], profiles))
    decision = decision or Decision()
    return replace(decision, rivals=(*decision.rivals, *rivals), others=singly(fitting))


def benefit_columns(profiles: Profiles) -> list[Profile]:
    """Return the columns of a fitting type: scores, then large figures that nothing calls money."""
    large = (each for each in profiles if each.kind is Kind.MONEY and not each.shows_money)
    fitting = [*(each for each in profiles if each.kind is Kind.SCORE), *large]
    return sorted(fitting, key=lambda e: (e.meaning.field != "benefit", not e.meaning.exact))


def _rivals(chosen: Profiles, others: Profiles, profiles: Profiles) -> list[Profile]:
    """Return the other scores that could be the benefit, except those that the chosen one sums."""
    filled = [each for each in others if each.is_mostly_filled and len(set(each.values)) > 1]
    filled = [e for e in filled if bearing_of(e.column.header) in (None, "reviewer")]
    named = [each for each in filled if each.meaning.tags & {"benefit", "gain", "value"}]
    if not chosen:
        unnamed = (e for e in filled if e.kind is Kind.SCORE and e.meaning.tags != {"filler"})
        scores = list(dict.fromkeys([*named, *unnamed]))
        # A lone column of 1, 2 and 3 down a long list sorts its projects into classes.
        is_classes = len(scores) == 1 and len(set(scores[0].values)) < 4 and scores[0].variety < 0.1
        return named if is_classes else scores
    whole = chosen[0]
    scores = [each for each in named if each.meaning.field == "benefit"]
    parts = [*addends(whole, profiles), *(scores if adds_up(scores, whole) else ())]
    if whole.meaning.total:
        parts += (e for e in named if not e.meaning.total and e.usual_size < whole.usual_size)
    return [each for each in named if each not in parts and "derived" not in each.meaning.tags]


def yearly_benefits(scores: Profiles, profiles: Profiles) -> Decision | None:
    years = [] if scores else year_columns(profiles, "benefit")
    return summed_years(years, ()) if years else None


def total_of_the_scores(scores: Profiles, profiles: Profiles) -> Decision | None:
    """A total that adds up the scores is the benefit, even if no header calls them scores."""
    for each in profiles:
        is_named = each in scores or (each.meaning.total and each.meaning.bare)
        parts = [other for other in scores if other is not each]
        if is_named and len(parts) > 1 and adds_up(parts, each):
            return Decision(together([each]), "it is the sum of the scores")
        if not scores and may_sum_scores(each, profiles) and addends(each, profiles):
            return Decision(together([each]), "it is a sum of small figures")
    return None


def plainest_benefit(scores: Profiles, _: Profiles) -> Decision | None:
    """Take the score with the plainest header. Among many, a plain one may be just a criterion."""
    plain = [each for each in scores if each.meaning.exact]
    own = [each for each in plain if each.meaning.tags == {"benefit"}]
    stands_out = len(scores) == 2 or all(each.meaning.total for each in plain)
    best = scores if len(scores) == 1 else own or (plain if stands_out else [])
    return Decision(together(best), "its header names a benefit") if len(best) == 1 else None


BENEFIT_CHECKS: tuple[Callable[[Profiles, Profiles], Decision | None], ...] = (
    yearly_benefits,
    total_of_the_scores,
    plainest_benefit,
)


def may_sum_scores(total: Profile, profiles: Profiles) -> bool:
    """Tell whether a bare "Total" is small, and stands by small figures that are not money."""
    if not (total.meaning.bare and "total" in total.meaning.tags and total.holds_amounts):
        return False
    if total.shows_money or max(total.sizes) > MOST_POINTS:
        return False
    runs = (side[:2] for side in sides(total, profiles) if len(side) > 1)
    parts = addends(total, profiles)
    return any(all(map(_is_small_figure, run)) for run in ([parts] if parts else runs))


def _is_small_figure(profile: Profile) -> bool:
    return profile.kind in (Kind.SCORE, Kind.MARK) and max(profile.sizes) <= MOST_POINTS
