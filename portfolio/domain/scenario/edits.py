"""Corrections to a list's projects and department rules."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal

from portfolio.domain.base.amounts import parse_amount, total
from portfolio.domain.base.errors import InputError, not_found
from portfolio.domain.base.questions import Choice, Question, remedies, typed_value
from portfolio.domain.base.text import fold, printable, quoted, some_of
from portfolio.domain.lists.columns import cost_parts, number_columns
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.projects import Project, generated_id
from portfolio.domain.rules import Rule
from portfolio.domain.rules.combining import department_of, overlaid
from portfolio.domain.scenario.cost_by_year import added_in_step, changed_in_step, own_years
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.settings import list_rules

_COST = typed_value("Give its cost", "--cost", "AMOUNT")
_BENEFIT = typed_value("Give its benefit", "--benefit", "AMOUNT")
_FIRST_VARIANT = "Original"
_WHAT_TO_CHANGE = Question(
    "Say what to change.",
    (
        typed_value("Give its name", "--name", "NAME"),
        typed_value("Give its department", "--department", "NAME"),
        _COST,
        _BENEFIT,
        typed_value("Give another column's value", "--set", "COLUMN=VALUE"),
    ),
)


@dataclass(frozen=True)
class Details:
    """New values for a project. None keeps a value; an empty text in `columns` blanks a cell."""

    name: str | None = None
    department: str | None = None
    cost: Decimal | None = None
    benefit: Decimal | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    has_rules: bool = False  # whether the caller goes on to change the project's rules
    variant: str | None = None  # of a row that is added


@dataclass(frozen=True)
class Edit:
    """A corrected list, with a few words on what was done."""

    content: ProjectList
    origin: str
    warnings: tuple[str, ...] = ()


def with_project(listed: ProjectList, code: str | None, details: Details) -> Edit:
    """Add a project, or a variant of the project that has that ID or else that name."""
    if details.variant is not None and (whole := _existing(listed, code, details)):
        return _with_variant(listed, whole, details)
    taken, generated = {fold(each) for each in listed.by_id}, listed.ids_generated
    if code is not None and fold(code) in taken:
        raise InputError(f"The ID {quoted(code)} is in use. Choose another, or leave it out.")
    while code is None or fold(code) in taken:
        generated += 1
        code = generated_id(generated)
    if details.department is None and len(listed.departments) > 1:
        problem = "Say which department the project belongs to."
        options = [Choice(name, ("--department", name)) for name in listed.departments]
        options.append(typed_value("A new department", "--department", "NAME"))
        raise InputError(problem, questions=[Question(problem, tuple(options))])
    project, told = _new_row(listed, _text(code, "ID"), listed.departments[0], details)
    grown = replace(listed, ids_generated=generated)
    return _edit(grown, (*listed.projects, project), f"added {project.label}", told)


def with_correction(listed: ProjectList, typed: str, details: Details) -> Edit:
    """Correct one variant, or a project in all of its rows."""
    if details == Details():
        raise InputError(_WHAT_TO_CHANGE.text, questions=[_WHAT_TO_CHANGE])
    old = Names(listed).project(typed)
    rows = _rows_of(listed, old)
    if len(rows) > 1:
        _refuse_amounts(listed, old, rows, details)
    new, told = {}, []
    for row in rows:
        new[row.code], said = changed_in_step(listed, row, _updated(listed, row, details))
        told += said
    department = new[rows[0].code].department  # a project's variants stay in one
    projects = tuple(
        new.get(each.code) or (replace(each, department=department) if each.id == old.id else each)
        for each in listed.projects
    )
    label = replace(new[rows[0].code], variant=old.variant).label
    return _edit(listed, projects, f"corrected {label}", told)


def without_project(listed: ProjectList, typed: str) -> Edit:
    """Remove a project or a variant. Others' rules about it stay, and stop the next run."""
    gone = Names(listed).project(typed)
    kept = tuple(each for each in listed.projects if gone.code not in (each.id, each.code))
    if not kept:
        raise InputError("A list needs at least one project. Delete the list instead.")
    return _edit(listed, kept, f"removed {gone.label}")


def with_department_rules(listed: ProjectList, rules: Sequence[Rule], whose: str) -> Edit:
    """Set rules that departments keep."""
    kept = overlaid(listed.department_rules, rules)
    return Edit(replace(listed, department_rules=kept), f"set the rules of {whose}")


def without_department_rules(listed: ProjectList, departments: Sequence[str], whose: str) -> Edit:
    """Clear departments' rules, those that came with the file included."""

    def others(rules: Sequence[Rule]) -> tuple[Rule, ...]:
        return tuple(rule for rule in rules if department_of(rule, listed) not in departments)

    rules, kept = others(listed.rules), others(listed.department_rules)
    return Edit(
        replace(listed, rules=rules, department_rules=kept), f"cleared the rules of {whose}"
    )


def _new_row(
    listed: ProjectList, code: str, department: str, details: Details
) -> tuple[Project, list[str]]:
    if details.benefit is None and listed.has_benefit:
        raise InputError(
            "The list's projects have a benefit, and this one has none.",
            questions=remedies(_BENEFIT),
        )
    variant = None if details.variant is None else _text(details.variant, "variant")
    row = Project(code, department, "", Decimal(0), variant=variant)
    if fold(row.code) in map(fold, listed.by_id):
        raise InputError(f"{quoted(row.code)} is in use. Give the variant another name.")
    row, parts = _updated(listed, row, details), cost_parts(listed)
    if details.cost is None and row.extra.keys().isdisjoint([*parts, *own_years(listed)]):
        if not parts:
            raise InputError("The project has no cost.", questions=remedies(_COST))
        named = some_of([quoted(each) for each in parts])
        return row, [f"{row.label} costs nothing, as it has no amount under {named}."]
    return added_in_step(listed, row, has_cost=details.cost is not None)


def _existing(listed: ProjectList, code: str | None, details: Details) -> Project | None:
    """Find the project that a new variant is for. A namesake in another department is not it."""
    names, wholes = Names(listed), [e for key, e in listed.by_id.items() if key == e.id]
    if code is not None:
        return next((each for each in wholes if fold(each.id) == fold(code)), None)
    name, department = fold(details.name or ""), fold(details.department or "")
    found = [e for e in wholes if fold(e.name) == name and department in ("", fold(e.department))]
    if len(found) == 1 or (not found and department and name not in {fold(e.id) for e in wholes}):
        return next(iter(found), None)
    typed = details.name or ""
    return listed.by_id[names.project(typed).id] if names.is_project(typed) else None


def _with_variant(listed: ProjectList, whole: Project, details: Details) -> Edit:
    if fold(details.name or "") == fold(whole.id):
        details = replace(details, name=whole.name)
    is_first = any(each.code == whole.id for each in listed.projects)
    first = replace(whole, variant=_FIRST_VARIANT)
    named = tuple(first if each.code == whole.id else each for each in listed.projects)
    row, told = _new_row(replace(listed, projects=named), whole.id, whole.department, details)
    if row.department != whole.department:
        raise InputError(
            f"{whole.label} is in {quoted(whole.department)}, and so are its variants. "
            "Leave the department out."
        )
    told += [f"The project as it stood is now the variant {quoted(first.code)}."] * is_first
    return _edit(listed, (*named, row), f"added {row.label}", told)


def _rows_of(listed: ProjectList, project: Project) -> list[Project]:
    return [each for each in listed.projects if project.code in (each.id, each.code)]


def _refuse_amounts(
    listed: ProjectList, whole: Project, rows: Sequence[Project], details: Details
) -> None:
    """Each variant has a cost and a benefit of its own."""
    amounts = {fold(each) for each in (*cost_parts(listed), *listed.years.headers)}
    has_years = not amounts.isdisjoint(map(fold, details.columns))
    if details.cost is not None or details.benefit is not None or has_years:
        options = (Choice(row.label, (), command=("projects", "set", row.code)) for row in rows)
        raise InputError(
            f"{whole.label} has {len(rows)} variants, each with its own cost and benefit. "
            f"Name one: {some_of([quoted(row.code) for row in rows])}.",
            questions=remedies(*options),
        )


def _edit(
    listed: ProjectList, projects: tuple[Project, ...], origin: str, told: Sequence[str] = ()
) -> Edit:
    """Replace the projects. The rules of a project or department that has gone go with it."""
    content = replace(listed, projects=projects)
    departments = {None, *content.departments}

    def stays(rule: Rule) -> bool:
        has_owner = rule.owner is None or rule.owner in content.by_id
        return has_owner and department_of(rule, listed) in departments

    ended = [rule for rule in list_rules(listed) if not stays(rule)]
    warnings = [f'The rule "{rule.words(listed)}" was removed too.' for rule in ended]
    known = set(listed.departments)
    new = [name for name in content.departments if name not in known]
    warnings += [f"{quoted(name)} is a new department." for name in new]
    rules, kept = filter(stays, listed.rules), filter(stays, listed.department_rules)
    content = replace(content, rules=tuple(rules), department_rules=tuple(kept))
    return Edit(content, origin, (*warnings, *told))


def _updated(listed: ProjectList, project: Project, details: Details) -> Project:
    if details.benefit is not None and not listed.has_benefit:
        raise InputError("The list has no benefit column, so a project cannot have a benefit.")
    department = project.department
    if details.department is not None:
        known = {fold(name): name for name in listed.departments}
        department = known.get(fold(details.department)) or _text(details.department, "department")
    extra = _extra(listed, project, details.columns)
    return replace(
        project,
        name=project.name if details.name is None else _text(details.name, "name"),
        department=department,
        cost=_cost(listed, project, extra, details.cost),
        benefit=project.benefit if details.benefit is None else details.benefit,
        extra=extra,
    )


def _extra(
    listed: ProjectList, project: Project, typed: Mapping[str, str]
) -> dict[str, str | Decimal]:
    headers, extra = {fold(each): each for each in listed.extra_columns}, dict(project.extra)
    for name, text in typed.items():
        if (header := headers.get(fold(name))) is None:
            raise not_found("further column", name, listed.extra_columns)
        if not text.strip():
            extra.pop(header, None)
        elif header in (*number_columns(listed), *cost_parts(listed), *own_years(listed)):
            extra[header] = parse_amount(text, f"value for {quoted(header)},")
        else:
            extra[header] = _text(text, "text")
    return extra


def _cost(
    listed: ProjectList, old: Project, extra: Mapping[str, str | Decimal], typed: Decimal | None
) -> Decimal:
    """Where the cost is a sum of columns, it follows them, so that their limits stay true."""
    parts = cost_parts(listed)
    if not parts:
        return old.cost if typed is None else typed
    cost = total(each for each in map(extra.get, parts) if isinstance(each, Decimal))
    if typed is not None and typed != cost:
        options = (
            Choice(each, ("--set", f"{each}=AMOUNT"), placeholder="AMOUNT") for each in parts
        )
        raise InputError(
            f"In this list the cost is the sum of {some_of([quoted(each) for each in parts])}. "
            "Give those instead.",
            questions=remedies(*options),
        )
    return cost if any(extra.get(each) != old.extra.get(each) for each in parts) else old.cost


def _text(typed: str, what: str) -> str:
    text = printable(" ".join(typed.split()))
    if not fold(text):
        raise InputError(f"The {what} cannot be empty.")
    return text
