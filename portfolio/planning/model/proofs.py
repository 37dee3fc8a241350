"""The solver's proof and rounds, in the planner's units and names."""

from collections.abc import Iterable, Sequence
from itertools import count

from portfolio import solver
from portfolio.domain.results.run import DepartmentProof, Proof
from portfolio.planning.model.integers import for_reading
from portfolio.planning.model.query import Query
from portfolio.solver.solution import Round


def proof_of(query: Query, proof: solver.Proof) -> Proof:
    return _converted(query, proof, query.model.table.departments)


def rounds_of(query: Query, rounds: Sequence[Round]) -> tuple[Proof, ...]:
    """Forced projects are not in a round's bound, as the search leaves them aside."""
    found = []
    for each in rounds:
        blocks = (f"Group {number}" for number in count(1))
        names = query.model.table.departments if each.by_department else blocks
        figures = (each.price, each.price_bound, each.room, each.ranked, each.depth)
        proof = solver.Proof(*figures, with_rules=not each.by_department)
        found.append(_converted(query, proof, names))
    return tuple(found)


def _converted(query: Query, proof: solver.Proof, names: Iterable[str]) -> Proof:
    unit, options = query.goal.unit, query.model.options
    return Proof(
        price=for_reading(proof.price * unit / query.spend.unit),
        price_bound=for_reading(proof.price_bound * unit),
        room=None if proof.room is None else for_reading(proof.room * unit),
        departments=tuple(
            DepartmentProof(name, ranked, None if depth is None else for_reading(depth * unit))
            for name, ranked, depth in zip(names, proof.ranked, proof.depth, strict=False)
        ),
        split_on=tuple(options[place].code for place in proof.split_on),
        with_rules=proof.with_rules,
    )
