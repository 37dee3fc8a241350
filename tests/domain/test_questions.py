"""Choices: how they read as text, and how they change a reading."""

import ast
import re
import shlex
from decimal import Decimal as D

import pytest

from portfolio import Choice, InputError, NoPlanError, Question, Reading
from portfolio.domain.base.question_text import pasteable
from portfolio.domain.imports.reading import with_flags
from tests.support import ROOT


def test_an_error_reads_as_its_problem_and_flags_to_paste():
    options = (
        Choice('"Request"', ("--column", "cost=Request")),
        Choice("The approved sum", ("--column", "cost=D"), ("1", "2", "3", "4"), D(1200)),
        Choice("See the lists", (), command=("lists",)),
    )
    error = InputError("a.csv: which is the cost?", questions=[Question("which is", options)])
    assert str(error).splitlines() == [
        "a.csv: which is the cost?",
        '  --column "cost=Request"',
        '  --column "cost=D"        (The approved sum; e.g. 1 | 2 | 3; total 1,200)',
        "  portfolio lists          (See the lists)",
    ]


def test_errors_are_still_made_from_plain_text():
    assert (str(InputError("text")), InputError("text").questions) == ("text", ())
    assert (str(NoPlanError("none", False)), NoPlanError("none", False).proven) == ("none", False)


@pytest.mark.parametrize("value", ["cost=Cost ($)", 'cost=5" pipe', "Parks!14=skip", "cost=`id`"])
def test_flags_come_back_whole_from_a_shell(monkeypatch, value):
    monkeypatch.setattr("sys.platform", "linux")  # test_shells.py has the quoting for Windows
    assert shlex.split(pasteable(["--column", value])) == ["--column", value]


def test_a_choice_adds_to_a_reading_as_on_the_command_line():
    reading = Reading(sheets="A", columns={"Cost": "2027", "benefit": ""}, rows={"3": "skip"})
    flags = """--sheet B --column cost=2028 --column benefit=a=b --column id= --row 2..9=part
        --row 3=project --row x=y!4=skip --join S --zero N/A --unit $ --unit £ --afresh"""
    answered = reading.with_choice(Choice("all", tuple(flags.split())))
    assert answered == Reading(
        sheets=("A", "B"),
        columns={"cost": ["2027", "2028"], "benefit": ["a=b"], "id": ""},
        rows={"2..9": "part", "3": "project", "x=y!4": "skip"},
        joins=("S",),
        zeros=("N/A",),
        unit="£",
        afresh=True,
    )
    assert list(answered.rows)[:2] == ["2..9", "3"]  # the later answer comes later, and wins


def test_what_cannot_join_a_reading_is_refused():
    with pytest.raises(InputError, match="Write ROW=ROLE"):
        with_flags(Reading(), ["--row", "14"])
    with pytest.raises(ValueError, match="not a reading flag"):
        Reading().with_choice(Choice("Count", ("--maximize", "count")))
    with pytest.raises(ValueError, match="needs a value"):
        Reading().with_choice(Choice("Cells", ("--range", "CELLS"), placeholder="CELLS"))


@pytest.mark.parametrize("package", ["domain", "store", "planning", "reports", "web"])
def test_no_sentence_outside_the_command_line_names_a_flag_or_a_command(package):
    for path in (ROOT / "portfolio" / package).rglob("*.py"):
        nodes = list(ast.walk(ast.parse(path.read_text("utf-8"))))
        docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
        texts = [n.value for n in nodes if isinstance(n, ast.Constant) and n not in docstrings]
        assert [text for text in texts if re.search(r' --[a-z]|"portfolio ', str(text))] == [], path
