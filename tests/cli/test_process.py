"""What only a real process shows: its streams, and the libraries that it loads."""

import json
from pathlib import Path

import pytest

import portfolio as p
from tests.support import finish, start

POLISH = [["Project", "Cost", "Benefit"], ["Żółć 한국어", 1, 1]]
LIST_MODULES = "import atexit, sys; atexit.register(lambda: print(*sys.modules, file=sys.stderr))"


def test_version():
    assert finish(start("--version"))[:2] == (0, f"portfolio {p.__version__}\n")


def test_a_pipe_that_closes_stops_neither_the_run_nor_its_report(small):
    process = start("plan", small, "--budget", 100, "-o", "plan.csv")
    process.stdout.close()
    with process:
        assert (process.stderr.read(), process.wait()) == ("", 0)
    assert Path("plan.csv").exists()


def table_with(text, out):
    """Return the rule under a table's header, and the row that has some text."""
    lines = out.splitlines()
    row = next(at for at, line in enumerate(lines) if text in line)
    return lines[row - 1 : row + 1]


def test_piped_output_is_utf_8_whatever_the_code_page(write_list):
    as_on_windows = (
        "import sys\nfor each in sys.stdout, sys.stderr: each.reconfigure(encoding='cp1252')"
    )
    options = {"prelude": as_on_windows, "env": {"PYTHONIOENCODING": ""}}
    file = write_list([POLISH[0], ["Białołęka", 1, 1]])
    _, out, _ = finish(start("plan", file, "--budget", 1, **options))
    assert len({len(line) for line in table_with("Białołęka", out)}) == 1
    assert "Żoliborz" in finish(start("why", "Żoliborz", **options))[2]


@pytest.mark.parametrize("code_page", ["cp1252", "cp437"])
def test_output_survives_a_windows_code_page(write_list, code_page):
    options = {"env": {"PYTHONIOENCODING": code_page}, "encoding": code_page}
    code, out, _ = finish(start("plan", write_list(POLISH), "--budget", 1, **options))
    assert (code, "\\u017bó" in out) == (0, True)
    assert len({len(line) for line in table_with("\\u017bó", out)}) == 1
    _, out, _ = finish(start("show", "small", "--json", **options))
    assert json.loads(out)["selected"][0]["name"] == POLISH[1][0]


@pytest.mark.parametrize(
    ("command", "unneeded"),
    [
        (["--help"], {"sqlalchemy", "numpy"}),
        (["show", "small"], {"numpy", "alembic", "xlsxwriter", "jinja2"}),
        (["run", "small", "--budget", 90], {"portfolio.solver.rules", "portfolio.solver.general"}),
        (["why", "A1"], {"portfolio.cli.commands.plan", "portfolio.cli.commands.lists"}),
        (["plan", "small.csv", "--budget", 90, "-o", "a.xlsx"], {"scipy", "alembic", "flask"}),
    ],
    ids=lambda each: str(min(each, key=str)),
)
def test_a_command_loads_only_the_libraries_that_it_needs(small, command, unneeded):
    p.plan(small, budget=100)
    code, _, err = finish(start(*command, prelude=LIST_MODULES))
    assert (code, "typer" in err.split(), unneeded & set(err.split())) == (0, True, set())


def test_dataclasses_behave_as_usual_in_a_tuned_process():
    check = """
import dataclasses, inspect, pickle, pytest
from portfolio.cli import startup
startup.tune()

@dataclasses.dataclass(frozen=True, order=True, slots=True)
class Pair:
    first: int
    second: int = dataclasses.field(default=0, compare=False)

class Heir(Pair):
    pass

assert Heir(4).first == 4  # before its parent has ever been made
assert Pair(1, 2) == Pair(1, 3) != Pair(2) > Pair(1) != (1,)
assert len({Pair(1, 2), Pair(1, 3)}) == 1
assert repr(pickle.loads(pickle.dumps(Pair(1, 2)))) == "Pair(first=1, second=2)"
assert [*inspect.signature(Pair).parameters] == ["first", "second"]
pytest.raises(dataclasses.FrozenInstanceError, setattr, Pair(1), "first", 2)
pytest.raises(dataclasses.FrozenInstanceError, delattr, Pair(1), "first")
"""
    assert finish(start("--version", prelude=check))[0] == 0
