"""Use cases that correct a list. Each makes a new version, so earlier runs stay as they were."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal

from portfolio import importing
from portfolio.domain.base.amounts import grouped, parse_amount
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.questions import Question, typed_value
from portfolio.domain.base.text import printable, quoted
from portfolio.domain.imports.changes import compare_lists
from portfolio.domain.lists.names import Names
from portfolio.domain.results.catalogue import Imported
from portfolio.domain.rules import MaxSpend, MinSpend, Rule
from portfolio.domain.rules.picks import parse_picks
from portfolio.domain.scenario import edits
from portfolio.domain.scenario.edits import Details, Edit
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.settings import is_relative
from portfolio.planning.arguments import TypedAmount
from portfolio.planning.clock import now
from portfolio.planning.lists.catalogue import load_list
from portfolio.store import database, lists, versions
from portfolio.store.database import Database

_WHAT_TO_SET = Question(
    "Say what to set.",
    (
        typed_value("The number of projects", "--picks", "N"),
        typed_value("The least to spend", "--min-spend", "AMOUNT"),
        typed_value("The most to spend", "--max-spend", "AMOUNT"),
    ),
)


@dataclass(frozen=True)
class Correction:
    """What was typed for a `project`, or for a new one if that is None.

    `fields` are among id, name, department, variant, cost and benefit.
    """

    project: str | None
    fields: tuple[tuple[str, str], ...] = ()
    columns: tuple[tuple[str, str], ...] = ()


def add_project(
    name: str,
    *,
    cost: TypedAmount | None = None,
    benefit: TypedAmount | None = None,
    department: str | None = None,
    project_id: str | None = None,
    variant: str | None = None,
    columns: Mapping[str, TypedAmount] | None = None,
    list_name: str | None = None,
    db: Database = None,
) -> Imported:
    """Add a project. `columns` gives its values in the list's further columns.

    With a `variant`, it joins the project that has that ID or else that name, if there is one.
    """
    amounts = _amount(cost, "cost"), _amount(benefit, "benefit")
    details = Details(name, department, *amounts, variant=variant)
    return _store(list_name, db, _adding(project_id, details, columns))


def change_project(
    project: str,
    *,
    name: str | None = None,
    cost: TypedAmount | None = None,
    benefit: TypedAmount | None = None,
    department: str | None = None,
    columns: Mapping[str, TypedAmount] | None = None,
    list_name: str | None = None,
    db: Database = None,
) -> Imported:
    """Correct a project, by its ID or name, or one variant as ID/VARIANT.

    `columns` may have Must, Exclude, Requires, After and Max delay.
    """
    amounts = _amount(cost, "cost"), _amount(benefit, "benefit")
    made = _store(list_name, db, _changing(project, Details(name, department, *amounts), columns))
    typed = [("cost", cost), ("benefit", benefit), *(columns or {}).items()]
    return replace(made, warnings=(*made.warnings, *_signs_not_read(typed)))


def _signs_not_read(typed: Iterable[tuple[str, TypedAmount | None]]) -> Iterator[str]:
    """A sign is a change in a budget and on the page, but here it has always been just a sign."""
    for what, text in ((what, str(text)) for what, text in typed if is_relative(text)):
        with suppress(InputError):  # a column of text
            yield (
                f"The sign in {quoted(text)} was not read as a change: {printable(what)} is now "
                f"{grouped(parse_amount(text))}. If you meant a change, set the whole new amount."
            )


def corrected(listed: ProjectList, correction: Correction) -> Edit:
    """Return a list with a correction made, and store nothing."""
    typed, columns = dict(correction.fields), dict(correction.columns)
    amounts = _amount(typed.get("cost"), "cost"), _amount(typed.get("benefit"), "benefit")
    details = Details(typed.get("name"), typed.get("department"), *amounts)
    if correction.project is not None:
        return _changing(correction.project, details, columns)(listed)
    details = replace(details, name=details.name or "", variant=typed.get("variant"))
    return _adding(typed.get("id"), details, columns)(listed)


def correct_list(list_name: str, correction: Correction, db: Database) -> Imported:
    return _store(list_name, db, lambda listed: corrected(listed, correction))


def remove_project(project: str, *, list_name: str | None = None, db: Database = None) -> Imported:
    """Remove a project, or one variant, from the list's next version."""
    return _store(list_name, db, lambda listed: edits.without_project(listed, project))


def set_department(
    department: str | None,
    *,
    picks: int | str | None = None,
    min_spend: TypedAmount | None = None,
    max_spend: TypedAmount | None = None,
    list_name: str | None = None,
    db: Database = None,
) -> Imported:
    """Set rules that a department keeps, for every scenario. None means each department."""

    def rules_for(name: str) -> list[Rule]:
        rules: list[Rule] = [] if picks is None else [parse_picks(str(picks), name)]
        if min_spend is not None:
            rules.append(MinSpend(name, parse_amount(min_spend, "minimum spend")))
        if max_spend is not None:
            rules.append(MaxSpend(name, parse_amount(max_spend, "maximum spend")))
        if not rules:
            raise InputError(_WHAT_TO_SET.text, questions=[_WHAT_TO_SET])
        return rules

    def change(listed: ProjectList) -> Edit:
        chosen, whose = _chosen(listed, department)
        rules = [rule for name in chosen for rule in rules_for(name)]
        return edits.with_department_rules(listed, rules, whose)

    return _store(list_name, db, change)


def clear_department(
    department: str | None, *, list_name: str | None = None, db: Database = None
) -> Imported:
    """Clear the rules that a department keeps. None means each department."""

    def change(listed: ProjectList) -> Edit:
        return edits.without_department_rules(listed, *_chosen(listed, department))

    return _store(list_name, db, change)


def _chosen(listed: ProjectList, department: str | None) -> tuple[tuple[str, ...], str]:
    if department is None:
        return listed.departments, "every department"
    name = Names(listed).department(department)
    return (name,), printable(name)


def _adding(
    project_id: str | None, details: Details, columns: Mapping[str, TypedAmount] | None
) -> Callable[[ProjectList], Edit]:
    def add(listed: ProjectList, details: Details) -> tuple[Edit, str]:
        made = edits.with_project(listed, project_id, details)
        return made, made.content.projects[-1].code

    return _with_cells(add, details, columns)


def _changing(
    project: str, details: Details, columns: Mapping[str, TypedAmount] | None
) -> Callable[[ProjectList], Edit]:
    def correct(listed: ProjectList, details: Details) -> tuple[Edit, str]:
        return edits.with_correction(listed, project, details), Names(listed).project(project).code

    return _with_cells(correct, details, columns)


def restore_list(name: str, version: int, *, db: Database = None) -> Imported:
    """Bring an earlier version of a list back, with its rules, as the list's next version."""
    earlier = load_list(name, version, db)

    def change(newest: ProjectList) -> Edit:
        generated = max(earlier.ids_generated, newest.ids_generated)  # no ID is given out twice
        if (content := replace(earlier, ids_generated=generated)) == newest:
            raise InputError(f"The list {quoted(name)} is already as it was in version {version}.")
        return Edit(content, f"brought back version {version}")

    return _store(name, db, change)


def _with_cells(
    edit: Callable[[ProjectList, Details], tuple[Edit, str]],
    details: Details,
    columns: Mapping[str, TypedAmount] | None,
) -> Callable[[ProjectList], Edit]:
    """Make an edit, and then the changes to its project's rule cells, such as Must."""
    cells = {header: str(value) for header, value in (columns or {}).items()}
    ruled = {header: text for header, text in cells.items() if importing.is_rule_column(header)}
    plain = {header: text for header, text in cells.items() if header not in ruled}

    def change(listed: ProjectList) -> Edit:
        made, code = edit(listed, replace(details, columns=plain, has_rules=bool(ruled)))
        return replace(made, content=importing.with_rule_cells(made.content, code, ruled))

    return change


def _amount(typed: TypedAmount | None, what: str) -> Decimal | None:
    return None if typed is None else parse_amount(typed, what)


def _store(list_name: str | None, db: Database, change: Callable[[ProjectList], Edit]) -> Imported:
    with database.changing(db) as session:
        listed = lists.choose(session, list_name)
        before = versions.load(session, lists.version_of(session, listed))
        edit = change(before)
        version = versions.add(session, listed.name, edit.content, edit.origin, now())
        changes = compare_lists(before, edit.content)
        made, check, unit = lists.summary(listed, version), edit.content.check, edit.content.unit
        return Imported(made, True, {}, (), (), edit.warnings, changes, check=check, unit=unit)
