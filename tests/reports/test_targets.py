"""Where a report is written, and what is kept of it."""

import shutil
from pathlib import Path

import pytest

import portfolio as p
from portfolio.reports.render.xlsx import workbook
from tests.support import SMALL_LIST

pytestmark = pytest.mark.usefixtures("no_analyses")


def test_a_stored_report_comes_back_byte_for_byte(tiny):
    [stored] = p.export("base", "plan.xlsx")
    p.run("base", budget=50)
    p.write_report(stored.id, "again.xlsx")
    assert Path("again.xlsx").read_bytes() == Path("plan.xlsx").read_bytes()
    with pytest.raises(p.InputError, match=r"ends in \.xlsx"):
        p.write_report(stored.id, "again.csv")


def test_a_report_never_overwrites_an_input(small, write_list, cli):
    before = Path(small).read_bytes()
    assert "input file" in cli(f"plan {small} --budget 100 -o ./{small}", code=1).err
    table = write_list([["Department", "Picks"], ["IT", 1]], "picks.csv")
    p.plan(small, budget=100, departments=table)
    shutil.copy(small, "moved.csv")
    for target in (small, table, "moved.csv"):
        with pytest.raises(p.InputError, match="input file"):
            p.export("small", target)
    assert Path(small).read_bytes() == before
    write_list(SMALL_LIST[:3])  # revised since, but still the list
    with pytest.raises(p.InputError, match="input file"):
        p.export("small", small)


@pytest.mark.parametrize("trouble", ["read-only", "open in Excel"])
def test_a_target_that_cannot_be_written_keeps_the_run_and_the_old_file(small, cli, trouble):
    target = Path("plan.xlsx")
    target.write_text("old")
    if trouble == "read-only":
        target.chmod(0o444)
    else:
        Path("~$plan.xlsx").touch()
    err = cli(f"plan {small} --budget 100 -o plan.xlsx -o plan.csv", code=1).err
    assert trouble in err
    assert "portfolio reports write 1" in err
    assert (target.read_text(), p.show("small").status) == ("old", "optimal")
    assert Path("plan.csv").exists()
    assert not list(Path().glob(".portfolio-*"))


@pytest.mark.parametrize("target", ["plan.doc", "nowhere/plan.xlsx"])
def test_a_bad_target_is_refused_before_anything_is_stored(small, cli, db, target):
    assert Path(target).name in cli(f"plan {small} --budget 100 -o {target}", code=1).err
    assert not db.exists()


def test_more_rows_than_a_sheet_holds_are_refused_not_cut(tiny, monkeypatch):
    monkeypatch.setattr(workbook, "_MOST_ROWS", 5)
    with pytest.raises(p.InputError, match=r"Export \.csv"):
        p.export(tiny, "plan.xlsx")
