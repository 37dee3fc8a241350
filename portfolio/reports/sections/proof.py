"""How a plan was proven, and where its list came from."""

from collections.abc import Iterator

from portfolio.domain.base.text import counted, printable
from portfolio.domain.results.explanations import ReportData
from portfolio.domain.results.run import Proof, Run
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
_IN_ORDER = (
    "In its turn, a project was taken if some plan within the budget and the rules had it together "
    "with all those taken before it. It got the largest award that allowed this, then its best "
    "variant, then its earliest start. Ties went to the cheaper, then to the earlier row.",
    "The plan was checked against the budget and every rule in exact arithmetic.",
)


def remarks(data: ReportData) -> Iterator[Section]:
    """Give the solver's notes on a run."""
    yield Section("Notes", data.run.result.notes, part="findings", opening="")


def caveats(data: ReportData) -> Iterator[Section]:
    """Give the solver's notes on an unproven plan. A proven plan has them in its proof."""
    if data.run.status not in ("optimal", "ranked"):
        yield from remarks(data)


def emergency_stop(data: ReportData) -> Iterator[Section]:
    if data.ran_late:
        yield Section("Cut short", lines=[wording.STOPPED_LATE], part="summary", opening="")


def in_words(data: ReportData) -> Iterator[Section]:
    yield Section("Proof", proof_lines(data.run), opening="")


def sources(data: ReportData) -> Iterator[Section]:
    facts = provenance(data.run)
    yield Section("Provenance", facts=facts, title="Where it came from", part="annex")


def in_full(data: ReportData) -> Iterator[Section]:
    run = data.run
    proof, notes, table = run.result.proof, proof_lines(run), None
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
    yield Section("Proof", notes, table, facts=facts + provenance(run), part="annex")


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


def proof_lines(run: Run) -> list[str]:
    """Say how the plan was proven, for a reader who has not met the method."""
    proof, lines = run.result.proof, []
    if run.result.in_order:
        return [*_IN_ORDER, *run.result.notes]
    if proof is None or run.objective is None or run.bound is None:
        return list(run.result.notes)
    most = wording.of_objective(run, shown(run.bound))
    if proof.split_on:
        large = ", ".join(printable(code) for code in proof.split_on)
        lines.append(f"The search was split into cases, with and without {large}.")
    if run.status != "optimal":
        lines.append(f"The search ended early. It had shown that no plan can give over {most}.")
    else:
        lines += [_ruling_out(run, proof), f"So this plan's {most} is the most there can be."]
    lines.append("The plan was checked against the budget and every rule in exact arithmetic.")
    return [*lines, *run.result.notes]


def _ruling_out(run: Run, proof: Proof) -> str:
    priced = "the budget and each other limit" if proof.with_rules else "the budget"
    opening = f"Putting a price on {priced} shows which choices could be part of a better plan."
    if proof.departments and proof.room is not None:
        ranked = counted(sum(each.ranked for each in proof.departments), "selection")
        return f"{opening} All were ranked ({ranked}), and no combination of them beats this plan."
    if run.result.engine == "milp":
        return f"{opening} A general integer solver (HiGHS) then ruled them all out."
    if proof.with_rules:
        return f"{opening} All that keep the rules were ranked, and none beats this plan."
    return f"{opening} None of the totals that they can add up to beats this plan."
