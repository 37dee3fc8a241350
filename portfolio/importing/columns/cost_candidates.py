"""Sorting a table's columns by what they could be to the cost."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from portfolio.importing.columns.benefit import may_sum_scores
from portfolio.importing.columns.evidence import Profile, adds_up
from portfolio.importing.columns.kinds import LEAST_SUM
from portfolio.importing.columns.years import year_columns
from portfolio.importing.language.header_meaning import ID_TAGS, bearing_of, scale_named

# A cost has a figure in at least this share of the rows in which its rival has one.
USUAL_SHARE = 0.7


@dataclass(frozen=True)
class CostCandidates:
    """A table's free columns, sorted by what they could be to the cost."""

    profiles: Sequence[Profile]

    @cached_property
    def amounts(self) -> list[Profile]:
        return [each for each in self.profiles if each.holds_amounts]

    @cached_property
    def years(self) -> list[Profile]:
        return year_columns(self.profiles, "cost")

    @cached_property
    def wholes(self) -> list[Profile]:
        """The columns whose headers say that each is a project's whole cost."""
        whole = [
            each
            for each in self.amounts
            if not each.meaning.period and (each.meaning.field == "cost" or self._is_total(each))
        ]
        whole = [each for each in whole if not _is_out_of_scale(each, whole)]
        return [each for each in whole if not bearing_of(each.column.header)] or whole

    @cached_property
    def unplaced(self) -> list[Profile]:
        """The amounts whose headers neither name a field nor rule one out."""
        ruled_out = {"derived", "aside", "outside", "benefit", "gain", *ID_TAGS}
        return [each for each in self.amounts if not each.meaning.tags & ruled_out]

    def _is_total(self, profile: Profile) -> bool:
        """Tell whether a bare "Total" may be a cost. Next to scores, it is more likely theirs."""
        if not (profile.meaning.bare and profile.meaning.total):
            return False
        scores = [each for each in self.profiles if each.meaning.field == "benefit"]
        if len(scores) > 1 and adds_up(scores, profile):
            return False
        # Beside a cost of the same order, a small total is a rival to ask about.
        if costs := [each for each in self.amounts if each.meaning.field == "cost"]:
            is_small = all(each.usual_size > profile.usual_size * 100 for each in costs)
            return profile.shows_money or not is_small
        return not may_sum_scores(profile, self.profiles)


def _is_out_of_scale(profile: Profile, rivals: Sequence[Profile]) -> bool:
    """Rule out a "Funding round" of 1 to 9, and the whole list's budget in every row."""
    if profile.meaning.exact and profile.meaning.tags <= {"cost", "total"}:
        return False
    if profile.is_constant and any(
        not each.is_constant and 0 < max(each.sizes) < profile.usual_size for each in rivals
    ):
        return "cost" not in profile.meaning.tags
    is_count = all(size <= 100 and size == int(size) for size in profile.sizes)
    has_unit = scale_named(profile.column.header) or profile.currency
    is_small = is_count and 0 < profile.usual_size <= 100 and not has_unit
    return bool(is_small) and any(each.usual_size >= LEAST_SUM for each in rivals)
