"""Rows that are variants of one project, and the rules that their cells give."""

import pytest

from portfolio.domain.rules import After, Delay, Exclude, Force, Requires
from tests.importing.files import xlsx
from tests.importing.reading import answered, costs, read, refusal, roles, told

NAMED = "Project|Option|Cost / Pool|Small|100 / Pool|Large|250 / Roof||70"
GENERATED = "P0001/Small P0001/Large P0002"
OWN = "A/Small A/Large B"


def codes(result):
    return " ".join(each.code for each in result.content.projects)


def merge_the_id(sheet):
    sheet.merge_range("A2:A3", 7)


@pytest.mark.parametrize(
    ("file", "expected"),
    [
        (NAMED, GENERATED),
        (NAMED.replace("Roof||", "Roof|-|"), GENERATED),
        (NAMED.replace("Option", "Wariant"), GENERATED),
        (NAMED.replace("Option", "Option name"), GENERATED),
        (NAMED.replace("Pool|Large", "|Large"), GENERATED),
        (NAMED.replace("Pool|Large", "POOL |Large"), GENERATED),
        ("Project|Option|Cost / Pool / |Small|100 / |Large|250 / Roof||70", GENERATED),
        ("ID|Variant|Cost / A|Small|100 / A|Large|250 / B||70", OWN),
        ("Ref|Variant|Cost / A|Small|100 / A|Large|250 / B||70", OWN),
        ("ID|Name|Variant|Cost / A|Lido|Small|100 / A|Baths|Large|250 / B|Roof||70", OWN),
        ("ID|Name|Variant|Cost / A|Pool|Small|100 / |Pool|Large|250 / B|Roof||70", OWN),
        (
            xlsx("ID|Name|Variant|Cost / 7|Lido|S|100 / |Baths|L|250 / 8|Roof||70", merge_the_id),
            "7/S 7/L 8",
        ),
        ("ID|Variant|Cost / A|1|100 / B|1|250 / A|2|70", "A/1 B/1 A/2"),
    ],
)
def test_rows_of_one_project_are_its_variants(file, expected):
    result = read(file)
    assert (codes(result), costs(result), told(result)) == (expected, ["100", "250", "70"], "")
    assert "2 projects in 3 variants" in result.tables[0]


def test_variants_are_neither_sums_nor_repeats_but_a_total_is_one():
    rows = "Pool|Hall|1207 / Pool|Lido|2150 / Pool|Both|3357 / Pool|Spa|3357 / |Total|10071"
    assert roles(read(f"Project|Option|Cost / {rows}")) == "heading" + " project" * 4 + " total"


@pytest.mark.parametrize(
    "file",
    [
        "Project|Option|Cost / Pool|Buy|1 / Roof|Lease|2",
        "Department|Project|Option|Cost / IT|Training|A|1 / HR|Training|B|2",
    ],
)
def test_where_no_project_repeats_the_column_is_ordinary(file):
    content = read(file).content
    assert (content.has_variants, content.extra_columns) == (False, ("Option",))


def test_options_may_be_the_projects_themselves():
    assert read("Option|Cost / New pool|1 / New roof|2").content.columns["name"] == ("Option",)


@pytest.mark.parametrize(
    "file",
    [
        "ID|Project|Option|Cost / TBD|Pool|A|1 / TBD|Roof|B|2",
        "ID|Department|Project|Option|Cost / 1|IT|Pool|A|1 / 1|HR|Roof|B|2",
    ],
)
def test_unlike_projects_may_share_an_id(file):
    assert read(file).content.count == 2


def test_a_sheet_with_no_repeat_follows_the_others():
    result = read({"Parks": NAMED, "Roads": "Project|Option|Cost / Pool|Only|9 / Bridge||4"})
    assert codes(result) == f"{GENERATED} P0003/Only P0004"


@pytest.mark.parametrize(
    ("file", "advice"),
    [
        (
            NAMED.replace("Large", "small"),
            'row 3: "Pool" is in row 2 too, and both are the variant',
        ),
        (NAMED.replace("Large", ""), 'row 3: "Pool" is in row 2 too, and one has no variant'),
        (NAMED.replace("Small", ""), "one has no variant"),
        (NAMED.replace("250", ""), "the cost is blank"),
        ("ID|Department|Option|Cost / A|IT|1|5 / A|HR|2|6", "Give its variants one department"),
        ("ID|Option|Cost / A|1|5 / A|2|6 / A/1||7", '"A/1" would name both'),
    ],
)
def test_rows_that_cannot_be_told_apart_are_refused(file, advice):
    assert advice in refusal(file)


def test_a_twin_may_be_a_part():
    assert costs(answered(NAMED.replace("Large", "Small"), "3=part")) == ["350", "70"]


def test_the_column_can_be_named_or_denied_and_that_is_remembered():
    other = NAMED.replace("Option", "Kind")
    named, denied = read(other, columns={"variant": "Kind"}), read(NAMED, columns={"variant": ""})
    assert codes(read(other, previous=named.content)) == GENERATED
    assert codes(read(NAMED, previous=denied.content)) == "P0001 P0002 P0003"


def test_a_column_that_hints_at_variants_is_asked_about():
    assert codes(answered(NAMED.replace("Option", "Scope"), "variant=Scope")) == GENERATED
    assert told(read("Project|Scope|Cost / Pool|Small|100 / Roof|Large|70")) == ""


def test_under_an_unknown_header_the_names_stand_before_the_variants():
    result = read("Kohde|Option|Cost / Pool|A|1 / Pool|B|2 / Roof|A|4 / Roof|B|8")
    assert codes(result) == "P0001/A P0001/B P0002/A P0002/B"
    assert (result.content.columns["name"], told(result)) == (("Kohde",), "")


@pytest.mark.parametrize("name", ["Pool", ""])
def test_variants_with_ids_of_their_own_are_asked_about(name):
    file = f"ID|Project|Option|Cost / 1|Pool|Small|100 / 2|{name}|Large|250 / 3|Roof||70"
    assert "a plan may take both" in told(read(file))
    assert codes(answered(file, "id=")) == GENERATED


def test_ids_stay_and_changes_name_variants():
    later = "Project|Option|Cost / Roof||70 / Pool|Huge|900 / Pool|Large|260"
    result = read(later, previous=read(NAMED).content)
    assert codes(result) == "P0002 P0001/Huge P0001/Large"
    changes = result.changes
    assert changes.added + changes.removed + changes.changed == (
        "P0001/Huge",
        "P0001/Small",
        "P0001/Large",
    )


def test_headers_under_a_band():
    header = "Details|||Cost||Timing / ID|Project|Option|2027|2028|Max delay"
    result = read(f"{header} / A|Pool|S|10|0|1 / A|Pool|L|20|0|1 / B|Roof||30|4")
    assert (codes(result), result.content.rules) == ("A/S A/L B", (Delay(1, "A"),))


def with_cells(header, small, large, roof=""):
    return f"ID|Option|2027|2028|{header} / A|S|1|0|{small} / A|L|2|0|{large} / B||3|4|{roof}"


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (("Must", "x", "x"), [Force("A")]),
        (("Must", "", "x"), [Force("A")]),
        (("Exclude", "x", "x"), [Exclude("A")]),
        (("Must|Exclude", "x|x", "x"), [Force("A"), Exclude("A/S")]),
        (("Requires", "B", "B"), [Requires("A", "B")]),
        (("Requires", "", "B"), [Requires("A/L", "B")]),
        (("After", "", "", "A/L"), [After("B", "A/L")]),
        (("Max delay", "1", "1 year", "-"), [Delay(1, "A"), Delay(0, "B")]),
        (("Max delay", "1", "0"), [Delay(1, "A/S"), Delay(0, "A/L")]),
    ],
)
def test_a_rule_names_the_variant_unless_all_rows_agree(cells, expected):
    result = read(with_cells(*cells))
    assert list(result.content.rules) == expected
    assert ("only some variants" in told(result)) == (cells == ("Must", "", "x"))


@pytest.mark.parametrize(
    ("file", "advice"),
    [
        (with_cells("Must|Exclude", "x|x", "|x"), "both as a must and as excluded"),
        (with_cells("Max delay", "1", "1.5"), 'cell E3: "1.5" is not a whole number of years'),
        (with_cells("After", "A/L", ""), "cell E2: the after rule needs two different projects"),
        ("Project|Cost|Max delay / Roof|5|2", "cell C2: a delay needs a list with years"),
    ],
)
def test_a_wrong_cell_is_located(file, advice):
    assert advice in refusal(file)
