"""Short ways for a test to read a file and to say what it expects."""

import pytest

from portfolio.domain.amounts import plain
from portfolio.domain.errors import InputError
from portfolio.domain.reading import Reading, ReadList
from portfolio.importing import read_list
from tests.importing.files import xlsx

HEADER = "Department|Project|Cost|Benefit"
BODY = "IT|Servers|100|10 / IT|Laptops|250|20 / Roads|Bridge|400|35"
TIDY = f"{HEADER} / {BODY}"
TIDY_PROJECTS = "IT:Servers:100:10 IT:Laptops:250:20 Roads:Bridge:400:35"


def read(*files, previous=None, **options) -> ReadList:
    """Read files. A sketch, or sketches by sheet, stand for an .xlsx workbook."""
    made = [xlsx(each) if isinstance(each, str | dict | list) else each for each in files]
    return read_list(made, Reading(**options), previous)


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
