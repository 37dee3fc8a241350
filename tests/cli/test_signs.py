"""What a sign before an amount means on the command line."""

from decimal import Decimal

import pytest


@pytest.mark.parametrize(("typed", "now"), [("--cost +100k", "100,000"), ("--benefit -5", "-5")])
def test_a_correction_says_that_its_sign_is_no_change(cli, small, typed, now):
    cli(f"import {small}")
    err = cli(f"projects set A1 {typed}").err
    assert "was not read as a change" in err
    assert f"is now {now}." in err
    assert not cli("projects set A1 --cost 70 --benefit 7").err


@pytest.mark.parametrize(("held", "cut"), [("307778.33", "261611.58"), ("1.25", "1.0625")])
def test_a_cut_by_a_share_leaves_no_fraction_of_a_cent(cli, small, held, cut):
    cli(f"plan {small} --budget {held}")
    assert Decimal(cli("run small --budget -15% --json").json["budget"]) == Decimal(cut)
