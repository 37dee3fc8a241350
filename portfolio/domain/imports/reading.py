"""What goes into reading a list, and what comes out."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.questions import Choice, Question
from portfolio.domain.base.text import quoted
from portfolio.domain.imports.changes import Changes
from portfolio.domain.lists.ledger import SheetLedger
from portfolio.domain.scenario.project_list import ProjectList

# Each reading flag, and the field of `Reading` that it sets.
READING_FLAGS = {
    "--sheet": "sheets",
    "--range": "range",
    "--column": "columns",
    "--row": "rows",
    "--join": "joins",
    "--reviews": "reviews",
    "--zero": "zeros",
    "--blank": "blanks",
    "--ignore": "ignored",
    "--unit": "unit",
    "--skip-invalid": "skip_invalid",
    "--decimal": "decimal",
    "--encoding": "encoding",
    "--transpose": "transpose",
    "--afresh": "afresh",
}


@dataclass(frozen=True, kw_only=True)
class Reading:
    """How to read a file, where Portfolio cannot tell by itself.

    `columns` maps a field (id, department, name, variant, cost, benefit) to a header or a column
    letter, or to several, which are summed. An empty header says that the file has no such column.
    `rows` maps a row such as "14", "14..20", "Parks!14" or "parks.xlsx!Sheet1!14" to project, part
    or skip. `zeros` are marks such as "N/A" that count as zero. `afresh` sets aside the answers
    that a list remembers. `blanks` maps a column to what a blank in it means: zero, or skip for a
    row to leave out. `ignored` names sheets and columns that are neither used nor asked about.
    `reviews` names the sheets or files that have a panel's scores.
    """

    sheets: Sequence[str] = ()
    range: str | None = None
    columns: Mapping[str, str | Sequence[str]] = field(default_factory=dict)
    skip_invalid: bool = False
    decimal: str | None = None
    encoding: str | None = None
    transpose: bool = False
    rows: Mapping[str, str] = field(default_factory=dict)
    joins: Sequence[str] = ()
    zeros: Sequence[str] = ()
    unit: str | None = None
    afresh: bool = False
    blanks: Mapping[str, str] = field(default_factory=dict)
    ignored: Sequence[str] = ()
    reviews: Sequence[str] = ()

    def with_choice(self, choice: Choice) -> "Reading":
        """Return this reading with a choice's flags added, just as on the command line."""
        if choice.placeholder:
            raise ValueError(f"this choice needs a value in place of {choice.placeholder}")
        return with_flags(self, choice.flags)


def is_about_reading(choice: Choice) -> bool:
    return bool(choice.flags) and choice.flags[0] in READING_FLAGS


def with_flags(reading: Reading, flags: Iterable[str]) -> Reading:
    """Add flags to a reading. Those that can be repeated add up; of the others, the last wins."""
    words = iter(flags)
    for flag in words:
        if flag not in READING_FLAGS:
            raise ValueError(f"{flag} is not a reading flag")
        name = READING_FLAGS[flag]
        reading = replace(reading, **{name: _extended(name, getattr(reading, name), words)})
    return reading


def several(given: str | Sequence[str]) -> list[str]:
    """Return names as a list, where a caller may have given just one."""
    return [given] if isinstance(given, str) else list(given)


def _extended(name: str, old: Any, words: Iterator[str]) -> Any:
    if name in ("skip_invalid", "transpose", "afresh"):
        return True
    text = next(words)
    if name in ("sheets", "joins", "zeros", "ignored", "reviews"):
        return (*several(old), text)
    if name == "columns":
        key, header = _pair(text.partition("="), "column", "FIELD=HEADER, as in cost=Capex")
        columns = {typed.lower(): headers for typed, headers in old.items()}
        headers = [each for each in (*several(columns.get(key.lower(), ())), header) if each]
        return columns | {key.lower(): headers or ""}
    if name == "blanks":
        header, meaning = _pair(text.rpartition("="), "blank", "COLUMN=zero or COLUMN=skip")
        return {key: each for key, each in old.items() if key != header} | {header: meaning}
    if name == "rows":  # a sheet's name may hold "=", and a role never does
        rows, role = _pair(text.rpartition("="), "row", "ROW=ROLE, as in 14=skip")
        return {key: each for key, each in old.items() if key != rows} | {rows: role}
    return text


def _pair(parts: tuple[str, str, str], what: str, form: str) -> tuple[str, str]:
    key, equals, value = parts
    if not equals:
        raise InputError(f"The {what} {quoted(key + value)} cannot be read. Write {form}.")
    return key.strip(), value.strip()


@dataclass(frozen=True)
class Upload:
    """A file that arrived as bytes. Its name is a label, never a path."""

    name: str
    content: bytes


@dataclass(frozen=True)
class SkippedRow:
    """A row that was left out because a number in it cannot be read."""

    file: str
    sheet: str | None
    row: int
    name: str
    reason: str


@dataclass(frozen=True)
class ReadList:
    """A list as read from files, with all that the planner should be told about it."""

    content: ProjectList
    tables: tuple[str, ...]
    skipped: tuple[SkippedRow, ...]
    warnings: tuple[str, ...]
    changes: Changes | None
    questions: tuple[Question, ...] = ()  # the text of each is among the warnings too
    ledger: tuple[SheetLedger, ...] = ()
