"""Each named check of the importer has an example that is read wrongly without it."""

import pytest

from portfolio.domain.base.errors import InputError
from portfolio.domain.imports.reading import Upload
from portfolio.importing.columns import benefit, cost, reserved
from portfolio.importing.rows import accounting, signs
from portfolio.importing.selecting import selection
from tests.importing.files import styled, xlsx
from tests.importing.reading import HEADER, TIDY, TIDY_PROJECTS, projects, read, refusal, told

TABLES = [
    (accounting, "ROW_CHECKS"),
    (signs, "SIGNS"),
    (cost, "COST_CHECKS"),
    (benefit, "BENEFIT_CHECKS"),
    (reserved, "RESERVED"),
    (selection, "PREFERENCES"),
]
CHECKS = [(*table, check) for table in TABLES for check in getattr(*table)]

TWO, THREE = "Project|Cost / Mill|1207 / Dam|2150", f"[{TIDY_PROJECTS}]"
FOUR = f"{TWO} / Weir|411 / Lock|522"
MILL_AND_DAM, ALL_FOUR = "[Mill:1207 Dam:2150]", "[Mill:1207 Dam:2150 Weir:411 Lock:522]"
PHASES, ROOF_AND_POOL = "Project|Phase|Cost", "[Roof:350 Pool:70]"
FORM = "A-{0}|Work {0} / ~ / Source|Note|Amount / Bonds||5 / Total||5 / ~"
UNASKED = "[Roof:10 Pool:25 Pond:40 Mill:7 Dam:90]\n."


def beside(header, *values):
    rows = zip(("Roof|10", "Pool|25", "Pond|40", "Mill|7", "Dam|90"), values, strict=True)
    return " / ".join([f"Project|Cost|{header}", *(f"{row}|{value}" for row, value in rows)])


def merge_a_cost(sheet):
    sheet.merge_range("B2:B3", 100)


def hide_the_first(sheet):
    sheet.worksheet_meta.activesheet = 1
    sheet.hide()


# A file, and some of its outcome: the projects in brackets, then the warnings, or else the error.
EXAMPLES = {
    "struck_through": (styled(TWO, {"font_strikeout": True}, (1, 0), (1, 1)), "[Dam:2150]"),
    "variants_of_a_project": (
        "ID|Project|Option|Cost / A1|Roof|Patch|100 / A1|Roof|Renew|250",
        "[Roof:100 Roof:250]",
    ),
    "merged_rows": (
        xlsx("Project|Cost / Roof / repairs / Pool|5", merge_a_cost),
        "Roof repairs:100",
    ),
    "lines_of_a_form": (" / ".join(map(FORM.format, "123")), "[Work 1:5 Work 2:5 Work 3:5]"),
    "titles_over_lines": (
        "Project|Cost / Roof / Design|100 / Construction|250 / Pool / Design|70",
        ROOF_AND_POOL,
    ),
    "unused_lines": (f"{TIDY} / ||0|0 / ||0|0", THREE),
    "page_numbers": (f"{TIDY} / Printed on 5 May||Page 1 of 2", THREE),
    "lone_texts": (f"{TIDY} / |Funded down to here", THREE),
    "labelled_values": (f"{TIDY} / Approved by:|Finance", THREE),
    "numbered_sections": ("No|Project|Cost / A|IT / 1|Roof|1 / B|HR / 2|Pool|2", "[IT:Roof:1 HR"),
    "closing_remarks": (f"{TIDY} / ~ / 1|Excludes tax / 2|Subject to a grant", THREE),
    "rows_that_name_no_project": ("Project|Cost|By|On / Roof|1|x|y / ||also|here", "[Roof:1]"),
    "headed_financing": (f"{FOUR} / ~ / Funded by / Grants|3000 / Own money|900", ALL_FOUR),
    "sources_above_uses": (
        "Project|Cost / Grants|3357 / Total sources|3357 / Mill|1207 / Dam|2150",
        MILL_AND_DAM,
    ),
    "a_total_over_again": (f"{FOUR} / Total|4290 / Grants|3000 / Borrowing|1290", ALL_FOUR),
    "of_which": (f"{TWO} / of which design|150", MILL_AND_DAM),
    "labelled_totals": (f"{TWO} / Total|see above / Weir|5", "[Mill:1207 Dam:2150 Weir:5]"),
    "numbered_sub_rows": (
        "No|Project|Cost / 1.1|Roof|350 / 1.1.1|Tiles|100 / 1.1.2|Beams|250 / 1.2|Pool|70",
        ROOF_AND_POOL,
    ),
    "breakdowns_of_a_project": (
        f"{PHASES} / Roof||350 / |Design|100 / |Build|250 / Pool||70 / |Build|70",
        ROOF_AND_POOL,
    ),
    "unmarked_subtotals": (
        "Project|Cost / East|3358 / Mill|1207 / Dam|2150 / West|932 / Weir|411 / Lock|522",
        "[East:Mill:1207 East:Dam:2150 West:Weir:411 West:Lock:522]",
    ),
    "totals_by_their_signs": (f"{TWO} / Total|3357", MILL_AND_DAM),
    "sums_of_neighbours": (
        "Project|Cost / Roof|15 / Campus|608187 / Hall|563186 / Yard|45001 / Pool|80",
        "[Roof:15 Hall:563186",
    ),
    "totals_of_departments": (
        "Department|Project|Cost / IT|A|1 / HR|B|2 / IT|C|4 / IT||5 / HR||2 / HR|D|0",
        "[IT:A:1 HR:B:2 IT:C:4 HR:D:0]",
    ),
    "weights_of_the_scores": (
        "Project|Need|Cost|Score / Factor|5|3|8 / A|8|4|52 / B|5|5|40",
        "[A:4:52 B:5:40]",
    ),
    "summary_figures": (f"{TIDY} / Total||750|65 / Average||250|22", THREE),
    "figures_under_the_list": (f"{TIDY} / |Total|750 / |Contingency|40", THREE),
    "lines_of_a_project": (
        f"{PHASES} / Roof|Design|100 / |Build|250 / Pool|Build|70",
        ROOF_AND_POOL,
    ),
    "cost_on_every_line": (
        "Project|Year|Total cost / Roof|2027|350 / Roof|2028|350 / Pool|2027|70 / Pool|2028|70",
        ROOF_AND_POOL,
    ),
    "rows_of_one_project": (
        "ID|Project|Cost / A1|Roof|100 / A2|Pool|70 / A1|Roof|250",
        ROOF_AND_POOL,
    ),
    "only_words_for_a_total": ("Project|Cost / A|10 / B|20 / Total|30 / C|5", "[A:10 B:20 C:5]"),
    "a_word_for_a_total": (f"{TIDY} / Total|3 projects|750|65", THREE),
    "lacks_what_projects_have": (
        f"{HEADER} / IT|A|100|10 / IT|B|250|20 / |C|350|30 / HR|D|4|3",
        "could be a total",
    ),
    "has_no_name": (f"{TIDY} / ||800|65", THREE),
    "stands_out": (
        styled("Project|Cost / A|100 / B|200 / C|50 / East|350 / D|70", {"bold": True}, (4, 0)),
        "[A:100 B:200 C:50 D:70]",
    ),
    "looks_like_a_project": (f"{TIDY} / Parks|Pond|750|65", "Parks:Pond:750:65]"),
    "equals_a_sum": (f"{TIDY} / |Samtals|750|65", THREE),
    "has_many_digits": (f"{FOUR} / Samtals|4290", ALL_FOUR),
    "sums_the_whole_table": (f"{FOUR} / Samtals|4290", ALL_FOUR),
    "sums_another_column_too": (f"{TIDY} / Total|3 projects|750|65", THREE),
    "has_a_benefit_of_its_own": (
        "Project|Cost|Score / A|1207|3 / B|2150|4 / C|411|2 / D|3768|5",
        "D:3768:5]",
    ),
    "is_a_total_gone_stale": (f"{TIDY} / ||800|65", THREE),
    "follows_a_habit": (
        f"{TWO} / Total East|3357 / Weir|411 / Lock|522 / Total West|900 / A|7 / B|9 / Total Up|16",
        "Lock:522 A:7 B:9]",
    ),
    "is_rare_among_its_like": (
        "ID|Project|Cost / 1|A|101 / 2|B|202 / 3|C|40 / |D|343 / "
        + " / ".join(f"{n}1|E{n}|{n}7 / {n}2|F{n}|{n}9 / |G{n}|{n}" for n in range(1, 6)),
        "D:343",
    ),
    "total_of_its_years": (
        "Project|Lot 2027|Lot 2028|Total CIP / Roof|100|20|120",
        "[Roof:120]\n.",
    ),
    "years_alone": ("Project|2027|2028 / Roof|100|20", "[Roof:120]\n."),
    "cost_beside_years": ("Project|Prior years|2027|2028|Total / Roof|1|2|3|6", "[Roof:6]"),
    "outweighed_by_a_stranger": ("Project|Design cost|Building / Roof|1|20", "more than one"),
    "only_cost": ("Project|Budget / Roof|1", "[Roof:1]"),
    "sum_of_the_other_costs": ("Project|Design cost|Build cost|Total site cost / A|1|2|3", "[A:3]"),
    "leading_cost": ("Project|Cost|Design cost / A|9|2", "[A:9]"),
    "cost_without_numbers": ("Project|Cost / Roof|TBD", '"TBD" is not a number'),
    "only_money": ("Project|Loan|Population / Roof|90000|400", "[Roof:90000]"),
    "yearly_benefits": ("Project|Cost|Savings 2027|Savings 2028 / A|9|2|3", "[A:9:5]"),
    "total_of_the_scores": ("Project|Safety|Need|Total|Cost / A|5|7|12|90000", "[A:90000:12]"),
    "plainest_benefit": ("Project|Cost|NPV / A|1|5", "[A:1:5]"),
    "is_about_timing": (beside("Start year", 1, 2, 1, 4, 2), UNASKED),
    "lists_funds": ("Project|Loan|Funds / Roof|900|Roads", "[Roof:900]"),
    "counts_a_resource": ("Project|2027|2028|Staff 2027 / Roof|100|20|3", "[Roof:120]\n."),
    "is_named_by_a_rule": (
        {"A": beside("Area", *"ABABA"), "Criteria": "Criterion|Weight / Area|1"},
        UNASKED,
    ),
    "ends_a_range": ("Project|2027|2028|Cost low|Cost high / Roof|10|20|25|45", "[Roof:30]\n."),
    "is_ignored": (beside("Score", 1, 2, 1, 4, 2), UNASKED, {"ignored": ["score"]}),
    "only_run_of_years": ("Project|Upkeep 2027|Upkeep 2028 / Roof|100|20", "[Roof:120]"),
    "rows_alike": (f"{TWO} / Mill|1207", "the name and the cost of a row above"),
    "is_not_named_for_rules": ({"Plan": TIDY, "Funds": "Name|Amount / Bonds|900"}, THREE),
    "has_rows": ({"Funded": TIDY, "Bypassed": f"{HEADER} / IT|Desks||4"}, THREE),
    "is_visible": (xlsx({"Old": FOUR, "New": TWO}, hide_the_first), MILL_AND_DAM),
    "is_on_the_projects_sheet": ({"Projects": TWO, "Ideas": "Project|Cost / A|1"}, MILL_AND_DAM),
    "has_a_header_for_its_cost": ({"Plan": TIDY, "Towns": "Name|Folk / A|46000 / B|14000"}, THREE),
    "names_projects": ({"Plan": TIDY, "Sums": "Department|Cost / IT|350 / Roads|400"}, THREE),
}


def outcome(file, options):
    try:
        result = read(file, **options)
    except InputError as error:
        return error.problem
    return f"[{projects(result)}]\n{told(result)}."


@pytest.mark.parametrize(("module", "table", "check"), CHECKS, ids=[e[2].__name__ for e in CHECKS])
def test_a_check_is_needed(module, table, check, monkeypatch):
    file, expected, options = (*EXAMPLES[check.__name__], {})[:3]
    assert expected in outcome(file, options)
    others = tuple(each for each in getattr(module, table) if each is not check)
    monkeypatch.setattr(module, table, others)
    assert expected not in outcome(file, options)


def test_a_department_that_is_an_error_cell_groups_no_projects():
    def break_a_reference(sheet):
        sheet.write_formula("A3", "=#REF!", None, "#REF!")

    file = xlsx(TIDY, break_a_reference)
    assert "cell A3: the department has no value, only #REF!" in refusal(file)


def test_a_number_split_by_the_separator_is_found_though_the_last_cell_is_blank():
    file = Upload("list.csv", b"Project,Cost,Note\nRoof,10,old\nPool,12,50,\nDam,9,\n")
    assert "cell B3: the line has more cells than the header" in refusal(file)


def test_projects_that_a_joined_sheet_lacks_are_named():
    sheets = {"List": FOUR, "Staff": "Project|Staff / Mill|1 / Dam|2 / Weir|3"}
    assert 'nothing on "Staff" matches row 5' in told(read(sheets, joins=["Staff"]))


def test_a_total_is_known_by_the_costs_that_it_sums_wherever_they_stand():
    header = "Project|Total outturn cost|Site|Design cost|Firm|Building cost"
    result = read(f"{header} / Roof|1207|North|207|Ash|1000 / Dam|2150|East|350|Elm|1800")
    assert projects(result) == "Roof:1207 Dam:2150"


def test_a_total_of_several_kinds_of_money_is_the_cost():
    rows = "Roof|20700|100000|120700 / Dam|35000|180000|215000"
    assert projects(read(f"Project|Grant|Loan|Total award / {rows}")) == "Roof:120700 Dam:215000"
