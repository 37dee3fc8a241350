"""The method's rounds as terminal text, in the paper's terms."""

from portfolio.cli.layout import table_lines
from portfolio.domain.results.run import Proof, Run
from portfolio.reports.cells import shown
from portfolio.reports.tables import column, table_of
from portfolio.reports.wording import proof_lines


def trace_lines(run: Run) -> list[str]:
    lines = []
    for number, each in enumerate(run.result.rounds or (), 1):
        lines += [*_round_lines(number, each), ""]
    if not lines:
        lines.append("No round of ranking was needed.")
    return [*lines, *(each for each in proof_lines(run) if each not in run.result.notes)]


def _round_lines(number: int, proof: Proof) -> list[str]:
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
    return [head, *(f"  {line}" for line in table_lines(table))] if own else [head]
