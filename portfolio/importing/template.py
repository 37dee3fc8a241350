"""The empty workbook that departments fill in."""

from collections.abc import Sequence
from typing import Any

from portfolio.domain.rules import KINDS
from portfolio.importing.new_workbook import (
    HEADER,
    INK,
    ROWS_PREPARED,
    SECTION,
    add_instructions_sheet,
    add_table_sheet,
    new_workbook,
)
from portfolio.importing.rules.settings import SETTINGS

_PALE, _LINE, _GREY = "#EAF0F7", "#C9D3DF", "#BFBFBF"

# Each column's header, width and kind of content.
_SHEETS = {
    "Projects": (
        ("ID", 11, "text"),
        ("Department", 22, "text"),
        ("Project", 46, "text"),
        ("Cost", 15, "amount"),
        ("Benefit", 15, "amount"),
        ("Must", 10, "answer"),
        ("Exclude", 10, "answer"),
        ("Requires", 20, "text"),
        ("Variant", 20, "text"),
    ),
    "Departments": (
        ("Department", 26, "text"),
        ("Picks", 12, "count"),
        ("Min picks", 12, "count"),
        ("Max picks", 12, "count"),
        ("Min spend", 16, "amount"),
        ("Max spend", 16, "amount"),
    ),
    "Rules": (("Rule", 18, "kind"), ("Value", 50, "text")),
    "Criteria": (("Criterion", 30, "text"), ("Weight", 12, "count")),
    "Ratings": (("Word", 22, "text"), ("Number", 12, "count")),
    "Years": (("Year", 14, "text"), ("Budget", 18, "amount")),
    "Funds": (
        ("Fund", 30, "text"),
        ("Amount", 18, "amount"),
        ("Year", 12, "text"),
        ("For", 26, "text"),
    ),
}
_GUIDES = SETTINGS | {kind: each.guide for kind, each in KINDS.items()}
# A list of choices that is written out may have only 255 characters, so the kinds are in cells.
_CHOICES = {"answer": ["yes", "no"], "kind": f"=Instructions!$D$1:$D${len(_GUIDES)}"}

_INTRODUCTION = "Fill in the Projects sheet. The grey ones are optional. All examples are invented."
# Each section's title, its headers and its lines.
_INSTRUCTIONS = (
    (
        "Projects: one row for each project",
        ("Column", "Example", "What to enter"),
        (
            ("ID", "IT-01", "A short code of your own. Left blank, one is made up."),
            ("Department", "IT", "Who asks for the project."),
            ("Project", "Network refresh", "Its name."),
            ("Cost", "416,000", "Its whole cost, in one currency throughout."),
            ("Benefit", "720,000", "Money, points or votes, on one scale throughout."),
            ("Must", "yes", "The project has to be in the plan."),
            ("Exclude", "yes", "The project has to stay out."),
            ("Requires", "IT-02, IT-03", "The projects that it cannot go ahead without."),
            ("Variant", "Basic", "Repeat a project for each way to do it. A plan takes one."),
            ("Your own", "Staff", "Add any columns. They stay with the project."),
        ),
    ),
    (
        "Departments: one row for each department that has a rule",
        ("Column", "Example", "What to enter"),
        (
            ("Picks", "2", "Exactly how many of its projects are chosen."),
            ("Min picks, Max picks", "1 and 3", "A range, in place of Picks."),
            ("Min spend, Max spend", "500,000", "The least and the most that it may spend."),
        ),
    ),
    (
        "Criteria and Ratings: to have the benefit computed from scores",
        ("Where", "Example", "What to enter"),
        (
            ("Projects", "Safety", "Add a column for each criterion, and leave Benefit blank."),
            ("Criteria", "Safety and 40%", "Each such column's header, and its weight."),
            ("Ratings", "High and 9", "The number for each word, if you score in words."),
        ),
    ),
    (
        "Years: to plan over several years",
        ("Where", "Example", "What to enter"),
        (
            ("Projects", "2027", "Add a column of cost for each year, and leave Cost blank."),
            ("Projects: Max delay", "2", "Add this column for how many years later it may start."),
            ("Projects: After", "IT-02", "Add this column for the projects that must end first."),
            ("Years", "2027 and 1,500,000", "Each year, and its budget."),
        ),
    ),
    (
        "Funds: to say whose money pays",
        ("Where", "Example", "What to enter"),
        (
            ("Funds", "Road grant and 750,000", "Each fund, and what it holds."),
            ("Funds: Year", "2027", "For money that comes by year, fill in a row for each year."),
            ("Funds: For", "Roads", "The department, or COLUMN:VALUE, that alone may use it."),
            ("Projects", "Road grant", "For a restricted fund, add its column. Mark with x."),
            ("Projects", "80%", "Or write there the most that it pays, as a share or an amount."),
        ),
    ),
    (
        "Rules: one row for each rule",
        ("Rule", "Example value", "What it means"),
        tuple(
            (kind, example, guide.meaning)
            for kind, guide in _GUIDES.items()
            for example in guide.examples
        ),
    ),
)


def template_bytes() -> bytes:
    """Return the workbook as the bytes of an .xlsx file."""
    return new_workbook(_fill)


def _fill(workbook: Any) -> None:
    for name, columns in _SHEETS.items():
        _add_empty_table(workbook, name, columns)
    _add_instructions(workbook)


def _add_empty_table(workbook: Any, name: str, columns: Sequence[tuple[str, int, str]]) -> None:
    sheet = add_table_sheet(workbook, name)
    sheet.set_tab_color(INK if name == "Projects" else _GREY)
    sheet.freeze_panes(1, 0)
    for at, (header, width, kind) in enumerate(columns):
        look = {"align": "right" if kind in ("amount", "count") else "left", "indent": 1}
        # As text, a spreadsheet leaves 007 and 1:2 as they are typed.
        number_format = {"amount": "#,##0.00", "text": "@"}.get(kind, "General")
        sheet.set_column(at, at, width, workbook.add_format(look | {"num_format": number_format}))
        sheet.write_string(0, at, header, workbook.add_format(look | HEADER))
        if kind in _CHOICES:
            choices = {"validate": "list", "source": _CHOICES[kind]}
            sheet.data_validation(1, at, ROWS_PREPARED, at, choices)


def _add_instructions(workbook: Any) -> None:
    sheet = add_instructions_sheet(workbook)
    sheet.set_column(0, 1, 24)
    sheet.set_column(2, 2, 70)
    sheet.set_column("D:D", options={"hidden": True})
    sheet.write_column("D1", list(_GUIDES))
    title = workbook.add_format({"bold": True, "font_size": 16, "font_color": INK})
    section = workbook.add_format(SECTION)
    header = workbook.add_format({"bold": True, "bg_color": _PALE})
    line = workbook.add_format({"bottom": 1, "bottom_color": _LINE})
    sheet.write_string(0, 0, "How to fill in this workbook", title)
    sheet.write_string(1, 0, _INTRODUCTION)
    sheet.ignore_errors({"number_stored_as_text": "B1:B200"})
    row = 3
    for heading, headers, lines in _INSTRUCTIONS:
        sheet.write_string(row, 0, heading, section)
        sheet.write_row(row + 1, 0, headers, header)
        for offset, cells in enumerate(lines, start=row + 2):
            sheet.write_row(offset, 0, cells, line)
        row += len(lines) + 3
