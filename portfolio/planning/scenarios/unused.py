"""Naming the columns that seem to bear on a plan, and that none of its rules uses."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from portfolio.domain.base.questions import Choice, Question, flag_for_each
from portfolio.domain.base.text import fold, quoted, some_of
from portfolio.domain.lists.columns import header_like
from portfolio.domain.lists.fund_cells import (
    LISTING_HEADERS,
    SOURCE_HEADERS,
    naming_columns,
    own_column,
)
from portfolio.domain.lists.reviews import SPREAD
from portfolio.domain.lists.shares import names_in
from portfolio.domain.rules import Fund, Partial, Rule
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.importing.columns.evidence import Profile, profiles_of_list
from portfolio.importing.columns.kinds import Kind
from portfolio.importing.language.header_meaning import bearing_of
from portfolio.importing.language.status_words import stage_of

_MOST_FUNDS = 12


class Bearing(NamedTuple):
    """What a plan `does` without such a column, if its cells `fit`, and the `ways` to use it."""

    does: str
    fit: Callable[[Profile], bool]
    ways: Callable[[Profile], Sequence[Choice]] = lambda _: ()


def _sorts_projects(column: Profile) -> bool:
    return column.is_worded and column.kind is not Kind.MARK and len(set(column.texts)) > 1


def _has_figures(column: Profile) -> bool:
    return column.holds_amounts and bool(column.usual_size)


def _as_status(column: Profile) -> list[Choice]:
    header, words = column.column.header, list(dict.fromkeys(column.texts))
    flags = ("--exclude", f"{header}:WORD")
    known = tuple(filter(stage_of, words))[:3]
    obeyed = Choice("keep those underway, and leave out those closed", ("--status", header), known)
    one = Choice("leave out those with one status", flags, tuple(words[:3]), placeholder="WORD")
    return [obeyed, one] if known else [one]


def _as_spent(column: Profile) -> list[Choice]:
    return [Choice("count it as already paid", ("--spent", column.column.header))]


def _as_least(column: Profile) -> list[Choice]:
    return [Choice("allow part awards down to it", ("--partial", column.column.header))]


def _as_funds(column: Profile) -> list[Choice]:
    if not header_like(column.column.header, (*LISTING_HEADERS, *SOURCE_HEADERS)):
        return []
    names = [*dict.fromkeys(name for text in column.texts for name in names_in(text))]
    flags = flag_for_each("--fund", (f"{name}=AMOUNT" for name in names))
    give = Choice("give each fund its amount", flags, tuple(names[:3]), placeholder="AMOUNT")
    return [give] if len(names) <= _MOST_FUNDS else []


# By the headings of `BEARING_WORDS`.
BEARINGS = {
    "status": Bearing("every project competes, whatever its status", _sorts_projects, _as_status),
    "spent": Bearing("money already spent is not counted", _has_figures, _as_spent),
    "minimum": Bearing(
        "each project gets all that it asks for, or nothing", _has_figures, _as_least
    ),
    "source": Bearing("any money may pay for any project", _sorts_projects, _as_funds),
    "reviewer": Bearing("not every reviewer counts", _has_figures),
}
_KINDS: dict[str | None, str] = {"minimum": Partial.kind}  # of rule, where it has another name


def unused_columns(listed: ProjectList, rules: Sequence[Rule]) -> Iterator[Question]:
    """Ask once about each kind. The first option goes without, and the others would use it."""
    texts = [fold(rule.text) for rule in rules]
    used = {fold(each) for rule in rules for each in rule.named_columns}
    used.update(map(fold, listed.answers.ignored))
    if funds := tuple(rule.name for rule in of_kind(Fund, rules)):
        own = (own_column(listed, fund) or "" for fund in funds)
        used.update(map(fold, (*naming_columns(listed, funds), *own)))
    found = defaultdict(list)
    for column in profiles_of_list(listed):
        header = fold(column.column.header)
        bearing = _bearing(column.column.header, listed)
        is_used = header in used or any(e == header or f"{header}:" in e for e in texts)
        is_used |= any(
            rule.kind == _KINDS.get(bearing, bearing) for rule in rules
        )  # another column serves
        if bearing and not is_used and BEARINGS[bearing].fit(column):
            found[bearing].append(column)
    for bearing, columns in found.items():
        headers, (does, _, ways) = [each.column.header for each in columns], BEARINGS[bearing]
        named = some_of([quoted(each) for each in headers], 3)
        subject = f"columns {named} are" if headers[1:] else f"column {named} is"
        flags = flag_for_each("--ignore", headers)
        options = (Choice("go without, and do not ask again", flags), *ways(columns[0]))
        options += _as_reviews(listed, headers) if bearing == "reviewer" else ()
        yield Question(f"The {subject} not used, so {does}. Is that right?", options)
    yield from _unused_reviews(listed, used)


def _as_reviews(listed: ProjectList, headers: Sequence[str]) -> tuple[Choice, ...]:
    """Offer to read joined sheets that share headers as a panel's reviews.

    Only the later sheets' headers carry a sheet's name, so the first is found by its position.
    """
    sheets = listed.answers.joins
    seconds = [e for e in sheets if any(fold(own).endswith(f" ({fold(e)})") for own in headers)]
    first = sheets[max(sheets.index(seconds[0]) - 1, 0)] if seconds else None
    names = [each for each in sheets if each == first or each in seconds]
    flags = flag_for_each("--reviews", names)
    return (Choice("take the mean of all the reviewers", flags),) if flags else ()


def _unused_reviews(listed: ProjectList, used: set[str]) -> Iterator[Question]:
    criteria = listed.reviews.criteria if listed.reviews else ()
    if criteria and not any(fold(e) in used or e not in listed.extra_columns for e in criteria):
        flags = flag_for_each("--weight", (f"{each}=WEIGHT" for each in criteria))
        options = (
            Choice("go without, and do not ask again", ("--ignore", SPREAD)),
            Choice("weigh their criteria", flags, placeholder="WEIGHT"),
        )
        if fold(SPREAD) not in used:
            yield Question("The reviews play no part in the plan. Is that right?", options)


def _bearing(header: str, listed: ProjectList) -> str | None:
    """A joined sheet's column has the sheet's name after it, if an earlier sheet had its header."""
    own = {fold(each) for each in (*listed.extra_columns, *listed.columns.get("benefit", ()))}
    stems = (fold(header).removesuffix(f" ({fold(sheet)})") for sheet in listed.answers.joins)
    is_second = any(each != fold(header) and each in own for each in stems)
    if fold(header) in ("minimum", "min"):  # with other words, it may be the least of anything
        return "minimum"
    return "reviewer" if is_second else bearing_of(header)
