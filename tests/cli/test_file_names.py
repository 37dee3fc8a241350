"""Names of files on Windows: what is expanded, and what cannot be written."""

from pathlib import Path
from types import SimpleNamespace

import pytest

import portfolio as p
from portfolio.cli import file_names
from portfolio.planning.output import targets
from tests.support import SMALL_LIST, finish, start


@pytest.fixture
def on_windows(monkeypatch):
    for module in (file_names, targets):
        monkeypatch.setattr(module, "sys", SimpleNamespace(platform="win32"))


def test_a_wildcard_finds_the_lists(on_windows, cli, write_list):
    write_list(SMALL_LIST[:4], "[2027] IT.csv")
    write_list([SMALL_LIST[0], *SMALL_LIST[4:]], "[2027] Sales.csv")
    assert cli("import '[2027] *.csv' --list both --json").json["projects"] == 6
    assert "no*.csv: there is no such file" in cli("import no*.csv", code=1).err


def test_brackets_in_a_name_are_no_pattern(on_windows, cli, write_list):
    write_list(SMALL_LIST[:3], "list1.csv")
    assert "no such file" in cli("import list[1].csv", code=1).err
    assert cli(f"import {write_list(name='list[1].csv')} --json").json["projects"] == 6


def test_the_home_folder_and_variables_are_filled_in(on_windows, cli, small, monkeypatch):
    (home := Path("home").absolute()).mkdir()
    for name in ("HOME", "USERPROFILE", "PLANS"):
        monkeypatch.setenv(name, str(home))
    cli("plan small.csv --budget 100 --db $PLANS/a.db --into sm*.csv -o ~/b.csv -o ~c.csv")
    assert sorted(each.name for each in home.iterdir()) == ["a.db", "b.csv"]
    assert Path("~c.csv").exists()


@pytest.mark.parametrize("name", ["sm*", "US$$ 5%% %OS%", "~"])
def test_a_value_that_is_no_file_arrives_as_typed(small, name):
    # Typer looks at os.name. The rest of the process must still see the real one.
    as_on_windows = "import os, types, typer.core\n"
    as_on_windows += "typer.core.os = types.SimpleNamespace(**vars(os) | {'name': 'nt'})"
    assert finish(start("budgets", "set", name, 5, prelude=as_on_windows))[0] == 0
    assert [each.name for each in p.all_budgets()] == [name]


@pytest.mark.parametrize(
    ("name", "fault"),
    [("plan 10:30.csv", "have : in"), ("why?.csv", "have ? in"), ("con.csv", "CON is the name")],
)
def test_a_name_that_windows_cannot_have_is_refused_first(on_windows, cli, small, name, fault):
    assert fault in cli(f"plan {small} --budget 100 -o '{name}'", code=1).err
    assert [each.name for each in Path().iterdir()] == [small]
