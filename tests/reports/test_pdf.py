"""The paper for a board, read back as text."""

import re
from dataclasses import replace
from decimal import Decimal as D

import pytest
import typst
from pypdf import PdfReader

import portfolio as p
from portfolio.domain.lists.ledger import TotalCheck
from portfolio.reports.render.pdf import paper as pdf
from tests.reports.reading import pages, paper
from tests.support import SMALL_LIST, finish, start

JARGON = re.compile(r"ū|\bDEL\b|\bCRI\b|SHA-256|[0-9a-f]{40}")
MARKUP = [
    '#panic("x")',
    "*bold* _x_ $a$ `raw`",
    "= Head // note",
    "] #1 [ @a <b> \\",
    "</text>&amp;",
]


@pytest.fixture(autouse=True)
def _warnings_are_errors(monkeypatch):
    """Typst only warns when a layout does not settle, and page numbers are then wrong."""

    def strictly(*arguments, **options):
        content, warnings = typst.compile_with_warnings(*arguments, **options)
        assert not warnings
        return content

    monkeypatch.setattr(typst, "compile", strictly)


def test_page_one_is_the_decision(small):
    run = p.plan(small, budget=110, picks=1, reading=p.Reading(unit="£"))
    [first] = paper(run, title="Plan for 2027", organisation="Gmina Łódź, Київ")
    for said in (
        "Plan for 2027",
        "Gmina Łódź, Київ",
        "Draft Not yet approved.",
        "We recommend funding 2 of the 6 projects proposed, at a cost of £100, from a budget of "
        "£110. This gives a benefit of 150, the most that the budget and the rules allow.",
        "This plan is proven best.",
        "Spend by department",
        "1. Departments",
        "2. Selected projects",
    ):
        assert said in first


def test_the_usual_paper_is_short_and_needs_no_further_solves(run, monkeypatch):
    monkeypatch.delattr("portfolio.planning.output.report_data.with_analyses")
    every = paper(run)
    assert len(every) <= 3
    assert not re.search("HiGHS|were rounded|usual methods|reserve|Nearest", " ".join(every))


def test_pages_are_numbered_and_jargon_is_only_in_the_annex(run):
    plain, full = paper(run), paper(run, annex=True)
    for each in (plain, full):
        numbers = [re.findall(r"Page (\d+) of (\d+)", page) for page in each]
        assert numbers == [[(str(n + 1), str(len(each)))] for n in range(len(each))]
    assert not JARGON.search(" ".join(full[: len(plain)]))
    assert all(project.name in plain[-1] for project in run.selected)
    annex = " ".join(full[len(plain) :])
    assert {"ū", "DEL", "CRI", "SHA-256"} <= {*JARGON.findall(annex)}
    assert all(e.name in annex for e in run.candidates.projects if e not in run.selected)


def test_a_programme_has_its_schedule_funds_and_criteria(town, no_analyses):
    every = paper(town, annex=True)
    text = " ".join(every)
    for heading in ("Years", "Schedule", "Funds"):
        assert re.search(rf"(?<!Annex )\d\. {heading}", text)
    for heading in ("Criteria", "What the rules cost"):
        assert re.search(rf"Annex \d+\. {heading}", text)
    assert "Spend by year, against what is available" in every[0]
    # Five years and their total fit across one page.
    spends = " ".join(f"{pot.spend:,.0f}" for pot in town.years)
    assert f"Total {spends} {town.cost:,.0f}" in text


def test_a_table_too_wide_for_the_page_goes_on_below_with_its_names(write_list):
    years = range(2027, 2047)
    rows = [[f"P{n}", f"Bridge {n}", 5, *(10**7 + 100 * y + n for y in years)] for n in (1, 2)]
    file = write_list([["ID", "Project", "Benefit", *(f"Cost {y}" for y in years)], *rows])
    text = " ".join(paper(p.plan(file, budget=10**9), annex=True))
    schedule = text[text.index("Schedule") : text.index("other budgets")]
    assert all(f"{cost:,}" in schedule for row in rows for cost in row[3:])
    assert schedule.count("P2 Bridge 2") > 1


@pytest.mark.slow
def test_300_selected_projects_take_at_most_16_pages(write_list):
    name = "Renewal of the pavement, the lighting and the trees in street number"
    rows = [[n, f"District {n % 18}", f"{name} {n}", 1_000 + n, 5_000 - n] for n in range(320)]
    run = p.plan(write_list([SMALL_LIST[0][:5], *rows]), budget=350_500)
    assert len(run.selected) == 304
    assert len(paper(run)) <= 16


def test_a_table_that_is_cut_short_says_so(tiny, monkeypatch):
    monkeypatch.setattr(pdf, "MOST_ROWS", 1)
    assert "And 1 more, which the workbook lists." in paper(tiny)[-1]


def test_an_approved_plan_says_so_and_a_later_one_shows_its_changes(tiny):
    p.approve("base", note="Minute 14")
    first = paper(tiny)[0]
    assert re.search(r"Approved on \d+ \w+ \d{4} Minute 14 Decision The approved plan funds", first)
    later = " ".join(paper(p.run("base", budget=80)))
    assert "makes 2 changes, and spends 20 less. The benefit goes from 150 to 130." in later
    assert "in A3 IT Wifi 10 30 out A2 IT Laptops 30 50" in later


def test_what_qualifies_a_plan_stands_above_the_recommendation(small, read_as):
    read_as(check=TotalCheck("differs", D(250), D(230), "row 8"))
    run = p.plan(small, budget=100)
    p.change_project("A1", cost=5)
    every = paper(replace(run, result=replace(run.result, status="feasible", bound=D(170))))
    above, _, below = every[0].partition("Recommendation")
    for said in ("Out of date.", "the file says 250", "is not proven best"):
        assert said in above
    assert "of the best possible" in below
    assert all("· Out of date" in page for page in every)


def test_users_text_is_never_markup(write_list):
    rows = [[f"X{n}", name, name, 1, 1] for n, name in enumerate(MARKUP)]
    run = p.plan(write_list([SMALL_LIST[0][:5], *rows]), budget=9)
    p.approve("small", note=MARKUP[1])
    first, *_, last = paper(run, title=MARKUP[0], organisation=MARKUP[3])
    assert all(name in first and name in last for name in MARKUP)
    assert PdfReader("out.pdf").metadata.title == MARKUP[0]


def test_a_character_with_no_font_is_a_warning_and_not_a_silent_box(write_list, cli):
    unassigned = "\U0003fffd"
    file = write_list([SMALL_LIST[0], ["A1", "IT", f"Żółć {unassigned}", 1, 1, 1]])
    assert "Warning: No font" in cli(f"plan {file} --budget 9 -o out.pdf").err
    [page] = pages("out.pdf")
    assert "Some characters are missing." in page
    assert "Żółć" in page


def test_korean_is_set_or_warned_of(write_list):
    name = "노후 상수도관 교체 및 정비 사업 " * 12
    run = p.plan(write_list([SMALL_LIST[0], ["A1", "IT", name, 1, 1, 1]]), budget=9)
    [stored] = p.export(run, "out.pdf")
    is_set = "".join(name.split()) in "".join(pages("out.pdf")[-1].split())
    assert is_set != bool(stored.warnings)


def test_the_heading_is_remembered_and_the_title_belongs_to_its_scenario(tiny, cli):
    cli("export base -o out.csv --title 'Plan for 2027' --organisation Borough --paper Letter")
    assert {"Plan for 2027", "Borough"} <= {*re.findall("Plan for 2027|Borough", paper("base")[0])}
    assert PdfReader("out.pdf").pages[0].mediabox.height == 792
    cli("run lean --from base --budget 80 -o out.pdf")
    assert re.match("Borough .* Budget plan: lean", pages("out.pdf")[0])
    cli("compare base lean -o out.pdf --organisation ''")
    assert re.match(r"\d+ \w+ \d+ Scenarios compared", pages("out.pdf")[0])
    assert "Plan for 2027" in paper("base")[0]


@pytest.mark.parametrize(
    ("flags", "code", "said"),
    [
        ("-o out.pdf --paper a3", 1, 'no paper size "a3"'),
        (f"-o out.pdf --title {'x' * 201}", 1, "the limit is 200"),
        ("--title Plan", 2, "Add -o plan.pdf"),
    ],
)
def test_a_bad_heading_is_refused_before_any_work(small, cli, db, flags, code, said):
    assert said in cli(f"plan {small} --budget 100 {flags}", code=code).err
    assert not db.exists()


def test_other_formats_do_not_load_typst(small):
    blocked = "import sys; sys.modules['typst'] = None"
    command = ("plan", small, "--budget", 100, "-o", "out.xlsx", "-o", "out.html")
    assert finish(start(*command, prelude=blocked))[0] == 0
