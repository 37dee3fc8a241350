"""What a list's next version reports, and when there is none."""

import json
import shutil
from pathlib import Path

import pytest

import portfolio as p
from portfolio.cli import exit_code
from tests.importing.files import xlsx

PROJECTS = "ID|Project|2027|2028|Benefit|Must / A|Roof|10|5|9| / B|Lift|0|20|3|"
FUNDS = "Fund|Amount / General|{} / Grant|10"
RULES = "Rule|Value / budget|{} / year-budget|2027={}"


def programme(general=4000, budget=50, first_year=30, projects=PROJECTS):
    sheets = {"Projects": projects, "Funds": FUNDS.format(general)}
    return xlsx(sheets | {"Rules": RULES.format(budget, first_year)}, name="town.xlsx")


def settings_of(imported):
    return {
        each.kind: (each.before and each.before.text, each.after and each.after.text)
        for each in imported.changes.settings
    }


def test_an_update_reports_funds_years_and_rules(db):
    p.import_list(programme())
    longer = "ID|Project|2027|2028|2029|Benefit|Must / A|Roof|10|5||9|yes / B|Lift|0|19|1|3|"
    assert settings_of(p.import_list(programme(2000, 45, 15, longer))) == {
        "years": ("2027, 2028", "2027, 2028, 2029"),
        "budget": ("50", "45"),
        "fund": ("General=4000", "General=2000"),
        "year-budget": ("2027=30", "2027=15"),
        "force": (None, "A"),
    }


def test_the_terminal_and_json_show_a_changed_fund(db, capsys):
    p.import_list(programme())
    Path("town.xlsx").write_bytes(programme(2000).content)
    assert exit_code(["import", "town.xlsx", "--dry-run"]) == 0
    [line] = [each for each in capsys.readouterr().out.splitlines() if "Fund:" in each]
    assert line.index("2,000") < line.index("(was:") < line.index("4,000")
    assert exit_code(["import", "town.xlsx", "--json"]) == 0
    told = json.loads(capsys.readouterr().out)
    assert told["changes"] == {"added": [], "removed": [], "changed": []}
    assert told["changed_settings"] == [
        {"kind": "fund", "before": "General=4000", "after": "General=2000"}
    ]


def test_a_rule_that_a_department_keeps_is_no_change(small):
    p.import_list(small)
    assert settings_of(p.set_department("IT", picks=1)) == {"picks": (None, "IT=1")}
    assert p.import_list(small).changes.settings == ()


def test_the_same_file_makes_no_new_version_under_any_name(small):
    assert not p.import_list(small, list_name="mine").unchanged
    copy = shutil.copy(small, f"copy{Path(small).suffix}")
    for file, dry_run in ((small, True), (small, False), (copy, False)):
        again = p.import_list(file, list_name="mine", dry_run=dry_run)
        assert (again.unchanged, again.list.version) == (True, 1)
    assert len(p.list_versions()) == 1


def test_remembered_answers_read_the_same_file_as_the_same_version(small):
    p.import_list(small, reading=p.Reading(rows={"2": "skip"}, columns={"cost": "Staff"}))
    assert p.import_list(small).unchanged


def test_the_same_file_makes_a_version_after_a_correction_or_with_another_answer(small):
    p.import_list(small)
    p.change_project("A1", cost=61)
    assert p.import_list(small).changes.changed == ("A1",)
    assert settings_of(p.import_list(small, reading=p.Reading(unit="£"))) == {"unit": (None, "£")}
    assert len(p.list_versions()) == 4


def test_an_earlier_version_is_brought_back_with_its_rules(db):
    p.import_list(programme())
    before = p.projects()
    [late] = p.add_project("Door", cost=1, benefit=1, columns={"2027": 1}).changes.added
    p.import_list(programme(2000))
    restored = p.restore_list("town", 1)
    assert (restored.list.version, restored.list.origin) == (4, "brought back version 1")
    assert settings_of(restored) == {"fund": ("General=2000", "General=4000")}
    assert p.projects() == before
    with pytest.raises(p.InputError, match="already as it was"):
        p.restore_list("town", 1)
    with pytest.raises(p.InputError, match="version"):
        p.restore_list("town", 9)
    assert p.add_project("Gate", cost=1, benefit=1, columns={"2027": 1}).changes.added != (late,)
