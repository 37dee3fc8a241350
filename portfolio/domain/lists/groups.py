"""The groups that rules name: a department, COLUMN:VALUE, COLUMN:* or COLUMN:<50."""

import operator
import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from portfolio.domain.base.amounts import EXACT, grouped, parse_amount, plain
from portfolio.domain.base.errors import InputError, not_found
from portfolio.domain.base.text import fold, printable, quoted
from portfolio.domain.lists.columns import (
    Cell,
    cells_of,
    field_of,
    header_like,
    headers_of,
    numbers_in,
)
from portfolio.domain.lists.rows import ProjectRows

ONLY_DEPARTMENT = "All projects"
EACH = "*"
_COMPARISONS: dict[str, tuple[Callable[[Decimal, Decimal], bool], str]] = {
    "<=": (operator.le, "of at most"),
    ">=": (operator.ge, "of at least"),
    "<": (operator.lt, "under"),
    ">": (operator.gt, "over"),
}
_THRESHOLD = re.compile(r"(<=|>=|<|>) *(.+?)(%?)")


@dataclass(frozen=True)
class Group:
    """Some projects, by their positions in the list. `text` names them in the list's spelling.

    `words` follow "the projects", as in "with Ward 5". A group that stands for each value of a
    column has `each` of those as a group's text. `unjudged` projects have no number to compare.
    """

    text: str
    words: str
    members: Sequence[int]
    is_department: bool = False
    each: tuple[str, ...] | None = None
    column: str = ""
    unjudged: int = 0


class Groups:
    """Finds the groups of one list, each of them only once."""

    def __init__(self, table: ProjectRows) -> None:
        self._table = table
        self._found: dict[str, Group] = {}
        self._values: dict[str, Mapping[str, tuple[str, list[int]]]] = {}

    def __getitem__(self, text: str) -> Group:
        """Return a group. It is empty if its value has left the list."""
        if text not in self._found:
            self._found[text] = self._department(text) or self._of_column(text)
        return self._found[text]

    def typed(self, text: str) -> Group:
        """Return a group that the user has just typed. A value that no project has is an error."""
        group = self[text]
        value = group.text[len(group.column) + 1 :]
        if not (group.members or value == EACH or _THRESHOLD.fullmatch(value)):
            known = (spelling for spelling, _ in self._values_in(group.column).values())
            raise not_found(f"project whose {quoted(group.column)} is", value, known)
        return group

    def is_meant(self, text: str) -> bool:
        """Tell whether a text that names no project is more likely a group than a misspelling."""
        return fold(text) in self._departments or ":" in text

    @cached_property
    def _departments(self) -> Mapping[str, tuple[str, list[int]]]:
        return _by_value([project.department for project in self._table.projects])

    def _department(self, text: str) -> Group | None:
        name, members = self._departments.get(fold(text), ("", []))
        return Group(name, f"of {printable(name)}", members, True) if members else None

    def _of_column(self, text: str) -> Group:
        header, value = self._split(text)
        values, shown = self._values_in(header), printable(header)
        if field_of(self._table, header) == "department" and (own := self._department(value)):
            return own
        # A value that looks like a pattern, such as the size class "<50k", is only itself.
        if fold(value) not in values and value == EACH:
            each = tuple(f"{header}:{spelling}" for spelling, _ in values.values())
            members = sorted(at for _, own in values.values() for at in own)
            return Group(f"{header}:*", f"with any {shown}", members, each=each, column=header)
        if fold(value) not in values and (found := _THRESHOLD.fullmatch(value)):
            return self._past_threshold(header, found)
        spelling, members = values.get(fold(value)) or values.get(_as_number(value), (value, []))
        words = f"with {shown} {printable(spelling)}"
        return Group(f"{header}:{spelling}", words, members, column=header)

    def _past_threshold(self, header: str, found: re.Match[str]) -> Group:
        sign, typed, percent = found.groups()
        number, (holds, words) = parse_amount(typed, "threshold"), _COMPARISONS[sign]
        threshold = EXACT.scaleb(number, -2) if percent else number  # as a cell of 50% is read
        cells = numbers_in(self._table, header, "compared with a number")
        return Group(
            f"{header}:{sign}{plain(number)}{percent}",
            f"with {printable(header)} {words} {grouped(number)}{percent}",
            [at for at, cell in enumerate(cells) if cell is not None and holds(cell, threshold)],
            column=header,
            unjudged=cells.count(None),
        )

    def _split(self, text: str) -> tuple[str, str]:
        """Part a header from its value. Either may have a colon of its own."""
        headers, colons = headers_of(self._table), [at for at, c in enumerate(text) if c == ":"]
        for at in reversed(colons):
            if header := header_like(text[:at], headers):
                return header, text[at + 1 :].strip()
        if colons:
            raise not_found("column", text[: colons[0]], headers)
        # A value or a header alone is most likely a group with its other half left out.
        near = [f"{header}:*" for header in headers if fold(header) == fold(text)]
        near += [
            f"{header}:{found[0]}"
            for header in self._table.extra_columns
            if (found := self._values_in(header).get(fold(text)))
        ]
        raise not_found("department", text, near or self._table.departments)

    def _values_in(self, header: str) -> Mapping[str, tuple[str, list[int]]]:
        if header not in self._values:
            self._values[header] = _by_value(cells_of(self._table, header))
        return self._values[header]


def _by_value(cells: Sequence[Cell]) -> dict[str, tuple[str, list[int]]]:
    """Index a column: each value's first spelling and its positions, case and spacing aside."""
    exact = defaultdict(list)
    for at, cell in enumerate(cells):
        if cell is not None:
            exact[cell].append(at)
    found: dict[str, tuple[str, list[int]]] = {}
    for cell, positions in exact.items():
        text = cell if isinstance(cell, str) else plain(cell)
        found.setdefault(fold(text), (text, []))[1].extend(positions)
    return found


def _as_number(text: str) -> str:
    with suppress(InputError):
        return plain(parse_amount(text))
    return text
