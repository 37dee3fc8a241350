"""The copy of the planner's own file: what it gains, and that it loses nothing."""

import csv
import io
import re
import zipfile
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter
import xlwt

import portfolio as p
from tests.support import SMALL_LIST, TOWN

DECISIONS = {"A1": "no", "A2": "yes", "A3": "no", "B1": "yes", "B2": "no", "B3": "no"}


def planned(file, **settings):
    return p.plan(file, **{"budget": 100, "picks": 1, "name": "base"} | settings)


def marked(file, copy="copy.xlsx", run="base"):
    [stored] = p.export(run, copy, into=file)
    return " ".join(stored.warnings)


def rows_of(file, sheet=None):
    book = openpyxl.load_workbook(file, data_only=True)
    return [[*row] for row in (book[sheet] if sheet else book.worksheets[0]).values]


def column(rows, header, key=0):
    top = next(at for at, row in enumerate(rows) if header in row)
    place = rows[top].index(header)
    return {row[key]: row[place] for row in rows[top + 1 :] if row[place:] and row[place]}


def parts(file):
    with zipfile.ZipFile(file) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def rewrite(file, change):
    content = parts(file)
    change(content)
    with zipfile.ZipFile(file, "w") as archive:
        for name, part in content.items():
            archive.writestr(name, part)


def workbook(name="own.xlsx", sheets=None, more=lambda book, sheet: None):
    with xlsxwriter.Workbook(name, {"strings_to_formulas": False}) as book:
        for title, rows in (sheets or {"List": SMALL_LIST}).items():
            sheet = book.add_worksheet(title)
            for at, row in enumerate(rows):
                sheet.write_row(at, 0, row)
        more(book, book.worksheets()[0])
    return name


def furnish(book, sheet):
    sheet.write_row(2, 0, SMALL_LIST[0], book.add_format({"bold": True, "bg_color": "yellow"}))
    sheet.write(9, 0, "Total")
    sheet.write_formula(9, 3, "=SUM(D4:D9)", None, 230)
    sheet.write_comment("C4", "Ask IT")
    sheet.insert_textbox("A14", "A shape")
    chart = book.add_chart({"type": "bar"})
    chart.add_series({"values": "=List!$D$4:$D$9"})
    sheet.insert_chart("A22", chart)
    sheet.set_column("A:XFD", 14)
    book.add_worksheet("Notes").write_formula("A1", "=List!D10*2", None, 460)


def test_only_the_sheet_of_the_list_changes_and_it_only_gains(db):
    file = workbook(sheets={"List": [["Requests 2027"], [], *SMALL_LIST]}, more=furnish)
    before, run = parts(file), planned(file)
    assert marked(file) == ""
    after, rows = parts("copy.xlsx"), rows_of("copy.xlsx")
    assert parts(file) == before and [*after] == [*before]
    assert [name for name in before if before[name] != after[name]] == ["xl/worksheets/sheet1.xml"]
    assert [row[:6] for row in rows] == rows_of(file) and rows[9][3] == 230
    assert column(rows, "Decision") == DECISIONS and column(rows, "Reason") == p.reasons(run)
    sheet = openpyxl.load_workbook("copy.xlsx")["List"]
    assert sheet["D10"].value == "=SUM(D4:D9)" and sheet["G3"].fill.fgColor.rgb == "FFFFFF00"
    assert sheet.column_dimensions["H"].width > 60 and sheet.column_dimensions["I"].max == 16384


def test_a_workbook_with_macros_keeps_them_and_its_extension(db):
    def add_macros(content):
        content["xl/vbaProject.bin"] = b"not run"
        content["[Content_Types].xml"] = re.sub(
            rb"application/[\w.-]+\.sheet\.main",
            b"application/vnd.ms-excel.sheet.macroEnabled.main",
            content["[Content_Types].xml"],
        )

    rewrite(workbook("own.xlsm"), add_macros)
    planned("own.xlsm")
    with pytest.raises(p.InputError, match=r"ends in \.xlsm"):
        marked("own.xlsm")
    marked("own.xlsm", "copy.xlsm")
    assert parts("copy.xlsm")["xl/vbaProject.bin"] == b"not run"
    p.write_report(p.all_reports()[0].id, "again.xlsm")
    assert Path("again.xlsm").read_bytes() == Path("copy.xlsm").read_bytes()


@pytest.mark.parametrize("first", [0, 1], ids=["with IDs", "without"])
def test_a_file_that_was_sorted_and_edited_since_is_matched_and_the_rest_is_named(db, first):
    head, *rows = [row[first:] for row in SMALL_LIST]
    planned(workbook(sheets={"List": [head, *rows]}))
    new, dearer = ["C1", "Sales", "Kiosk", 5, 5, 1][first:], [*rows[0][:-3], 65, 80, 3]
    told = marked(workbook("later.xlsx", {"List": [head, new, *rows[:1:-1], dearer]}))
    assert column(rows_of("copy.xlsx"), "Decision", 2 - first) == {
        row[2]: DECISIONS[row[0]] for row in SMALL_LIST[1:] if row[0] != "A2"
    }
    assert re.search("no row.*Laptops.*no decision.*Kiosk.*other figures.*Servers", told)


def test_ids_that_are_row_numbers_do_not_mislead(db):
    def numbered(rows):
        return {"List": [SMALL_LIST[0], *([n, *row[1:]] for n, row in enumerate(rows, 1))]}

    planned(workbook(sheets=numbered(SMALL_LIST[1:])))
    marked(workbook("later.xlsx", numbered(SMALL_LIST[:0:-1])))
    found = column(rows_of("copy.xlsx"), "Decision", 2)
    assert found == {row[2]: DECISIONS[row[0]] for row in SMALL_LIST[1:]}
    others = [[0, "IT", f"Other {n}", 7, 9, 1] for n in range(6)]
    with pytest.raises(p.InputError, match="none of the plan's projects"):
        marked(workbook("other.xlsx", numbered(others)))


def test_several_sheets_and_several_files_are_each_marked(db):
    head, *rows = [[row[0], *row[2:]] for row in SMALL_LIST]
    it, sales = [head, *rows[:3]], [head, *rows[3:]]
    planned(file := workbook(sheets={"IT": it, "Sales": sales}))
    marked(file)
    found = [column(rows_of("copy.xlsx", name), "Decision") for name in ("IT", "Sales")]
    assert found[0] | found[1] == DECISIONS
    files = [workbook("it.xlsx", {"S": it}), workbook("sales.xlsx", {"S": sales})]
    planned(files)
    assert "lacks 3 projects from it.xlsx" in marked("sales.xlsx")
    assert column(rows_of("copy.xlsx"), "Decision") == found[1]


def test_a_project_of_several_lines_is_marked_once(db):
    rows = [
        ["ID", "Project", "Phase", "Cost", "Benefit"],
        ["A", "Bridge", "Design", 10, 50],
        ["A", "Bridge", "Construction", 60, 50],
        ["B", "Park", "Design", 20, 30],
        ["B", "Park", "Construction", 40, 30],
    ]
    planned(file := workbook(sheets={"List": rows}), picks=None)
    marked(file)
    assert [row[5] for row in rows_of("copy.xlsx")] == ["Decision", "yes", None, "no", None]


def test_a_form_for_each_project_is_marked_on_its_title(db):
    rows = []
    for name, cost in (("Boat house", 60), ("Play area", 70), ("Lido", 30)):
        rows += [[f"Project: {name}"], ["Phase", "2027", "2028"], ["Design", 10, 0]]
        rows += [["Construction", 0, cost - 10], []]
    planned(file := workbook(sheets={"List": rows}), picks=None, budget=95, maximize="count")
    marked(file)
    marked("copy.xlsx", "again.xlsx")
    assert rows_of("again.xlsx") == rows_of("copy.xlsx")
    assert [row[3] for row in rows_of("copy.xlsx")[::5]] == ["yes", "no", "yes"]


def test_projects_that_run_across_gain_rows(db):
    planned(file := workbook(sheets={"List": [*zip(*SMALL_LIST, strict=True)]}))
    marked(file)
    marked("copy.xlsx", "again.xlsx")
    turned = [[*each] for each in zip(*rows_of("again.xlsx"), strict=True)]
    assert column(turned, "Decision") == DECISIONS and len(turned[0]) == 8


def as_table(book, sheet):
    sheet.add_table(0, 0, 6, 5, {"columns": [{"header": each} for each in SMALL_LIST[0]]})


def test_marking_a_marked_copy_replaces_its_columns_and_its_table_follows(db):
    def table_of(file):
        [table] = openpyxl.load_workbook(file)["List"].tables.values()
        assert [each.name for each in table.tableColumns] == [*filter(None, rows_of(file)[0])]
        assert table.autoFilter.ref == table.ref
        assert len({each.id for each in table.tableColumns}) == len(table.tableColumns)
        return table.ref

    first = planned(file := workbook(more=as_table))
    marked(file)
    assert table_of("copy.xlsx") == "A1:H7"
    run = p.run("base", budget=85, rules=[p.Partial("50%")])
    marked("copy.xlsx", "wider.xlsx")
    assert table_of("wider.xlsx") == "A1:I7"
    assert column(rows_of("wider.xlsx"), "Award") == {e.id: e.cost for e in run.selected}
    marked("wider.xlsx", "back.xlsx", first)
    assert table_of("back.xlsx") == "A1:H7"
    assert [row[:8] for row in rows_of("back.xlsx")] == rows_of("copy.xlsx")


def test_a_filter_takes_the_new_columns_in_and_a_chart_over_them_is_told_of(db):
    def more(book, sheet):
        sheet.autofilter("A1:F7")
        sheet.insert_textbox("H2", "In the way")

    planned(file := workbook(more=more))
    assert "Drag it aside" in marked(file)
    assert openpyxl.load_workbook("copy.xlsx")["List"].auto_filter.ref == "A1:H7"
    assert b"List!$A$1:$H$7" in parts("copy.xlsx")["xl/workbook.xml"]


def test_the_planners_own_decision_and_reason_and_blank_formulas_are_not_written_over(db):
    rows = [[*SMALL_LIST[0], "Decision", "Reason"], *([*e, "no", "Dear"] for e in SMALL_LIST[1:])]
    file = workbook(sheets={"List": rows}, more=lambda _, e: e.write_formula("I3", '=""', None, ""))
    planned(file)
    marked(file)
    marked("copy.xlsx", "again.xlsx")
    found = rows_of("again.xlsx")
    assert [row[:8] for row in found] == rows and found[0][9:] == [
        "Decision (plan)",
        "Reason (plan)",
    ]
    assert column(found, "Decision (plan)") == DECISIONS


def test_a_sheet_with_prefixes_and_no_cell_names_is_marked(db):
    def strip(content):
        xml = re.sub(r' r="\w+"', "", content["xl/worksheets/sheet1.xml"].decode())
        xml = re.sub(r"<(/?)(?=[a-z])", r"<\1x:", xml).replace("xmlns=", "xmlns:x=")
        content["xl/worksheets/sheet1.xml"] = xml.encode()

    rewrite(file := workbook(), strip)
    planned(file)
    marked(file)
    assert column(rows_of("copy.xlsx"), "Decision") == DECISIONS


def test_a_marked_copy_plans_as_its_original_does(db):
    run = p.plan(TOWN, name="base")
    marked(TOWN)
    rows = rows_of("copy.xlsx", "Projects")
    years = run.candidates.years
    assert (
        column(rows, "Start").items() <= {e.id: years.start_number(e) for e in run.selected}.items()
    )
    assert len(column(rows, "Paid by")) == len(run.selected)
    again = p.plan("copy.xlsx", name="again")
    assert again.rules == run.rules and again.objective == run.objective
    assert any("what an earlier plan wrote" in each for each in again.warnings)


@pytest.mark.parametrize(
    ("encoding", "separator", "end", "start"),
    [
        ("utf-8-sig", ",", "\r\n", ""),
        ("cp1250", ";", "\n", "sep=;\n"),
        ("utf-16", "\t", "\r\n", ""),
    ],
)
def test_a_text_file_keeps_its_separator_encoding_and_every_field(
    db, encoding, separator, end, start
):
    rows = [[*row[:2], f"{row[2]} żółć, łąka", *row[3:]] for row in SMALL_LIST[1:]]
    rows[0][2], text = 'Two\nlines, "quoted"', io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator=end).writerows([SMALL_LIST[0], *rows])
    Path("own.csv").write_bytes((start + text.getvalue()).encode(encoding))
    run = planned("own.csv")
    marked("own.csv", "copy.csv")
    marked("copy.csv", "again.csv")
    content = Path("again.csv").read_bytes()
    assert content == Path("copy.csv").read_bytes()
    assert content[:20] == Path("own.csv").read_bytes()[:20]
    copied = content.decode(encoding).removeprefix(start)
    found = [*csv.reader(io.StringIO(copied, newline=""), delimiter=separator)]
    assert [row[:6] for row in found[1:]] == [[*map(str, row)] for row in rows]
    assert column(found, "Reason") == p.reasons(run) and copied.endswith(end)


def test_a_list_with_no_header_and_mixed_encodings_is_marked_and_marked_again(db):
    lines = ["Café,60,80".encode(), "Crèche,30,50".encode("cp1252"), "École,70,100".encode()]
    Path("own.csv").write_bytes(b"\n".join(lines))
    planned(
        "own.csv", picks=None, reading=p.Reading(columns={"name": "A", "cost": "B", "benefit": "C"})
    )
    marked("own.csv", "copy.csv")
    marked("copy.csv", "again.csv")
    content = Path("again.csv").read_bytes()
    assert content == Path("copy.csv").read_bytes()
    decided = [b"%s,%s" % each for each in zip(lines, (b"no", b"yes", b"yes"), strict=True)]
    assert [line.partition(b',"')[0] for line in content.splitlines()] == decided


def test_users_text_stays_text(db):
    rules = [p.Fund("=1+1<&>_x000D_", 100)]
    planned(file := workbook(), rules=rules)
    marked(file)
    xml = parts("copy.xlsx")["xl/worksheets/sheet1.xml"].decode()
    assert "<f>" not in xml and "<t>=1+1&lt;&amp;&gt;_x005F_x000D_</t>" in xml
    with Path("own.csv").open("w", newline="") as text:
        csv.writer(text).writerows(SMALL_LIST)
    marked("own.csv", "copy.csv")
    assert "yes,'=1+1" in Path("copy.csv").read_text()


def test_another_format_gives_a_workbook_of_its_values_and_says_so(cli):
    book = xlwt.Workbook()
    sheet = book.add_sheet("List")
    for at, row in enumerate(SMALL_LIST):
        for place, cell in enumerate(row):
            sheet.write(at, place, cell)
    book.save("own.xls")
    line = "plan own.xls --budget 100 --picks 1 --into own.xls"
    assert "ends in .xlsx" in cli(f"{line} -o copy.xls", 1).err and p.all_scenarios() == []
    assert "has the values of own.xls" in cli(f"{line} -o plan.csv -o copy.xlsx").err
    rows = rows_of("copy.xlsx")
    assert [row[:6] for row in rows] == SMALL_LIST and column(rows, "Decision") == DECISIONS
    assert '"Selected"' in Path("plan.csv").read_text(encoding="utf-8")


def test_a_workbook_of_values_keeps_text_that_looks_like_markup(db):
    Path("own.csv").write_text("Project,Cost,Benefit\n<r><t>x</t></r>,5,9\nRoad,7,3\n")
    planned("own.csv")
    marked("own.csv")
    assert rows_of("copy.xlsx")[1][0] == "<r><t>x</t></r>"


def test_the_file_itself_is_never_overwritten(cli, small):
    planned(small)
    before = Path(file := workbook()).read_bytes()
    assert "never overwritten" in cli(f"export base --into {file} -o ./{file}", 1).err
    assert "Name the copy with -o" in cli(f"run base --into {file}", 2).err
    assert "no such file" in cli("run base --into gone.xlsx -o copy.xlsx", 1).err
    assert Path(file).read_bytes() == before and len(p.scenario_runs("base")) == 1
