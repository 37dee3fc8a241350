"""What the samples show changes only on purpose."""

import difflib

import pytest

from tests.snapshots.taking import FOLDER, SAMPLES, take


@pytest.mark.parametrize("sample", SAMPLES)
def test_the_terminal_the_json_and_the_html_are_as_recorded(sample):
    then = {file.name: file.read_text("utf-8") for file in (FOLDER / sample).iterdir()}
    now = take(sample)
    changes = [
        line
        for name in sorted({*then, *now})
        for line in difflib.unified_diff(
            then.get(name, "").splitlines(), now.get(name, "").splitlines(), name, name, n=1
        )
    ]
    if changes:
        shown = "\n".join(map(str.rstrip, changes[:120]))
        pytest.fail(f"{shown}\n\nIf that is meant, run: python -m tests.snapshots", pytrace=False)
