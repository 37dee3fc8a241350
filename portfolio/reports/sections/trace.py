"""The method's rounds, in the terms of its paper."""

from collections.abc import Iterator

from portfolio.domain.results.explanations import ReportData
from portfolio.domain.results.run import Proof
from portfolio.reports.cells import shown
from portfolio.reports.document import Section
from portfolio.reports.sections.proof import proof_lines
from portfolio.reports.tables import column, table_of


def sections(data: ReportData) -> Iterator[Section]:
    run = data.run
    if run.result.rounds is None:
        return
    for number, each in enumerate(run.result.rounds, 1):
        yield _round(number, each)
    said = ["No round of ranking was needed."] * (not run.result.rounds)
    said += [each for each in proof_lines(run) if each not in run.result.notes]
    yield Section("Proof", said, opening="")


def _round(number: int, proof: Proof) -> Section:
    room = "unknown, with no plan yet" if proof.room is None else shown(proof.room)
    head = (
        f"Round {number}{', with the rules priced' if proof.with_rules else ''}: "
        f"ū = {proof.price:f}, L(ū) = {shown(proof.price_bound)}, CRI = {room}"
    )
    own = proof.departments
    depths = ("all listed" if each.depth is None else each.depth for each in own)
    is_deep = (e.depth is None or (proof.room is not None and e.depth >= proof.room) for e in own)
    table = table_of(
        [
            column(
                "Group" if proof.with_rules else "Department", "text", (e.department for e in own)
            ),
            column("K", "amount", (each.ranked for each in own)),
            column("DEL", "amount", depths),
            column("DEL >= CRI", "text", ("yes" if each else "no" for each in is_deep)),
        ]
    )
    return (
        Section("Round", table=table, opening=head) if own else Section("Round", [head], opening="")
    )
