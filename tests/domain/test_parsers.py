"""Amounts, picks and rules as typed: a right value or our own error."""

from contextlib import suppress
from decimal import Decimal

import pytest
from hypothesis import given, strategies as st

from portfolio import AtMostOne, InputError, Limit, MaxSpend, Picks, Requires, Together
from portfolio.domain.base.amounts import grouped, in_range, parse_amount, plain
from portfolio.domain.rules import KINDS
from portfolio.domain.rules.picks import parse_picks
from portfolio.domain.rules.syntax import parse_rule

near_syntax = st.text("0123456789.,-+ekmM$€ _'=:\"ITx٣\n", max_size=14) | st.text(max_size=20)
amounts = st.decimals(-(10**20), 10**20, places=6)
names = st.text(st.characters(categories=["L", "N", "P", "Zs"]), min_size=1, max_size=8).filter(
    lambda name: name == name.strip()
)


@pytest.mark.parametrize(
    ("typed", "amount"),
    [
        ("5M", "5000000"),
        ("5,000,000", "5000000"),
        ("$5m", "5000000"),
        ("750k", "750000"),
        ("1.2bn", "1200000000"),
        ("€ 1 250 000.50", "1250000.5"),
        ("32277859.93", "32277859.93"),
        ("-20", "-20"),
        (0.1, "0.1"),
    ],
)
def test_amounts_are_read_as_people_type_them(typed, amount):
    assert parse_amount(typed) == Decimal(amount)


@pytest.mark.parametrize(
    "typed",
    ["", "five", "1,5", "0,500", "5.000.000", "nan", "inf", "1e999999", "1e-999", "9" * 5000],
)
def test_what_is_no_amount_or_out_of_range_is_refused(typed):
    with pytest.raises(InputError):
        parse_amount(typed)


@given(amounts)
def test_an_amount_survives_being_shown_and_typed_again(amount):
    assert parse_amount(plain(amount)) == parse_amount(grouped(amount)) == amount


@given(near_syntax)
def test_any_text_is_an_amount_in_range_or_our_error(text):
    with suppress(InputError):
        assert in_range(parse_amount(text))


@pytest.mark.parametrize(
    ("typed", "least", "most"), [("2", 2, 2), ("1..3", 1, 3), ("1..", 1, None), ("..3", 0, 3)]
)
def test_picks(typed, least, most):
    assert parse_picks(typed) == Picks(least, most)


@pytest.mark.parametrize("typed", ["", "-1", "3..1", "1.5", "two", "9" * 30])
def test_bad_picks_are_refused(typed):
    with pytest.raises(InputError):
        parse_picks(typed)


@given(st.sampled_from(list(KINDS)), near_syntax)
def test_any_text_is_a_rule_that_reads_back_or_our_error(kind, text):
    try:
        rule = parse_rule(kind, text)
    except InputError:
        return
    assert parse_rule(kind, rule.text) == rule


@given(
    st.builds(Requires, names, names)
    | st.builds(AtMostOne, st.tuples(names, names, names))
    | st.builds(Together, st.tuples(names, names))
    | st.builds(Limit, names, amounts)
    | st.builds(MaxSpend, names, amounts)
    | st.builds(Picks, st.integers(0, 3), st.none() | st.integers(3, 9), st.none() | names)
)
def test_names_with_separators_in_them_survive(rule):
    assert parse_rule(rule.kind, rule.text) == rule
