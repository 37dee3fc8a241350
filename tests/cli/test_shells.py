"""What we advise can be pasted into Windows PowerShell 5.1, as into a POSIX shell."""

import re
import shlex

import pytest

from portfolio.domain.base.question_text import pasteable
from tests.support import ROOT


@pytest.mark.parametrize(
    ("flags", "typed"),
    [
        (["--decimal", ","], '--decimal ","'),
        (["--together", "A,B"], '--together "A,B"'),
        (["--zero", ""], "--zero="),
        (["--near", "base@2", "--unit", "@"], '--near base@2 --unit "@"'),
        (["--db", r"C:\My plans\a.db"], r'--db "C:\My plans\a.db"'),
        (["--column", "cost=Mayor's ask ($)"], "--column 'cost=Mayor''s ask ($)'"),
        (["--column", "cost=“Ask”"], "--column 'cost=“Ask”'"),
        (["--force", '6" pipe'], r"""--force '6\" pipe'"""),
    ],
)
def test_advice_on_windows_is_quoted_for_powershell(monkeypatch, flags, typed):
    monkeypatch.setattr("sys.platform", "win32")
    assert pasteable(flags) == typed


def test_a_blank_value_reaches_the_command_as_advised(cli, write_list):
    file = write_list([["Project", "Cost", "Benefit"], ["A", 5, 1], ["B", 6, ""], ["C", 7, 2]])
    assert cli(f"import {file} {pasteable(['--zero', ''])} --json").json["projects"] == 3


@pytest.mark.parametrize(
    ("split", "meant"),
    [
        ("--together A1 B1", "A1,B1"),
        ("--limit Staff=5 000 000", "Staff=5,000,000"),
        ("--force New roof 2", "New roof 2"),
    ],
)
def test_a_value_that_a_shell_split_is_put_together_again(cli, split, meant):
    advice = cli(f"run base {split}", code=2).err.split("Try: ")[1]
    assert shlex.split(advice)[-1] == meant


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))], ids=lambda page: page.name
)
def test_no_page_advises_a_value_that_powershell_would_change(page):
    examples = re.findall(r"`(--[^`\n]*)`|\bportfolio ([^`\n]*--[^`\n]*)", page.read_text("utf-8"))
    for example in map("".join, examples):
        unquoted = re.sub(r"\"[^\"$]+\"|'[^']+'|\bA,B(,C)?\b|\\\|", "x", example)
        assert not re.search(r'--[a-z-]+ (\S*[,$<>(]|@|"")', unquoted), example
