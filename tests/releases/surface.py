"""Describe the public surface of the Portfolio that Python imports, as facts of the form "A: B".

To record a release, add to `documented.py` what the docs newly promise, and run this in its
checkout. It writes tests/releases/VERSION.txt:

    python -m tests.releases.surface
"""

import contextlib
import io
import json
import re
import shlex
import tempfile
from itertools import groupby
from pathlib import Path

from typer import Context
from typer.main import get_command

import portfolio
from portfolio.cli import exit_code
from portfolio.cli.app import app
from portfolio.web.app import create_app
from tests.releases.documented import missing_from, promised, subject
from tests.releases.python_facts import python_facts
from tests.support import ROOT

FOLDER = Path(__file__).parent
LIST = """ID,Department,Project,Cost,Benefit,Staff
A1,IT,Servers,60,80,3
A2,IT,Laptops,30,50,1
A3,IT,Wifi,10,30,1
B1,Sales,Portal,70,100,4
B2,Sales,Fair,40,45,1
B3,Sales,Samples,20,25,0
"""
PROGRAMME = """ID,Department,Project,Variant,Cost 2027,Cost 2028,Need,Support
R1,Roads,Bridge,Repair,30,10,3,2
R1,Roads,Bridge,Replace,50,30,5,4
R2,Roads,Junction,,40,0,4,4
P1,Parks,Pool,,30,0,2,5
P2,Parks,Trees,,10,10,3,1
"""
CITY = """ID,Department,Project,Cost 2027,Cost 2028,Cost 2029,Benefit,Upkeep,Grant
R1,Roads,Bridge,30,20,0,90,2,50%
R2,Roads,Junction,20,0,0,50,1,
P1,Parks,Pool,0,30,10,60,4,
P2,Parks,Trees,60,10,0,20,0,
"""
APPLICATIONS = """ID,Area,Project,Cost
G1,North,Choir,40
G2,North,Garden,60
G3,South,Library,50
G4,South,Market,30
"""
REVIEWS = """ID,Reviewer,Need,Impact
G1,Ann,5,5
G1,Bob,4,5
G2,Ann,4,3
G2,Bob,COI,COI
G3,Ann,3,4
G3,Bob,5,2
G4,Ann,1,2
G4,Bob,2,2
"""
FILES = {
    "list.csv": LIST,
    "odd.csv": LIST.replace("60", "TBD"),
    "blank.csv": LIST.replace("80", ""),
    "town.csv": PROGRAMME,
    "city.csv": CITY,
    "grants.csv": APPLICATIONS,
    "scores.csv": REVIEWS,
}
# Each runs with --json, on what those before it have left.
COMMANDS = """
import list.csv --dry-run
import odd.csv --list odd
import odd.csv --list odd --skip-invalid
lists delete odd --yes
plan list.csv --budget 100 --picks 1 --name base -o plan.csv
plan list.csv --budget 29 --picks 1 --name poor
plan list.csv
plan list.csv --budget lots
plan missing.csv --budget 100
plan list.csv --budget 100 --maximize joy
run base --exclude B3
run lean --from base --budget 80 --limit Staff=9
run unknown
show base
show base --run 9
show poor
why base A1
why base A2
why base B3
why base Z9
why poor A1
frontier base --points 3
alternatives base --top 2
compare base lean
compare base
compare
import list.csv --dry-run --explain
run base --trace
review base --draft lean@1
review lean --draft base@1 --changes 0
review base
reserve base --at -10% --at +10%
reserve base --at 90=30% --at 110=70%
reserve poor
risk base --vary cost=-10%..30% --draws 5
risk base --vary joy=10%
approve base --note Agreed
run base --budget 80 --near approved --max-changes 2 --draft lean@1
scenarios restore base --run 1
approve base --withdraw
approve poor
export base -o plan.json
export base -o plan.doc
reports
reports write 1 -o again.csv
budgets set FY27 5M
budgets
budgets list
budgets rename FY27 FY28
budgets remove FY28 --yes
departments set IT --picks 1..2 --max-spend 90
departments
departments clear IT
projects add Van --id C1 --department Sales --cost 5 --benefit 6
projects set C1 --cost 7
projects
projects remove C1
lists
lists versions
lists rename list 2027
lists delete 2027 --yes
scenarios
scenarios runs base
scenarios rename lean thin
scenarios delete thin --yes
template template.xlsx
backup copy.db
plan town.csv --weight Need=2 --weight Support=1 --year-budget 70 --delay 1 --fund General=140
run late --from town --start R2=2028
why town R1
alternatives town --top 3
compare town late
review town --draft late@1
risk town --vary cost=20% --vary weights=20% --draws 5
fly
import blank.csv --blank Benefit=zero --dry-run
plan list.csv --list options --budget 80 --budget 100 --at-least Staff=3 --within 1%
export options --into list.csv -o marked.csv
export options -o brief.xlsx --brief
projects set A1 --cost 61 --list options
lists restore options 1
plan city.csv --fund General@*=30 --fund Grant@2027=20 --fund-for Grant=Roads --carry-over
run city --delay 1 --inflation 4% --running-cost Upkeep=7
why city P2
roll city -o early.xlsx
approve city
roll city -o next.xlsx
plan next.xlsx --list city --name next --near approved --max-changes 0
projects set R1 --set Spent=35 --list city
run next --status Status --spent Spent
compare city next
plan grants.csv scores.csv --reviews scores.csv --weight Need=2 --weight Impact=1 --budget 85
run grants --partial 50% --step 10
run ranked --from grants --in-order benefit
run stopped --from ranked --no-skipping --drop partial --drop step
why ranked G4
reserve ranked --at +10%
frontier ranked --points 2
compare grants ranked
"""
# Each is asked for after the commands, as a bookmark would be.
PAGES = """
/
/new?list=town
/list?name=town
/reports
/compare?name=town&name=late
/scenario?name=town
/scenario?name=town&run=1
/scenario?name=town&run=9
/scenario?name=unknown
/scenario/projects?name=town
/scenario/rules?name=town
/scenario/history?name=town
/scenario/why?name=town&project=R2
/scenario/frontier?name=town&points=2&from=100&to=140
/scenario/alternatives?name=town&top=2
/scenario/reserve?name=town&at=-10%25
/scenario/review?name=town&draft=late@1&steps=1
/scenario/risk?name=town&cost=10%25&draws=2
/template.xlsx
/scenario?name=next
/scenario?name=ranked
/compare?name=city&name=next
"""


def facts(recorded_paths=()):
    commands = _flags("portfolio", get_command(app))
    return {*python_facts(recorded_paths), *commands, *_outcomes(), *_addresses()}


def records():
    files = sorted(FOLDER.glob("*.txt"))
    return {file.stem: unfolded(file.read_text("utf-8").splitlines()) for file in files}


def record():
    if missing := missing_from((ROOT / "docs" / "python-api.md").read_text("utf-8")):
        raise SystemExit(f"The docs do not name these: {', '.join(missing)}")
    file = FOLDER / f"{portfolio.__version__}.txt"
    earlier = {fact for release, own in records().items() if release != file.stem for fact in own}
    kept = promised(facts({subject(fact) for fact in earlier}), earlier)
    file.write_text("".join(f"{line}\n" for line in folded(kept)), "utf-8", newline="\n")


def folded(found):
    """Put the facts about one thing on one line."""
    pairs = sorted(fact.split(": ", 1) for fact in found)
    for thing, own in groupby(pairs, key=lambda pair: pair[0]):
        yield f"{thing}: {'; '.join(detail for _, detail in own)}"


def unfolded(lines):
    pairs = (line.split(": ", 1) for line in lines)
    return {f"{thing}: {each}" for thing, details in pairs for each in details.split("; ")}


def _flags(name, command):
    yield f"commands: {name}"
    arguments = [each for each in command.params if each.param_type_name == "argument"]
    for each in (each for each in command.params if each not in arguments):
        for flag in each.opts:
            yield f"flags of {name}: {flag}{'' if each.is_flag else ' VALUE'}"
            if each.multiple:
                yield f"flags of {name}: {flag} repeats"
            if each.required:
                yield f"required by {name}: {flag}"
    for place, each in enumerate(arguments):
        yield f"arguments of {name}: #{place}"
        if each.nargs != 1:  # it fills the next place too, as `why` once had two arguments
            yield from (f"arguments of {name}: #{e}" for e in (place + 1, f"{place} repeats"))
        if each.required:
            yield f"required by {name}: #{place}"
    if hasattr(command, "list_commands"):  # a group is asked, as it may load its commands late
        context = Context(command)
        for child in command.list_commands(context):
            yield from _flags(f"{name} {child}", command.get_command(context, child))


def _outcomes():
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for name, text in FILES.items():
            Path(name).write_text(text)
        for line in COMMANDS.strip().splitlines():
            out = io.StringIO()
            with contextlib.redirect_stdout(out), contextlib.redirect_stderr(io.StringIO()):
                code = exit_code([*shlex.split(line), "--json", "--db", "surface.db"])
            yield f"exit code of {line}: {code}"
            command = re.match(r"[a-z]+( (set|add|rename|remove|delete|runs|versions))?", line)[0]
            yield from (
                f"JSON of {command}: {e}" for e in _keys(json.loads(out.getvalue() or "{}"))
            )
        client = create_app(str(Path("surface.db").resolve())).test_client()
        for address in PAGES.split():
            with client.get(address, follow_redirects=True) as response:
                yield f"status of {address}: {response.status_code}"


def _keys(value, path=""):
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _keys(inner, f"{path}.{key}")
    elif isinstance(value, list):
        for inner in value:
            yield from _keys(inner, f"{path}[]")
    yield from filter(None, [path])
    if path and value is not None:
        yield f"{path} is {type(value).__name__}"


def _addresses():
    for rule in create_app(None).url_map.iter_rules():
        address = re.sub(r"<[^>]*>", "<>", rule.rule)
        yield from (f"address {address}: {method}" for method in rule.methods & {"GET", "POST"})


if __name__ == "__main__":
    record()
