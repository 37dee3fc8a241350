"""Rules that come with a workbook, and the template that shows them."""

import io
from decimal import Decimal

import openpyxl
import pytest

from portfolio.domain import rules
from portfolio.domain.base.errors import InputError
from portfolio.domain.imports.reading import Upload
from portfolio.domain.rules import KINDS
from portfolio.domain.rules.syntax import parse_rule
from portfolio.importing import read_department_table, template_bytes
from tests.importing import files
from tests.importing.reading import TIDY, projects, read, refusal, told


def with_column(header, *cells):
    rows = ["1|IT|Roof|10", "2|IT|Pool, deep end|25", "3|HR|Desks|40"]
    lines = (f"{row}|{cell}" for row, cell in zip(rows, cells, strict=True))
    return " / ".join([f"ID|Department|Project|Cost|{header}", *lines])


@pytest.mark.parametrize(
    ("column", "expected"),
    [
        (("Must", "yes", "no", "x"), [rules.Force("1"), rules.Force("3")]),
        (("Mandatory", "", "yes", ""), [rules.Force("2")]),
        (("Exclude", "", "TRUE", "-"), [rules.Exclude("2")]),
        (("Must/Exclude", "Must", "", "exclude"), [rules.Force("1"), rules.Exclude("3")]),
        (("Requires", "2,3", "", "none"), [rules.Requires("1", "2"), rules.Requires("1", "3")]),
        (("Depends on", "", "", "pool, deep end"), [rules.Requires("3", "2")]),
    ],
)
def test_rule_columns(column, expected):
    assert list(read(with_column(*column)).content.rules) == expected


@pytest.mark.parametrize(
    ("column", "advice"),
    [
        (("Must", "yes", "perhaps", "no"), 'cell E3: "perhaps" is not "yes" or "no"'),
        (("Requires", "", "Dsks", "1"), 'cell E3: there is no project "Dsks". Did you mean'),
        (("Requires", "1", "", ""), "two different projects"),
        (("Must|Exclude", "yes|yes", "", ""), "both as a must and as excluded"),
    ],
)
def test_a_wrong_mark_is_located(column, advice):
    assert advice in refusal(with_column(*column))


def test_a_column_of_prose_is_not_rules():
    result = read(with_column("Prerequisites", "Planning consent", "A survey", ""))
    assert result.content.rules == ()
    assert "was not read as rules" in told(result)


def test_the_departments_sheet():
    table = """Department|Picks|Min picks|Max picks|Min spend|Max spend
        it|2||||1.2k / Roads||1||50|- / Total|3"""
    assert read({"Projects": TIDY, "Departments": table}).content.rules == (
        rules.Picks(2, 2, "IT"),
        rules.MaxSpend("IT", Decimal(1200)),
        rules.Picks(1, None, "Roads"),
        rules.MinSpend("Roads", Decimal(50)),
    )


def test_a_departments_sheet_of_other_things():
    assert read({"Projects": TIDY, "Departments": "Department|Head / IT|Ann"}).warnings == ()
    result = read({"Projects": TIDY, "Departments": "Department|Ceiling / IT|500"})
    assert "was not read as rules" in told(result)


def test_a_file_of_departments():
    file = files.delimited("Picks for 2027 / District|Picks / IT|1-2 / Roads|0")
    expected = (rules.Picks(1, 2, "IT"), rules.Picks(0, 0, "Roads"))
    assert read_department_table(file, read(TIDY).content) == expected


@pytest.mark.parametrize(
    ("sketch", "advice"),
    [
        ("Department|Picks / Raods|1", 'cell A2: there is no department "Raods". Did you mean'),
        ("Department|Picks / IT|1.5", "cell B2: the picks"),
        ("Department|Picks / IT|1 / it|2", "two rows"),
        ("Department|Min picks|Max picks / IT|3|1", "run backwards"),
        ("Department|Picks|Max picks / IT|1|2", "both Picks and a range"),
        ("Department|Max spend / IT|lots", 'cell B2: the max spend "lots" is not a number'),
        ("Department|Picks|Max budget / IT|1|5", 'no rule is known by the header "Max budget"'),
        ("Name|Age / Ann|40", "no table of departments"),
    ],
)
def test_a_wrong_file_of_departments(sketch, advice):
    with pytest.raises(InputError) as raised:
        read_department_table(files.delimited(sketch), read(TIDY).content)
    assert advice in str(raised.value)


def test_the_rules_sheet_is_resolved():
    sheet = "Rule|Value / Picks|1 / At most one|servers, Bridge / limit|cost=1k / force|Laptops"
    assert read({"List": TIDY, "Rules": sheet}, sheets=["List"]).content.rules == (
        rules.Picks(1, 1),
        rules.AtMostOne(("P0001", "P0003")),
        rules.Limit("Cost", Decimal(1000)),
        rules.Force("P0002"),
    )


@pytest.mark.parametrize(("row", "cell"), [("forse|Laptops", "A3"), ("force|Lamps", "B3")])
def test_a_wrong_rule_is_located(row, cell):
    sheets = {"List": TIDY, "Rules": f"Rule|Value / picks|1 / {row}"}
    assert f'sheet "Rules", cell {cell}: there is no' in refusal(sheets)


def test_the_empty_template_asks_for_projects():
    assert "no projects under the header" in refusal(Upload("new.xlsx", template_bytes()))


def test_the_filled_template_reads_without_a_warning():
    book, stream = openpyxl.load_workbook(io.BytesIO(template_bytes())), io.BytesIO()
    book["Projects"].append(["A", "IT", "Roof", 10, 3, "yes", None, "B"])
    book["Projects"].append(["B", "IT", "Pool", 25, 4])
    book["Departments"].append(["IT", 2])
    book["Rules"].append(["together", "A, B"])
    book.save(stream)
    result = read(Upload("filled.xlsx", stream.getvalue()))
    assert (projects(result), result.warnings) == ("IT:Roof:10:3 IT:Pool:25:4", ())
    assert [rule.kind for rule in result.content.rules] == [
        "force",
        "requires",
        "picks",
        "together",
    ]


def test_the_template_shows_a_valid_example_of_every_rule():
    lines = openpyxl.load_workbook(io.BytesIO(template_bytes()))["Instructions"].values
    shown = {parse_rule(kind, value).kind for kind, value, *_ in lines if kind in KINDS}
    assert shown == set(KINDS)


def test_the_template_offers_every_kind_of_rule_to_choose_from():
    book = openpyxl.load_workbook(io.BytesIO(template_bytes()))
    [choices] = book["Rules"].data_validations.dataValidation
    sheet, cells = choices.formula1.split("!")
    assert {cell.value for [cell] in book[sheet][cells]} >= set(KINDS)


def test_the_template_takes_a_programme():
    book, stream = openpyxl.load_workbook(io.BytesIO(template_bytes())), io.BytesIO()
    for at, header in enumerate([2027, 2028, "Safety", "Grant"], start=10):
        book["Projects"].cell(1, at, header)
    for variant, cost in (("Patch", 10), ("Renew", 25)):
        book["Projects"].append(["A", "IT", "Roof", *[None] * 5, variant, cost, 5, "High", "x"])
    lines = {"Criteria": "Safety", "Ratings": "High", "Years": "2027", "Funds": "Grant"}
    for sheet, name in lines.items():
        book[sheet].append([name, 9])
    book.save(stream)
    result = read(Upload("filled.xlsx", stream.getvalue()))
    assert (projects(result), result.warnings) == ("IT:Roof:15 IT:Roof:30", ())
    assert [rule.text for rule in result.content.rules] == [f"{e}=9" for e in lines.values()]
