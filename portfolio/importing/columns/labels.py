"""Choosing the columns that label a project: its department, its ID and its name."""

from collections.abc import Sequence

from portfolio.importing.columns.decision import Decision, singly, together
from portfolio.importing.columns.evidence import Profile
from portfolio.importing.columns.kinds import Kind
from portfolio.importing.language.header_meaning import (
    ID_TAGS,
    bearing_of,
    header_role,
    meaning_of,
    numbers_applications,
)
from portfolio.importing.language.row_labels import is_code

Profiles = Sequence[Profile]

_WEAK_TIER = 2
_LONG_LIST = 30
_HINTS = {"section", "proposer"}  # words that name a group only when they stand alone


def choose_department(profiles: Profiles) -> Decision:
    """Take the column that names departments most plainly. Other groupings are its rivals."""
    named = [each for each in profiles if each.meaning.field == "department" and _is_label(each)]
    fit = sorted((each for each in named if _groups(each, profiles)), key=_department_rank)
    best = [each for each in fit if _department_rank(each) == _department_rank(fit[0])]
    if best[1:] and best[0].meaning.tier >= _WEAK_TIER:
        best = []
    titles = sorted((each for each in profiles if each.meaning.field == "name"), key=_name_rank)
    categories = [e for e in profiles if e.kind is Kind.CATEGORY and e not in titles[:1]]
    categories.sort(key=lambda e: (not e.is_mostly_filled, "aside" in e.meaning.tags, e.variety))
    rivals = [each for each in (*fit, *named) if each.variety <= (0.6 if best else 0.9)]
    rivals += (e for e in categories if e.meaning.tags & _HINTS and _may_be_a_group(e))
    if not best:
        rivals += filter(_may_be_a_group, categories)
    elif _is_plain(best[0]):
        rivals = best[1:]
    rivals = [each for each in rivals if len(set(each.texts)) > 1]
    others = singly([*named, *categories])
    return Decision(together(best[:1]), "its header names a group", singly(rivals), others)


def choose_id(profiles: Profiles) -> Decision:
    """Take the plainest ID column. A doubtful one must at least tell the rows apart."""
    coded = [each for each in profiles if each.values and not each.holds_amounts]
    named = [each for each in coded if each.meaning.field == "id" and _could_identify(each)]
    if not named and sum(each.meaning.field == "name" for each in profiles) > 1:
        # "Project" beside "Project name" holds the IDs.
        named = [e for e in profiles if e.meaning.tags == {"project"} and _has_code_shape(e)]
    named.sort(key=lambda each: (not each.meaning.exact, each.meaning.tier, -each.variety))
    return Decision(together(named[:1]), "its header names an ID")


def choose_name(profiles: Profiles) -> Decision:
    """Take the plainest name column, or else the first column of varied text."""
    named = [each for each in profiles if each.meaning.field == "name" and each.values]
    named = [e for e in named if e.meaning.exact or (e.is_worded and e.kind is not Kind.MARK)]
    if named:
        return Decision(together([min(named, key=_name_rank)]), "its header names the project")
    varied = sorted(filter(_could_name, profiles), key=lambda each: each.kind is Kind.CODE)
    return Decision(together(varied[:1]), "it is the first column of varied text")


def repeating_id(profiles: Profiles) -> Decision | None:
    """Beside variants an ID repeats. One such as "App ID" must then repeat as the names do."""
    names = choose_name(profiles).columns
    projects = max((len(set(e.texts)) for e in profiles if e.column in names), default=None)
    found = [
        ((not meaning.exact, meaning.tier, each.variety), each)
        for each in profiles
        if each.values and (meaning := meaning_of("".join(each.column.parts[-1:]))).field == "id"
        if meaning.exact or ("id" in meaning.tags and len(set(each.texts)) == projects)
    ]
    best = min(found, key=lambda each: each[0], default=None)
    return Decision(together([best[1]]), "its header names an ID") if best else None


def _is_plain(profile: Profile) -> bool:
    return profile.meaning.exact and profile.meaning.tier == 0


def _is_label(profile: Profile) -> bool:
    """An "Area" may be in square metres, and a "Dirección" is a directorate or an address."""
    kinds = (Kind.CATEGORY, Kind.TEXT, *([Kind.CODE] * profile.is_worded))
    return profile.kind in kinds or (_is_plain(profile) and bool(profile.values))


def _groups(profile: Profile, profiles: Profiles) -> bool:
    """Under any header but the plainest, a column with few repeats may be the name."""
    meaning = profile.meaning
    if not meaning.exact and profile.number_share >= 0.9:
        return False
    if meaning.tier > _WEAK_TIER:
        return profile.variety <= 0.6 and len(set(profile.values)) > 1
    has_names = any(each.meaning.field in ("id", "name") for each in profiles)
    if meaning.tier == _WEAK_TIER and not has_names:
        return profile.variety <= 0.5
    if meaning.tier and not has_names and profile.variety > 0.7 and len(profile.values) > 3:
        return any(_could_name(each) and each.variety > profile.variety for each in profiles)
    rivals = (each for each in profiles if each.meaning.field == "department" and each.values)
    is_unique = meaning.tier > 0 and profile.variety == 1 and len(profile.values) > 3
    return not (is_unique and any(each.variety < 1 for each in rivals))


def _may_be_a_group(profile: Profile) -> bool:
    """A status, a phase or a funding source sorts projects too, but into no departments."""
    header = profile.column.header
    is_filled = profile.is_mostly_filled or profile.cells[0] != ""
    is_other = header_role(header) or bearing_of(header) or profile.variety > 0.75
    is_other = is_other or _is_an_attribute(profile)
    return profile.is_worded and is_filled and not (is_other and profile.is_mostly_filled)


def _is_an_attribute(profile: Profile) -> bool:
    """Spot "Loan type", terms such as "20 years", and an either-or that runs down a long list."""
    tags = profile.meaning.tags - {"filler", "project"}
    if "description" in tags or tags > {"aside"}:
        return True
    is_either_or = len(set(profile.texts)) == 2 and len(profile.texts) > _LONG_LIST
    is_figures = profile.nearly_all(lambda text: any(map(str.isdigit, text[:2])), 0.6)
    return not tags & _HINTS and (is_either_or or is_figures)


def _department_rank(profile: Profile) -> tuple[bool, ...]:
    meaning = profile.meaning
    return (
        meaning.tier > _WEAK_TIER,
        not _is_plain(profile),
        profile.number_share >= 0.9 or bool(meaning.tags & ID_TAGS),
        not (meaning.exact and meaning.tier < _WEAK_TIER),
    )


def _could_name(profile: Profile) -> bool:
    is_varied = profile.is_worded and profile.is_mostly_filled and profile.variety > 0.5
    is_other = profile.kind in (Kind.MARK, Kind.RATING) or "aside" in profile.meaning.tags
    return is_varied and not is_other


def _name_rank(profile: Profile) -> tuple[bool | float, ...]:
    meaning = profile.meaning
    return (
        profile.number_share > 0.5,
        not meaning.exact,
        "description" in meaning.tags,
        not (meaning.exact or (profile.is_mostly_filled and profile.kind is not Kind.CODE)),
        meaning.tier,
        -round(profile.variety, 1),
    )


def _could_identify(profile: Profile) -> bool:
    tags = profile.meaning.tags
    if profile.meaning.exact:
        return bool(tags & {"id", "project"}) or profile.variety > 0.9
    return ("id" in tags or numbers_applications(profile.column.header)) and profile.variety > 0.9


def _has_code_shape(profile: Profile) -> bool:
    return profile.nearly_all(is_code) and profile.variety > 0.9
