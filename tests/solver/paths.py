"""Lowered thresholds, without which small problems never reach the solver's rarer paths."""

from contextlib import contextmanager

import pytest

from portfolio.solver import cases, engine, ranking, restricted, search, ties
from portfolio.solver.general import neighbourhoods, second_core
from portfolio.solver.rules import choices, engine as ruled, listing, prices, selections
from portfolio.solver.ties import pooling

FILLING = [(ties, "MANY_TIES", 2), (ties, "QUICK", [4, 8]), (ties, "THOROUGH", [8])]
CAPPED = [(search, "work_cap", lambda projects: 0)]
GROWING = [
    (selections, "FIRST_IN_A_BLOCK", 1),
    (ruled, "FIRST_IN_ALL", 1),
    (listing, "_WORTH_PRUNING", 0),
]
CUT = [*GROWING, (ruled, "FIRST_WIDTH", 2)]

PLAIN = {
    "ranking": [],
    "growing and pruning": [
        (engine, "FIRST_CORE", 1),
        (ranking, "_WORTH_PRUNING", 0),
        (restricted, "_CHEAP_PAIRS", 0),
    ],
    "filling ties": FILLING,
    "splitting on a giant": [
        (engine, "FIRST_CORE", 1),
        (cases, "SPLIT_WORK", -99),
        (cases, "GIANT", 0),
    ],
    "pooling departments": [(ties, "MANY_TIES", 1), (pooling, "MANY_TWINS", 0)],
    "HiGHS after the cap": CAPPED,
    "filling, then HiGHS": FILLING + CAPPED,
}
RULED = {
    "rules": [],
    "rules, growing and pruning": GROWING,
    "rules, cut listings": CUT,
    "rules, aiming first": [(prices, "MANY_PRICES", 0)],
    "rules by HiGHS, nearby first and on two cores": [
        *CAPPED,
        (prices, "MANY_PRICES", 0),
        (neighbourhoods, "FIRST", neighbourhoods.Size(2, 1)),
        (second_core, "HEAD_START", 0),
    ],
    "rules, repriced": [*GROWING, (ruled, "PATIENCE", 0)],
    "rules after filling ties": FILLING,
    "rules by HiGHS": CAPPED,
    "rules by HiGHS, too many to price": [(choices, "MOST_ROWS", 0)],
    "rules by filling, then HiGHS": FILLING + CAPPED,
}


@contextmanager
def forcing(settings):
    with pytest.MonkeyPatch.context() as patch:
        for module, name, value in settings:
            patch.setattr(module, name, value)
        yield
