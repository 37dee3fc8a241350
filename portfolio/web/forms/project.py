"""The form that corrects a project or adds one, for a trial or for the list itself."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple
from urllib.parse import quote, unquote

from portfolio.domain.base.amounts import ZERO
from portfolio.domain.base.text import printable
from portfolio.domain.lists.columns import cost_parts, number_columns
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.projects import FIELDS, Project
from portfolio.domain.rules import Rule
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.planning.lists.editing import Correction
from portfolio.web.forms.signs import after_change, box_text
from portfolio.web.guards import LONGEST_FIELD
from portfolio.web.site import Form

_COLUMN = "column:"
_AMOUNTS = ("cost", "benefit")


class FormField(NamedTuple):
    field: str
    label: str
    value: str


@dataclass(frozen=True)
class ProjectForm:
    """`main` has what a plan depends on, and `further` the list's other columns."""

    project: Project | None
    departments: Sequence[str]
    main: list[FormField]
    further: list[FormField]
    first: str  # the field that the keyboard starts in


def project_form(query: Form, listed: ProjectList, rules: Sequence[Rule]) -> ProjectForm | None:
    """Return the form that an address asks for with `edit` or `propose`."""
    if not query.get("edit") and "propose" not in query:
        return None
    project = Names(listed).project(query["edit"]) if query.get("edit") else None

    def own(field: str, label: str) -> FormField:
        return FormField(field, label, _text(getattr(project, field, None)))

    def column(header: str) -> FormField:
        return FormField(
            _COLUMN + quote(header), header, _text(project.extra.get(header) if project else None)
        )

    parts = cost_parts(listed)
    costs = [*map(column, parts)] or [own("cost", "Cost")]
    counting = {*listed.years.columns(), *_columns_in(rules)} - {*parts}
    columns = [(each, column(each)) for each in listed.extra_columns if each not in parts]
    main = [own("name", "Name"), own("department", "Department"), *costs]
    main += [own("benefit", "Benefit")] * listed.has_benefit
    main += [entry for header, entry in columns if header in counting]
    further = [own("id", "ID"), own("variant", "Variant")] * (project is None)
    further += [
        e for header, e in columns if header not in counting and len(e.value) <= LONGEST_FIELD
    ]
    first = next((each for each in costs if each.value), costs[0]).field if project else "name"
    return ProjectForm(project, listed.departments, main, further, first)


def correction_of(form: Form, listed: ProjectList) -> Correction | None:
    """Take only what was changed in the form, so that another tab's correction stays."""
    changed = [(name, text) for name, text in form.items() if text != form.get(f"was:{name}", "")]
    project = listed.by_id.get(form["project"])
    cells = project.extra if project else {}
    numbers = {*number_columns(listed), *cost_parts(listed)}

    def amount(text: str, held: object, what: str) -> str:
        blank = ZERO if project else None
        return after_change(text, held if isinstance(held, Decimal) else blank, what)

    fields = tuple(
        (name, amount(text, getattr(project, name, None), name) if name in _AMOUNTS else text)
        for name, text in changed
        if name in FIELDS
    )
    typed = {unquote(e.removeprefix(_COLUMN)): text for e, text in changed if e.startswith(_COLUMN)}
    columns = tuple(
        (header, amount(text, cells.get(header), "value") if header in numbers else text)
        for header, text in typed.items()
    )
    return Correction(form["project"] or None, fields, columns) if fields or columns else None


def _columns_in(rules: Sequence[Rule]) -> set[str]:
    return {header for rule in rules for header in rule.named_columns}


def _text(cell: str | Decimal | None) -> str:
    return box_text(cell) if isinstance(cell, Decimal) else printable(cell or "")
