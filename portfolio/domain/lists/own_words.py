"""What a list calls its fields, so that what people read says Votes where their file does."""

import re

from portfolio.domain.base.text import fold, printable
from portfolio.domain.lists.rows import ProjectRows

FIELD_OF_HEADER = {
    "ID": "id",
    "Department": "department",
    "Project": "name",
    "Variant": "variant",
    "Cost": "cost",
    "Benefit": "benefit",
}
_UNHEADED = re.compile(r"((Column|Row) [A-Z0-9]+)?")  # as the importer names such a column
_LONGEST = 32  # a longer header is a description, which fits no sentence or narrow column


def is_unheaded(header: str) -> bool:
    return bool(_UNHEADED.fullmatch(header))


def own_header(table: ProjectRows, ours: str) -> str:
    """Return the list's header for one of ours, if one column holds that field as it stands."""
    headers = table.columns.get(FIELD_OF_HEADER.get(ours, ""), ())
    if len(headers) != 1 or (ours == "Benefit" and table.valuation):
        return ours
    own = printable(headers[0]).strip()
    is_ours = fold(own).removeprefix("total ") == fold(ours)
    return ours if is_ours or is_unheaded(own) or len(own) > _LONGEST else own


def own_word(table: ProjectRows, ours: str) -> str:
    """Return a header as it stands inside a sentence: "department", or the list's "District"."""
    own = own_header(table, ours)
    return ours.lower() if own == ours else own
