"""Short ways for a test to read a file and to say what it expects."""

import pytest

from portfolio.domain.base.amounts import plain
from portfolio.domain.base.errors import InputError
from portfolio.domain.imports.reading import Reading, ReadList
from portfolio.importing import preview, read_list
from tests.importing.files import xlsx

HEADER = "Department|Project|Cost|Benefit"
BODY = "IT|Servers|100|10 / IT|Laptops|250|20 / Roads|Bridge|400|35"
TIDY = f"{HEADER} / {BODY}"
TIDY_PROJECTS = "IT:Servers:100:10 IT:Laptops:250:20 Roads:Bridge:400:35"


def read(*files, previous=None, **options) -> ReadList:
    """Read files. A sketch, or sketches by sheet, stand for an .xlsx workbook."""
    return read_list(list(map(_made, files)), Reading(**options), previous)


def _made(file):
    return xlsx(file) if isinstance(file, str | dict | list) else file


def answered(file, words: str) -> ReadList:
    """Read a file with the flags of the shortest option, of any question, that has some words."""
    options = (e for asked in preview([_made(file)], Reading()).questions for e in asked.options)
    fitting = [each for each in options if words in " ".join([each.label, *each.flags])]
    choice = min(fitting, key=lambda each: len(each.label) * ("--row" not in each.flags))
    return read_list([_made(file)], Reading().with_choice(choice))


def roles(result: ReadList) -> str:
    return " ".join(row.role for sheet in result.ledger for row in sheet.rows)


def refusal(*files, **options) -> str:
    with pytest.raises(InputError) as raised:
        read(*files, **options)
    return str(raised.value)


def projects(result: ReadList) -> str:
    """Return "department:name:cost:benefit" for each project, less what the list lacks."""
    return " ".join(
        ":".join(
            [
                *([each.department] if each.department != "All projects" else []),
                each.name,
                *(plain(amount) for amount in (each.cost, each.benefit) if amount is not None),
            ]
        )
        for each in result.content.projects
    )


def costs(result: ReadList) -> list[str]:
    return [plain(each.cost) for each in result.content.projects]


def told(result: ReadList) -> str:
    return "\n".join(result.warnings)
