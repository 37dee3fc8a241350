"""Finding the columns that spread a cost or a benefit over years."""

from collections import defaultdict
from collections.abc import Sequence

from portfolio.importing.columns.decision import Decision, singly, together, undecided
from portfolio.importing.columns.evidence import Profile


def year_columns(profiles: Sequence[Profile], field: str) -> list[Profile]:
    """Return a field's years. A column that fills a gap in their run is one, whatever it says."""
    dated = [each for each in profiles if each.meaning.period]
    own = [e for e in dated if e.meaning.field == field or (e.meaning.bare and field == "cost")]
    if not any(each.holds_amounts for each in own):
        return []
    years = {each.meaning.year or 0 for each in own}
    return [
        each
        for each in dated
        if each in own
        or (
            own[0].column.index < each.column.index < own[-1].column.index
            and each.meaning.year in set(range(min(years), max(years))) - years
            and each.holds_amounts
        )
    ]


def summed_years(years: Sequence[Profile], amounts: Sequence[Profile]) -> Decision:
    """Sum year columns, unless a year comes twice or a neighbour may be one of them."""
    periods = {each.meaning.period for each in years}
    if len(periods) < len(years):
        series = defaultdict(list)
        for each in years:
            words = each.column.header.lower().replace(each.meaning.period or "", " ").split()
            series[tuple(words)].append(each)
        return undecided(*map(together, (*series.values(), years)))
    strangers = [
        each
        for each in beside(years, amounts)
        if each.meaning.period not in {None, *periods} and each.meaning.field is None
    ]
    if strangers and all(_goes_on(each, years) for each in strangers):
        whole = sorted([*years, *strangers], key=lambda each: each.column.index)
        return Decision(together(whole), "the years are summed", (together(years),))
    if strangers:
        return undecided(together(years), together([*years, *strangers]), *singly(strangers))
    rivals = singly(years) if _may_restate_one_figure(years) else ()
    return Decision(together(years), "the years are summed", rivals)


def _goes_on(stranger: Profile, years: Sequence[Profile]) -> bool:
    """Spot "2029 tentative" at the end of a run: the next year, in figures of the same order."""
    edge, step = (years[0], -1) if stranger.column.index < years[0].column.index else (years[-1], 1)
    is_next = len(years) > 1 and stranger.meaning.year == (edge.meaning.year or 0) + step
    is_alike = stranger.usual_size * 10 > min(each.usual_size for each in years)
    is_remark = stranger.column.header.lower().startswith(stranger.meaning.period or "")
    return is_next and is_alike and is_remark and stranger.meaning.tags <= {"unknown", "filler"}


def _may_restate_one_figure(years: Sequence[Profile]) -> bool:
    """This year's estimate may stand before last year's, or beside it and mostly unchanged."""
    if len(years) != 2:
        return False
    first, second = years
    same = sum(one == other != "" for one, other in zip(first.cells, second.cells, strict=True))
    is_backward = (first.meaning.year or 0) > (second.meaning.year or 0)
    return is_backward or same * 2 > len(first.cells) > 3


def beside(years: Sequence[Profile], amounts: Sequence[Profile]) -> list[Profile]:
    near = {each.column.index + step for each in years for step in (-1, 1)}
    return [each for each in amounts if each.column.index in near and each not in years]


def is_outside_the_years(profile: Profile) -> bool:
    """Spot "Prior years" or "Future"."""
    return profile.meaning.field is None and "outside" in profile.meaning.tags
