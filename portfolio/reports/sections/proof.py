"""The annex that says how a plan was proven, and where its list came from."""

from portfolio.domain.results.run import Run
from portfolio.reports import wording
from portfolio.reports.cells import moment, shown
from portfolio.reports.document import Section
from portfolio.reports.money import per
from portfolio.reports.tables import column, table_of

_ENGINES = {"ranking": "ranking", "milp": "milp (HiGHS, rechecked in integers)"}
_TERMS = (
    "In the method's terms: at the price ū, each department has a best selection, and any other "
    "falls short of it. Only a selection that falls short by less than CRI could help to beat "
    "this plan. Each department's were ranked down to a shortfall of DEL, which is at least CRI."
)


def proof_section(run: Run) -> Section:
    proof, notes, table = run.result.proof, wording.proof_lines(run), None
    facts = [("Status", f"{run.status} ({wording.STATUS_NAMES[run.status]})")]
    if run.objective is not None:
        facts += [("This plan", shown(run.objective)), ("Bound on any plan", shown(run.bound))]
    if proof and proof.departments and run.status == "optimal":
        each, notes = proof.departments, [*notes, _TERMS]
        facts.append(("Price of the budget (ū)", "{} per {}".format(*per(proof.price))))
        facts.append(("Shortfall to search (CRI)", shown(proof.room)))
        depths = ("all ranked" if one.depth is None else one.depth for one in each)
        table = table_of(
            [
                column("Department", "text", (one.department for one in each)),
                column("Selections ranked", "amount", (one.ranked for one in each)),
                column("Shortfall searched (DEL)", "ratio", depths),
            ]
        )
    return Section("Proof", notes, table, facts=facts + provenance(run), part="annex")


def provenance(run: Run) -> list[tuple[str, str]]:
    check = run.candidates.check
    facts = [("Scenario", f"{run.scenario}, run {run.number}")]
    for source in run.candidates.sources:
        facts += [("File", source.name), ("SHA-256", source.sha256)]
    read_as = (
        f"{field}: {' + '.join(each)}" for field, each in run.candidates.columns.items() if each
    )
    return [
        *facts,
        ("Columns", "; ".join(read_as)),
        *([("Check", wording.check_line(check))] if check.verdict != "none" else []),
        ("List", f"{run.list_name}, version {run.list_version}: {run.list_origin}"),
        ("Solved", f"{moment(run.created)}, in {run.result.seconds:.3f} s"),
        ("Engine", _ENGINES[run.result.engine]),
        ("Program", f"Portfolio {run.program_version}"),
    ]
