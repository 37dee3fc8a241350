"""An exact solver for the modified multiple-choice knapsack problem.

Integer arrays go in and a proven selection comes out. `engine.py` is the place to start reading.
"""

from portfolio.solver.effort import StopSearch
from portfolio.solver.problem import Constraint, Problem
from portfolio.solver.search import shortlist, solve
from portfolio.solver.solution import Proof, Shortlist, Solution, Status

__all__ = [
    "Constraint",
    "Problem",
    "Proof",
    "Shortlist",
    "Solution",
    "Status",
    "StopSearch",
    "shortlist",
    "solve",
]
