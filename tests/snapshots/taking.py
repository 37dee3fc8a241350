"""Take a sample through a planner's questions, in the terminal, as JSON and as HTML."""

import contextlib
import io
import json
import os
import shlex
import shutil
import tempfile
from pathlib import Path
from unittest import mock

from portfolio.cli import exit_code
from portfolio.web.app import create_app
from tests.snapshots.readable import folded_json, outline, steady
from tests.support import ROOT

FOLDER = Path(__file__).parent
SAMPLES = {
    "projects": {
        "settings": "--budget 5M --picks 2",
        "project": "IT-04",
        "impossible": "--force IT-04 --max-spend IT=100k",
    },
    "town": {"settings": "", "project": "RD-03", "impossible": "--year-budget 2027=900k"},
}
# A name, a command, and the address of the page that answers the same question.
STEPS = (
    ("plan", "plan {sample}.xlsx {settings} --name base -o report.html", "/scenario?name=base"),
    ("why", "why base {project}", "/scenario/why?name=base&project={project}"),
    ("frontier", "frontier base --points 3", "/scenario/frontier?name=base&points=3"),
    ("alternatives", "alternatives base --top 3", "/scenario/alternatives?name=base&top=3"),
    ("run", "run lean --from base --budget -10%", None),
    ("compare", "compare base lean -o report.html", "/compare?name=base&name=lean"),
    (
        "reserve",
        "reserve base --at -10% --at +10%",
        "/scenario/reserve?name=base&at=-10%25+%2B10%25",
    ),
    (
        "review",
        "review lean --draft base@1 --changes 2",
        "/scenario/review?name=lean&draft=base@1&steps=2",
    ),
    (
        "risk",
        "risk base --vary cost=-10%..30% --draws 4",
        "/scenario/risk?name=base&cost=-10%25..30%25&benefit=&weights=&draws=4",
    ),
    ("conflict", "run tight --from base {impossible}", "/scenario?name=tight"),
)
_WORKING = "data-again="


def take(sample):
    """Return the text of each of a sample's snapshots, by its file's name."""
    taken, words = {}, SAMPLES[sample] | {"sample": sample}
    with _scratch_folder():
        shutil.copy(ROOT / "sample_data" / f"{sample}.xlsx", ".")
        client = create_app(os.environ["PORTFOLIO_DB"]).test_client()
        for name, command, address in STEPS:
            arguments = shlex.split(command.format(**words))
            taken[f"{name}.terminal.txt"] = _transcript(arguments)
            if (report := Path("report.html")).exists():
                taken[f"{name}.report.txt"] = outline(report.read_text("utf-8"))
                report.unlink()
            taken[f"{name}.json"] = _as_json(arguments)
            if address:
                taken[f"{name}.page.txt"] = _page(client, address.format(**words))
    return {name: steady(text) for name, text in taken.items()}


def _transcript(arguments):
    shown = io.StringIO()
    with contextlib.redirect_stdout(shown), contextlib.redirect_stderr(shown):
        code = exit_code(arguments)
    return f"$ portfolio {shlex.join(arguments)}\n{shown.getvalue()}[exit {code}]\n"


def _as_json(arguments):
    """A command that stores a run is not repeated: `show` has the same object."""
    if arguments[0] in ("plan", "run"):
        arguments = ["show", arguments[1] if arguments[0] == "run" else "base"]
    elif "-o" in arguments:
        arguments = arguments[: arguments.index("-o")]
    shown = io.StringIO()
    with contextlib.redirect_stdout(shown), contextlib.redirect_stderr(io.StringIO()):
        exit_code([*arguments, "--json"])
    return folded_json(json.loads(shown.getvalue())) + "\n"


def _page(client, address):
    response = client.get(address)
    while _WORKING in response.text:  # each request waits a little for the answer
        response = client.get(address)
    return f"GET {address}: {response.status_code}\n{outline(response.text)}"


@contextlib.contextmanager
def _scratch_folder():
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        database = str(Path(folder, "portfolio.db"))
        with mock.patch.dict(os.environ, PORTFOLIO_DB=database, PORTFOLIO_DEBUG="1", COLUMNS="110"):
            yield
