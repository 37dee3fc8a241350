"""Plans to report on."""

import pytest

import portfolio as p
from portfolio.planning.output import report_data
from tests.support import SAMPLE


@pytest.fixture
def no_analyses(monkeypatch):
    monkeypatch.setattr(report_data, "REPORT_WORK", 0)


@pytest.fixture
def run(db):
    return p.plan(SAMPLE, budget="5M", picks=2, name="base")


@pytest.fixture
def town(db):
    return p.plan(SAMPLE.with_name("town.xlsx"))


@pytest.fixture
def tiny(small):
    return p.plan(small, budget=100, picks=1, name="base")
