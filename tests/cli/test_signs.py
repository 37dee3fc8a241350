"""What a sign before an amount means on the command line."""

import pytest


@pytest.mark.parametrize(("typed", "now"), [("--cost +100k", "100,000"), ("--benefit -5", "-5")])
def test_a_correction_says_that_its_sign_is_no_change(cli, small, typed, now):
    cli(f"import {small}")
    err = cli(f"projects set A1 {typed}").err
    assert "was not read as a change" in err
    assert f"is now {now}." in err
    assert not cli("projects set A1 --cost 70 --benefit 7").err
