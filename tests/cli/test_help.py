"""Help is short at first, and whole on request."""

import pkgutil
import re

import pytest
from typer.main import get_command

from portfolio.cli import commands
from portfolio.cli.app import app
from portfolio.domain.rules import KINDS
from tests.support import finish, start

# A kind as a contributor would add it, known to nothing but the list of kinds.
A_NEW_KIND = """
from portfolio.domain.rules import KINDS
KINDS["at-noon"] = type("AtNoon", (KINDS["limit"],), {"kind": "at-noon"})
"""


def explained(page):
    return set(re.findall(r"^  (?:-\w, )?(--[\w-]+)", page, re.M))


def topics(page):
    return re.findall(r"^(\w.*):$", page, re.M)


@pytest.mark.parametrize("name", ["plan", "run"])
def test_help_fits_a_screen_and_names_the_topics_that_it_leaves_out(cli, monkeypatch, name):
    monkeypatch.setenv("COLUMNS", "80")
    short, whole = cli(f"{name} --help").out, cli(f"{name} --help-all").out
    assert len(short.splitlines()) <= 45
    assert explained(short) >= {"--budget", "--picks", "--output", "--help-all"}
    left_out = [each for each in topics(whole) if each not in topics(short)]
    assert "Years and funds" in left_out
    assert [each for each in left_out if f"\n  {each}  " not in short] == []


@pytest.mark.parametrize("name", ["plan", "run", "import", "why", "projects"])
def test_help_all_explains_every_flag(cli, name):
    params = get_command(app).commands[name].params
    flags = {flag for each in params for flag in each.opts if flag.startswith("--")}
    assert explained(cli(f"{name} --help-all").out) >= flags
    assert name not in ("plan", "run") or flags >= {f"--{kind}" for kind in KINDS}


def test_a_short_help_is_whole_already(cli):
    for name in ("", "import", "lists", "lists rename"):
        assert cli(f"{name} --help").out == cli(f"{name} --help-all").out


def test_a_new_kind_of_rule_is_among_the_rules_and_leaves_the_short_help_alone():
    whole = finish(start("plan", "--help-all", prelude=A_NEW_KIND))[1]
    assert "--at-noon" in explained(whole.partition("Rules:")[2].partition("Scores:")[0])
    assert "--at-noon" not in finish(start("plan", "--help", prelude=A_NEW_KIND))[1]


def test_every_module_of_commands_is_offered():
    assert len(commands.NAMES) == len([*pkgutil.iter_modules(commands.__path__)])


def test_a_misspelt_command_gets_a_suggestion(cli):
    assert "Did you mean 'frontier'?" in cli("fronteir", code=2).err
