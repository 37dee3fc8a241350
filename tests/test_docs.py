"""The docs say what the product does."""

import re
import shutil

import pytest

from docs.make_commands import PAGE, reference
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text("utf-8"), re.S)


def anchor_of(heading):
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


@pytest.fixture
def checkout(db):
    shutil.copytree(ROOT / "sample_data", "sample_data")


@pytest.mark.parametrize("page", [e.name for e in PAGES if "```console" in e.read_text("utf-8")])
def test_the_commands_go_as_the_page_says(checkout, cli, page):
    steps = "".join(blocks(page, "console")).split("$ portfolio ")[1:]
    assert steps
    for command, *expected in map(str.splitlines, steps):
        out = cli(command, code=3 if "No plan can meet the rules." in expected else 0).out
        assert [line for line in expected if line not in out] == [], out


def test_the_python_examples_run(checkout):
    examples = blocks("python-api.md", "python")
    assert len(examples) == 4
    for example in examples:
        exec(example, {})


def test_the_command_reference_is_current():
    assert PAGE.read_text("utf-8") == reference(), "run: python docs/make_commands.py"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]+)#?([^)]*)\)", page.read_text("utf-8")):
        assert (page.parent / target).exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", (page.parent / target).read_text("utf-8"), re.M)
            assert anchor in map(anchor_of, headings)
