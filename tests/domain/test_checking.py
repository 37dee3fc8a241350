"""The exact check, at the very edge of each rule."""

from decimal import Decimal

import pytest

import portfolio as p
from portfolio.domain.lists.option import Option
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.verify import is_valid, keeps_rules

CENT = Decimal("0.01")
COST = Decimal("123456789012345678901234.56")
A = Option.of(p.Project("A", "IT", "a", COST, extra={"Staff": Decimal(2)}))
B = Option.of(p.Project("B", "IT", "b", CENT))
C = Option.of(p.Project("C", "Sales", "c", Decimal(5)))
LISTED = ProjectList((A, B, C), extra_columns=("Staff",))


def test_one_cent_over_the_budget_is_over():
    assert is_valid(LISTED, COST, [], [A])
    assert not is_valid(LISTED, COST, [], [A, B])


def test_a_project_counts_once():
    assert not keeps_rules(LISTED, COST, [], [B, B])


@pytest.mark.parametrize(
    ("rules", "good", "bad"),
    [
        ([p.Picks(1, 1)], [A, C], [A]),
        ([p.Picks(1, 1), p.Picks(2, 2, "IT")], [A, B, C], [A, C]),
        ([p.Force("A")], [A], [B]),
        ([p.Exclude("A")], [B], [A]),
        ([p.MinSpend("IT", COST + CENT)], [A, B], [A, C]),
        ([p.MaxSpend("IT", COST)], [A, C], [A, B]),
        ([p.Limit("Staff", Decimal("1.99"))], [B, C], [A]),
        ([p.Requires("A", "C")], [C], [A]),
        ([p.AtMostOne(("A", "B"))], [A, C], [A, B]),
        ([p.Together(("A", "B", "C"))], [], [A, B]),
    ],
    ids=lambda value: getattr(value and value[-1], "kind", ""),
)
def test_each_rule(rules, good, bad):
    assert keeps_rules(LISTED, COST, rules, good)
    assert not keeps_rules(LISTED, COST, rules, bad)
