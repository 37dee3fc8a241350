"""Next year's workbook: what it holds, what becomes of the rules, and what is refused."""

from pathlib import Path

import openpyxl
import pytest

import portfolio as p
from portfolio.domain.rules.syntax import rule_as_text
from portfolio.planning.rolling.calendar import next_header
from tests.planning.cycle_lists import ADOPTED, replanned, rules_of, spend_by_year
from tests.reports.reading import records
from tests.support import HOSTILE_NAMES, dump, ids

WITH_A_REJECT = [*ADOPTED, ["F", "Parks", "Stadium", 500, 100, 0, 1]]


@pytest.fixture
def adopt(write_list):
    def plan(*lines, rows=WITH_A_REJECT, **more):
        rules = rules_of(*(lines or ("year-budget 350", "delay 1")))
        p.plan(write_list(rows), list_name="cip", name="adopted", rules=rules, **more)
        return p.approve("adopted")

    return plan


def rolled_rows():
    p.roll("adopted", "next.xlsx")
    return {row["ID"]: row for row in records(openpyxl.load_workbook("next.xlsx")["Projects"])}


def rules_after():
    p.roll("adopted", "next.xlsx")
    run = replanned("next.xlsx", "next", p.MaxChanges(0))
    assert run.status == "optimal"
    return {*map(rule_as_text, run.rules)}


def with_column(header, *cells, rows=WITH_A_REJECT):
    return [[*row, cell] for row, cell in zip(rows, [header, *cells], strict=True)]


def test_each_project_has_its_status_its_spend_and_its_years(adopt, db):
    adopt("year-budget 350", "delay 1", "inflation 10%", "carry-over yes", "start E=2029")
    before, rows = dump(db), rolled_rows()
    shown = ("Status", "Spent", "2028", "2029", "2030", "Max delay")
    assert {code: [row[each] for each in shown] for code, row in rows.items()} == {
        "A": ["Completed", 100, 0, 0, 0, None],
        "B": ["Underway", 100, 100, 0, 0, None],
        "C": ["Programmed", 0, 200, 0, 0, None],
        "D": ["Underway", 50, 50, 0, 0, None],
        "E": ["Programmed", 0, 0, 165, 0, 0],
        "F": ["Waiting", 0, 550, 110, 0, None],
    }
    book = openpyxl.load_workbook("next.xlsx")
    years = [(year.value, e.value, e.fill.patternType) for year, e in book["Years"]["A2:B4"]]
    assert years == [("2028", 450, "solid"), ("2029", 350, None), ("2030", 350, "solid")]
    assert "Cancelled" in book["Projects"].data_validations.dataValidation[0].formula1
    assert dump(db) == before


def test_an_edited_workbook_is_planned_and_accounted_for(adopt):
    adopt()
    p.roll("adopted", "next.xlsx")
    book = openpyxl.load_workbook("next.xlsx")
    sheet = book["Projects"]
    sheet["E3"], sheet["D5"] = 130, "Cancelled"
    sheet.append(["N", "Roads", "Bridge", "New", None, 40, None, None, 95])
    book.save("next.xlsx")
    run = replanned("next.xlsx", "next")
    assert run.questions == ()
    found = {(e.project.id, e.kind) for e in p.compare(["next"]).variance.changes}
    assert found == {("A", "completed"), ("B", "cost"), ("D", "cancelled"), ("N", "added")}


def test_rules_on_the_closed_year_and_finished_projects_move_on(adopt, cli):
    adopt(
        *("year-budget 350", "delay 1", "after C:A", "at-most-one A,F", "start B=2027"),
        *("limit 2027=900", "limit 2029=800", "picks Water=1", "running-cost Upkeep=20"),
        rows=with_column("Upkeep", 5, 1, 1, 1, 1, 1),
    )
    now = {each for each in rules_after() if not each.startswith(("year-b", "delay", "near"))}
    assert now == {
        *("status=Status", "spent=Spent", "max-changes=0", "exclude=F", "picks=Water=0..1"),
        *("limit=2029=800", "limit=2030=800", "running-cost=Upkeep=15"),
    }
    said = cli("roll adopted -o again.xlsx").out
    assert all(each in said for each in ("after=C:A", "start=B=2027", "limit=2027=900"))


def test_a_status_column_of_other_meaning_is_kept_with_its_rules(adopt):
    rows = with_column("Status", "Legal", "Legal", "Wish", "Wish", "Wish", "Wish")
    adopt("year-budget 350", "force Status:Legal", "max-spend Status:Wish=400", rows=rows)
    assert {"force=Earlier status:Legal", "max-spend=Earlier status:Wish=400"} <= rules_after()


def test_an_underway_project_keeps_its_funds_and_closes_none_to_others(adopt):
    rows = with_column("Grant", "", "25%", "", "", "", "")
    adopt("fund General=900", "fund Grant=100", rows=rows)
    assert rolled_rows()["B"]["Committed funds"] == "Grant=25%; General=75%"
    assert replanned("next.xlsx", "next").payments["C"] == {"General": 200}


def test_last_years_scenario_is_asked_before_it_spends_a_fund_again(adopt):
    adopt("fund General=900")
    p.roll("adopted", "next.xlsx")
    with pytest.raises(p.NotFoundError, match="--list cip"):
        p.plan("next.xlsx", rules=[p.Near("approved")])
    p.import_list("next.xlsx", list_name="cip")
    [asked] = p.run("adopted").questions
    assert asked.options[0].flags == ("--drop", "fund=General=900")
    assert p.run("adopted", drop=["fund=General=900"]).budget == 650


def test_further_yearly_columns_move_with_their_project(adopt):
    rows = WITH_A_REJECT
    for year, cells in {2027: (1, 2, 0, 1, 0, 9), 2028: (0, 3, 1, 1, 4, 8), 2029: [0] * 6}.items():
        rows = with_column(f"Staff {year}", *cells, rows=rows)
    adopt(rows=rows)
    own = rolled_rows()["F"]
    assert [own.get(f"Staff {year}") for year in range(2027, 2031)] == [None, 9, 8, 0]


def test_headers_that_needed_an_answer_become_plain(adopt):
    rows = [["Ref", "Who", "What", "2027", "2028", "2029", "Zing"], *ADOPTED[1:]]
    columns = {"id": "Ref", "department": "Who", "name": "What", "benefit": "Zing"}
    first = adopt(rows=rows, reading=p.Reading(columns=columns))
    p.roll("adopted", "next.xlsx")
    for run in (p.plan("next.xlsx"), replanned("next.xlsx", "again")):
        assert ids(run.selected) == ["B", "C", "D", "E"]
        assert run.candidates.departments == first.candidates.departments


def test_departments_that_were_sheets_stay_departments(db):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in (("Roads", ADOPTED[1:3]), ("Parks", ADOPTED[3:])):
        sheet = book.create_sheet(name)
        for row in (ADOPTED[0], *rows):
            sheet.append([row[0], *row[2:]])
    book.save("sheets.xlsx")
    reading = p.Reading(columns={"department": "(sheet)"})
    p.plan("sheets.xlsx", list_name="cip", name="adopted", budget=900, reading=reading)
    p.approve("adopted")
    p.roll("adopted", "next.xlsx")
    assert replanned("next.xlsx", "next").candidates.departments == ("Roads", "Parks")


def test_users_text_stays_text(adopt):
    rows = [[f"00{n}", "IT", name, 5, 5, 0, 1] for n, name in enumerate(HOSTILE_NAMES)]
    first = adopt(rows=[ADOPTED[0], *rows])
    p.roll("adopted", "next.xlsx")
    run = replanned("next.xlsx", "next")
    assert [(e.id, e.name) for e in run.selected] == [(e.id, e.name) for e in first.selected]
    assert {*spend_by_year(run).values()} == {5}


@pytest.mark.parametrize(
    ("before", "last", "following"),
    [
        ("FY2028/29", "FY2029/30", "FY2030/31"),
        ("FY98", "FY99", "FY00"),
        ("Year 8", "Year 9", "Year 10"),
        ("2028 (£000)", "2029 (£000)", "2030 (£000)"),
    ],
)
def test_the_new_year_is_headed_as_the_others(before, last, following):
    assert next_header(last, before) == following


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("roll adopted --run 9 -o next.xlsx", "no run 9"),
        ("roll adoptd -o next.xlsx", 'Did you mean "adopted"?'),
        ("roll draft -o next.xlsx", 'No run of "draft" is approved'),
        ("roll flat --run 1 -o next.xlsx", "needs a list with years"),
        ("roll adopted -o next.csv", "ends in .xlsx"),
        ("roll adopted -o open.xlsx --yes", "open in Excel"),
    ],
)
def test_what_cannot_be_rolled_writes_nothing(adopt, cli, write_list, command, message):
    adopt()
    p.run("draft", copy_from="adopted")
    p.plan(write_list(name="flat.csv"), budget=100)
    for name in ("open.xlsx", "~$open.xlsx"):
        Path(name).write_text("mine")
    files = sorted(Path().iterdir())
    assert message in cli(command, code=1).err
    assert (sorted(Path().iterdir()), Path("open.xlsx").read_text()) == (files, "mine")


def test_the_import_of_a_rolled_list_tells_only_what_is_news(adopt, cli):
    rows = with_column("Variant", *["Full"] * 6)
    adopt(rows=[*rows, ["B", "Water", "Pump station", 90, 90, 0, 1, "Basic"]])
    p.roll("adopted", "next.xlsx")
    book = openpyxl.load_workbook("next.xlsx")
    book["Projects"].append(["N", "Roads", "Bridge", "New", None, 40, None, None, 95])
    book.save("next.xlsx")
    said = cli("import next.xlsx --list cip").out
    assert "Changes: the years have moved on, past 2027; 1 added (N)\n" in said
    assert "budget of" not in said


def corrected(code, **cells):
    book = openpyxl.load_workbook("next.xlsx")
    headers, *rows = book["Projects"].rows
    [row] = (each for each in rows if each[0].value == code)
    for header, cell in zip(headers, row, strict=True):
        cell.value = cells.get(header.value, cell.value)
    book.save("next.xlsx")
    return replanned("next.xlsx", "next")


BY_YEAR = ("fund General@*=900", "fund Grant@*=300")


def test_a_stated_amount_still_caps_a_project_that_did_not_finish(adopt):
    adopt(*BY_YEAR, rows=with_column("Grant", 60, "", "", "", "", ""))
    assert rolled_rows()["A"]["Grant"] == "60%"
    run = corrected("A", **{"Status": "Underway", "Spent": 50, "2028": 50})
    assert run.payments["A"] == {"Grant": 30, "General": 20}


@pytest.mark.parametrize("years", [{"2028": 600}, {"2028": 30}, {"2028": 0, "2030": 300}])
def test_committed_funds_share_an_overspend_a_saving_or_a_slip(adopt, years):
    rows = [[*ADOPTED[0], "Grant"], ["A", "Roads", "Bridge", 300, 300, 0, 5, 200]]
    adopt(*BY_YEAR, rows=[*rows, [*ADOPTED[3], ""]])
    assert rolled_rows()["A"]["Committed funds"] == "Grant=100 of 300; General=200 of 300"
    third = sum(years.values()) // 3
    assert corrected("A", **years).payments["A"] == {"Grant": third, "General": 2 * third}


def test_spend_that_slips_is_paid_as_in_the_year_before(adopt):
    rows = [[*ADOPTED[0], "Grant"], ["A", "Roads", "Bridge", 100, 100, 100, 5, "x"]]
    adopt("fund General@2027=100", "fund General@2028=100", "fund Grant@2029=100", rows=rows)
    p.roll("adopted", "next.xlsx")
    assert corrected("A", **{"2029": 40, "2030": 60}).payments_by_year["A"]["Grant"]["2030"] == 60


def test_the_closed_years_money_is_kept_for_cost_outside_the_years(adopt):
    rows = [
        [*e, cost] for e, cost in zip(ADOPTED, ["Total cost", 100, 200, 260, 100, 150], strict=True)
    ]
    adopt("fund General@2027=400", "fund General@2028=500", rows=rows)
    assert p.roll("adopted", "next.xlsx").carried == {"General": 60}
    assert ids(replanned("next.xlsx", "next", p.MaxChanges(0)).selected) == [*"BCDE"]


def test_what_a_fund_has_left_has_a_column_of_its_own(adopt):
    adopt("fund General@*=1000", "carry-over yes", rows=ADOPTED)
    p.roll("adopted", "next.xlsx")
    [own] = records(openpyxl.load_workbook("next.xlsx")["Funds"], "Fund")
    assert (own["Opening balance"], own["2028"]) == (750, 1000)


def test_a_part_award_keeps_its_part_of_the_score_and_is_not_cut_again(adopt):
    rows = [[*ADOPTED[0], "Need"], [*ADOPTED[1], 9], [*ADOPTED[3], 8]]
    lines = ("weight Need=1", "weight Score=1", "partial 50%", "year-budget 100")
    assert adopt(*lines, rows=rows).objective == 59 + 39
    assert rolled_rows()["C"]["Part adopted"] == "50%"
    assert replanned("next.xlsx", "next").objective == 39
    assert not replanned("next.xlsx", "next", p.YearBudget("2028", 60)).selected


def test_a_project_keeps_its_other_variants_until_it_has_begun(adopt):
    rows = [
        ["ID", "Project", "Variant", "2027", "2028", "Score"],
        *(["A", "Road", "Patch", 10, 10, 1], ["A", "Road", "Rebuild", 50, 50, 9]),
        *(["B", "Pool", "Small", 0, 10, 1], ["B", "Pool", "Large", 0, 50, 9]),
    ]
    adopt("year-budget 350", rows=rows)
    p.roll("adopted", "next.xlsx")
    kept = [(each.id, each.variant) for each in replanned("next.xlsx", "next").candidates.projects]
    assert kept == [("A", "Rebuild"), ("B", "Small"), ("B", "Large")]


def test_a_project_that_requires_a_cancelled_one_stays_out(adopt):
    rows = with_column("Status", "", "", "", "Cancelled", "", "")
    adopt("year-budget 350", "status Status", "requires E:D", "requires D:C", rows=rows)
    now = {each for each in rules_after() if each.startswith(("exclude", "requires"))}
    assert now == {"exclude=E"}


def test_a_status_column_that_no_rule_names_is_kept_too(adopt):
    adopt(rows=with_column("Status", "Legal", "Legal", "Wish", "Wish", "Wish", "Wish"))
    own = rolled_rows()["A"]
    assert (own["Status"], own["Earlier status"]) == ("Completed", "Legal")


@pytest.mark.parametrize("ranking", ["Score", "benefit"])
def test_a_part_award_keeps_its_place_in_the_ranking(adopt, ranking):
    rows = [ADOPTED[0], ADOPTED[1], ADOPTED[3], ["G", "Fire", "Hoses", 0, 100, 0, 60]]
    adopt(f"in-order {ranking}", "partial 50%", "year-budget 100", rows=rows)
    p.roll("adopted", "next.xlsx")
    assert ids(replanned("next.xlsx", "next").selected) == ["C"]


def test_a_list_with_no_years_is_offered_one_remedy_once(write_list, cli):
    p.plan(write_list([["Project", "Cost", "Score"], ["Roof", 5, 1]]), name="flat", budget=9)
    assert cli("roll flat --run 1 -o next.xlsx", code=1).err.count("cost=HEADER") == 1
