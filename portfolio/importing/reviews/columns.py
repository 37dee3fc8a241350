"""Giving a list the columns that its reviews come to: each criterion, Reviews and Spread."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from portfolio.domain.base.amounts import total
from portfolio.domain.base.errors import InputError, not_found
from portfolio.domain.base.text import counted, fold, quoted, some_of
from portfolio.domain.lists.columns import header_like
from portfolio.domain.lists.projects import Project
from portfolio.domain.lists.reviews import COUNT, SPREAD, Reviews, spread_of
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.reviewed import review_weights
from portfolio.importing.grid import place_of
from portfolio.importing.language.header_meaning import meaning_of
from portfolio.importing.language.review_words import names_ranks
from portfolio.importing.notices import Notice, place_of_all
from portfolio.importing.options import Options
from portfolio.importing.reviews.rows import review_rows
from portfolio.importing.reviews.scores import read_scores
from portfolio.importing.reviews.sheets import PanelSheets
from portfolio.importing.rows.accounting import Account

_MOST_NAMED = 5


def with_reviews(
    listed: ProjectList,
    panel: PanelSheets,
    accounts: Sequence[Account],
    options: Options,
    notices: list[Notice],
) -> ProjectList:
    if not panel.sheets:
        return listed
    rows = review_rows(panel.sheets, listed, options, notices)
    reviews = read_scores(rows, listed, options, notices)
    notices += _unreviewed(listed, reviews, accounts)
    headers = _benefit_columns(listed, reviews, panel.benefit, options)
    listed = _making_way(listed, [*reviews.criteria, COUNT, SPREAD], notices)
    added = [each for each in reviews.criteria if [each] != headers]
    listed = replace(
        listed,
        columns={**listed.columns, "benefit": tuple(headers)} if headers else listed.columns,
        extra_columns=(*listed.extra_columns, *added, COUNT, SPREAD),
        reviews=reviews,
    )
    weights = review_weights(listed, ())

    def reviewed(project: Project) -> Project:
        cells = {name: reviews.cell(project.id, name, {}) for name in reviews.criteria}
        benefit = total(e for name in headers if isinstance(e := cells[name], Decimal))
        own = {name: cells[name] for name in added}
        own[COUNT] = Decimal(len(reviews.by_project.get(project.id, ())))
        own[SPREAD] = spread_of(reviews.verdicts(project.id, weights, {}))
        extra = {**project.extra, **{name: e for name, e in own.items() if e is not None}}
        return replace(project, extra=extra, benefit=benefit if headers else project.benefit)

    return replace(listed, projects=tuple(map(reviewed, listed.projects)))


def described(listed: ProjectList, panel: PanelSheets) -> Iterator[str]:
    """Say what was read, as each table of the list does."""
    if (reviews := listed.reviews) is None:
        return
    counting = [card for card in reviews.cards if card.scores]
    reviewers, aside = {e.reviewer for e in counting} - {""}, len(reviews.cards) - len(counting)
    by = f" by {counted(len(reviewers), 'reviewer')}" if reviewers else ""
    without = f", without {aside:,} blank or with a conflict of interest" if aside else ""
    criteria = some_of([quoted(each) for each in reviews.criteria])
    place = place_of_all(panel.sheets)
    yield f"{place}, {counted(len(counting), 'review')}{by} of {criteria}{without}"


def _benefit_columns(
    listed: ProjectList, reviews: Reviews, typed: Sequence[str], options: Options
) -> list[str]:
    """Unless weights give one, the benefit is the only criterion, or the reviews' own total."""
    worded = {n for e in reviews.cards for n, own in e.scores.items() if isinstance(own, str)}
    numeric = [each for each in reviews.criteria if each not in worded]
    if typed:
        return [_named(each, reviews, numeric) for each in typed]
    own = [header_like(each, numeric) for each in listed.columns.get("benefit", ())]
    if listed.has_benefit:
        return [*filter(None, own)] if all(own) else []
    if options.scores or "benefit" in options.columns:
        return []
    numeric = [each for each in numeric if not names_ranks(each)]  # the lowest is the best
    totals = [each for each in numeric if _names_a_total(each)]
    return next((each for each in (totals, numeric) if len(each) == 1), [])


def _names_a_total(header: str) -> bool:
    meaning = meaning_of(header)
    return meaning.total and (meaning.bare or (meaning.exact and meaning.field == "benefit"))


def _named(typed: str, reviews: Reviews, numeric: Sequence[str]) -> str:
    if (header := header_like(typed, reviews.criteria)) is None:
        raise not_found("criterion", typed, reviews.criteria)
    if header not in numeric:
        raise InputError(
            f"The criterion {quoted(header)} has words, so it cannot be the benefit as it is. "
            "Give it a weight with --weight, and each word its number with --rating."
        )
    return header


def _making_way(listed: ProjectList, headers: Sequence[str], notices: list[Notice]) -> ProjectList:
    """A header means the reviews' column. The list's own column of that name is kept beside it."""
    own = {*listed.extra_columns, *listed.columns.get("benefit", ())}
    names = {each: f"{each} (list)" for each in sorted(own) if fold(each) in map(fold, headers)}
    if not names:
        return listed
    for old, new in names.items():
        kept = f" is now {quoted(new)}" if old in listed.extra_columns else " is not used"
        notices.append(f"{quoted(old)} comes from the reviews. The list's own column{kept}.")
    projects = (
        replace(each, extra={names.get(key, key): cell for key, cell in each.extra.items()})
        for each in listed.projects
    )
    columns = tuple(names.get(each, each) for each in listed.extra_columns)
    return replace(listed, projects=tuple(projects), extra_columns=columns)


def _unreviewed(
    listed: ProjectList, reviews: Reviews, accounts: Sequence[Account]
) -> Iterator[str]:
    lacking = [each for each in listed.requests if each.id not in reviews.by_project]
    for file, name in dict.fromkeys((each.file, each.sheet) for each in lacking):
        layout = next(e.layout for e in accounts if (e.sheet.file, e.sheet.name) == (file, name))
        sheet, label = layout.table.sheet, (*layout.label_columns, *layout.table.columns)[0]
        named = [
            f"{each.label} in cell {sheet.cell_name((each.row or 1) - 1, label.index)}"
            for each in lacking
            if (each.file, each.sheet) == (file, name)
        ]
        has = "has no review, so it scores" if len(named) == 1 else "have no review, so they score"
        yield (
            f"{place_of(file or '', name)}: {counted(len(named), 'project')} {has} 0: "
            f"{some_of(named, _MOST_NAMED)}."
        )
