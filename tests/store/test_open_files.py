"""Windows does not replace a file that another program has open."""

import sys
from pathlib import Path

import pytest

import portfolio as p
from portfolio.store import files

pytestmark = pytest.mark.skipif(sys.platform != "win32", reason="other systems replace the file")


@pytest.fixture
def report(db):
    Path("plan.csv").write_bytes(b"old")
    return Path("plan.csv")


def test_a_report_that_stays_open_is_kept_and_gets_a_message(report):
    with report.open("rb"), pytest.raises(p.StorageError, match="open in another program"):
        files.write_file(report, b"new")
    assert {each.name: each.read_bytes() for each in Path().iterdir()} == {"plan.csv": b"old"}


def test_a_report_that_is_open_for_a_moment_is_replaced(report, monkeypatch):
    with report.open("rb") as scanner:
        monkeypatch.setattr(files.time, "sleep", lambda _: scanner.close())
        files.write_file(report, b"new")
        assert scanner.closed
    assert report.read_bytes() == b"new"
