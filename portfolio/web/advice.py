"""Messages name the flags that mend a fault. On a page, they name its controls instead."""

import re

_VALUE = r"""(?:"([^"]*)"|'([^']*)'|([^\s,]*[^\s,.]))"""
_CONTROLS = {
    "--skip-invalid": "Leave out rows whose numbers cannot be read",
    "--transpose": "Projects run across the columns",
    "--sheet": "Sheet",
    "--range": "Cells of the table",
    "--decimal": "Decimal mark",
    "--encoding": "Encoding of a CSV file",
    "--column": "How it is read",
}
_REWORDINGS = (
    (r"Mend the list, or take (\w+) off with .*", r"Take \1 off under “Budget and rules”."),
    (r',? with "portfolio scenarios delete"', " on their History pages"),
    (r' with "portfolio run SCENARIO --budget"', ""),
    (r' See the (?:IDs|conflict) with "portfolio [^"]*"\.', ""),
    (
        r" ?The database \S+ does not exist yet\.| (?:Make|Import) one with \"portfolio [^\"]*\"\.",
        "",
    ),
)


def for_page(message: str) -> str:
    for pattern, replacement in _REWORDINGS:
        message = re.sub(pattern, replacement, message)
    message = re.sub(rf"--column (?=\S*=){_VALUE}", _column_choice, message)
    message = re.sub(r'--sheet ("[^"]*")', r"the sheet \1", message)
    return re.sub("|".join(_CONTROLS), lambda found: f"“{_CONTROLS[found[0]]}”", message)


def _column_choice(found: re.Match[str]) -> str:
    field, _, header = next(filter(None, found.groups())).partition("=")
    return f"{'ID' if field == 'id' else field.capitalize()}: {header or 'No such column'}"
