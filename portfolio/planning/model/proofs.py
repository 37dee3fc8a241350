"""The solver's proof and rounds, in the planner's units and names."""

from collections.abc import Iterable, Sequence
from itertools import count

from portfolio import solver
from portfolio.domain.results.run import DepartmentProof, Proof
from portfolio.planning.model.integers import for_reading
from portfolio.planning.model.query import Question
from portfolio.solver.solution import Round


def proof_of(question: Question, proof: solver.Proof) -> Proof:
    return _converted(question, proof, question.model.listed.departments)


def rounds_of(question: Question, rounds: Sequence[Round]) -> tuple[Proof, ...]:
    """Forced projects are not in a round's bound, as the search leaves them aside."""
    found = []
    for each in rounds:
        blocks = (f"Group {number}" for number in count(1))
        names = question.model.listed.departments if each.by_department else blocks
        figures = (each.price, each.price_bound, each.room, each.ranked, each.depth)
        proof = solver.Proof(*figures, with_rules=not each.by_department)
        found.append(_converted(question, proof, names))
    return tuple(found)


def _converted(question: Question, proof: solver.Proof, names: Iterable[str]) -> Proof:
    unit, options = question.goal.unit, question.model.options
    return Proof(
        price=for_reading(proof.price * unit / question.spend.unit),
        price_bound=for_reading(proof.price_bound * unit),
        room=None if proof.room is None else for_reading(proof.room * unit),
        departments=tuple(
            DepartmentProof(name, ranked, None if depth is None else for_reading(depth * unit))
            for name, ranked, depth in zip(names, proof.ranked, proof.depth, strict=False)
        ),
        split_on=tuple(options[place].code for place in proof.split_on),
        with_rules=proof.with_rules,
    )
