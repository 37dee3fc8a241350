"""A list's columns by header: the further ones, and those that became a project's fields."""

from collections.abc import Sequence
from decimal import Decimal

from portfolio.domain.base.amounts import ZERO
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.questions import Choice, Question, flag_for_each, remedies
from portfolio.domain.base.text import fold, printable, quoted, some_of
from portfolio.domain.lists.projects import Project
from portfolio.domain.lists.rows import ProjectRows

Cell = str | Decimal | None
Projects = Sequence[Project] | None  # some of a list's, as they are planned; None is all its rows

NO_DEPARTMENT = "No department"
_MOST_MARKS = 5  # a column with more kinds of text than this holds remarks
_AMOUNTS, _LABELS = ("cost", "benefit"), ("department", "name", "id", "variant")


def headers_of(table: ProjectRows, *, amounts_only: bool = False) -> list[str]:
    """Return every header that a rule may name. A field goes by its own name too."""
    return [
        *table.extra_columns,
        *_fields(table, _AMOUNTS if amounts_only else _AMOUNTS + _LABELS),
    ]


def header_like(typed: str, headers: Sequence[str]) -> str | None:
    return next((header for header in headers if fold(header) == fold(typed)), None)


def field_of(table: ProjectRows, header: str) -> str | None:
    return None if header in table.extra_columns else _fields(table, _AMOUNTS + _LABELS)[header]


def cost_parts(table: ProjectRows) -> tuple[str, ...]:
    """Return the columns that the cost is the sum of, if it is a sum."""
    headers = table.columns.get("cost", ())
    return headers if len(headers) > 1 and set(headers) <= set(table.extra_columns) else ()


def cells_of(table: ProjectRows, header: str, projects: Projects = None) -> list[Cell]:
    """Return each project's cell in a column, or None where it is blank."""
    projects = table.projects if projects is None else projects
    if field := field_of(table, header):
        return [getattr(project, field) for project in projects]
    return [project.extra.get(header) for project in projects]


def as_written(table: ProjectRows, header: str) -> list[Cell]:
    """Return a column's cells, with blanks again where the import put in a name of its own."""
    cells, field = cells_of(table, header), field_of(table, header)
    if field not in ("name", "department"):
        return cells
    pairs = zip(table.projects, cells, strict=True)
    return [None if cell in (project.id, NO_DEPARTMENT) else cell for project, cell in pairs]


def number_columns(table: ProjectRows) -> list[str]:
    """Return the further columns that have numbers in them."""
    return [
        header
        for header in table.extra_columns
        if any(isinstance(project.extra.get(header), Decimal) for project in table.projects)
    ]


def numbers_in(
    table: ProjectRows, header: str, use: str, projects: Projects = None
) -> list[Decimal | None]:
    """Return each project's number in a column. Text is an error, as it cannot be so `use`d."""
    cells, numbers = cells_of(table, header, projects), []
    for project, cell in zip(projects or table.projects, cells, strict=False):
        if isinstance(cell, str):
            raise InputError(
                f"The column {quoted(header)} cannot be {use}: {whereabouts(project)} has "
                f"{quoted(cell)} in it, which was not read as a number.\n"
                "Correct the cell and import the file again, or change how it is read.",
                questions=_ways_to_read(header, [each for each in cells if each is not None]),
            )
        numbers.append(cell)
    return numbers


def column_values(table: ProjectRows, header: str, projects: Projects = None) -> list[Decimal]:
    """Return what each project adds to a column's total. A blank is zero."""
    return [number or ZERO for number in numbers_in(table, header, "limited", projects)]


def _ways_to_read(header: str, cells: Sequence[Cell]) -> tuple[Question, ...]:
    """Offer zero for marks such as "N/A", and a decimal mark for text that has digits."""
    texts = list(dict.fromkeys(cell for cell in cells if isinstance(cell, str)))
    marks = [text for text in texts if not any(map(str.isdigit, text))]
    options = []
    if 0 < len(marks) <= _MOST_MARKS and not all(cell in marks for cell in cells):
        label = f"Count {some_of([quoted(mark) for mark in marks])} as zero in {quoted(header)}"
        options.append(Choice(label, flag_for_each("--zero", marks)))
    if len(marks) < len(texts):
        options.append(Choice("Decimals follow a comma: 1.234,5", ("--decimal", ",")))
        options.append(Choice("Decimals follow a point: 1,234.5", ("--decimal", ".")))
    return remedies(*options) if options else ()


def _fields(table: ProjectRows, fields: Sequence[str]) -> dict[str, str]:
    """Map the headers that mean a whole field to that field."""
    found: dict[str, str] = {}
    lacking = {"benefit": not table.has_benefit, "variant": not table.has_variants}
    for field in (each for each in fields if not lacking.get(each)):
        headers = table.columns.get(field, ())
        if len(headers) == 1:
            found.setdefault(headers[0], field)
        found.setdefault("ID" if field == "id" else field.capitalize(), field)
    return found


def whereabouts(project: Project) -> str:
    if project.file is None:
        return project.label
    sheet = f", sheet {quoted(project.sheet)}" if project.sheet else ""
    return f"{project.label} ({printable(project.file)}{sheet}, row {project.row})"
