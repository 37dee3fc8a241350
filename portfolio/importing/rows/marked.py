"""The rows that a person has marked: with `--row`, or by striking them through."""

from collections.abc import Iterator

from portfolio.domain.base.errors import InputError
from portfolio.domain.lists.ledger import Role
from portfolio.importing.rows.entries import Entry
from portfolio.importing.rows.ledger import Doubt, Findings, Ledger, Ruling

SAID_SO = "you said so"
_ROLES: dict[str | None, Role] = {"skip": "note", "project": "project", "part": "part"}


def overruled(found: Ledger) -> Iterator[tuple[Entry, Ruling]]:
    """Yield the user's marks. One that confirms what was `found` keeps it: a total stays one."""
    roles = found.layout.table.overruled
    for entry in found.entries if roles else ():
        role, own = roles.get(entry.row), found.rulings.get(entry.position)
        if own and not own.sure and role == ("part" if own.role == "part" else "skip"):
            yield entry, own._replace(sure=True)
        elif role in _ROLES:
            yield entry, Ruling(_ROLES[role], SAID_SO, sure=True)


def struck_through(ledger: Ledger) -> Findings:
    """A row is withdrawn if both its label and its cost are struck, unless all rows are."""
    sheet, costs = ledger.layout.table.sheet, ledger.layout.cost_indices
    has_strikes = any(each.struck for each in sheet.styles_used)
    for entry in ledger.priced() if has_strikes and not ledger.usual.style.struck else ():
        amounts = [at for at in costs if entry.cells[at] != ""]
        marks = [ledger.usual.style_of(entry).struck]
        marks += (sheet.style(entry.row, at).struck for at in amounts)
        if all(marks):
            yield entry, Ruling("note", "it is struck through")
        elif any(marks):
            yield entry, Doubt("it is partly struck through", "skip")


def adopt_parts(ledger: Ledger) -> None:
    """Give each row that the user called a part the project above it."""
    owner = None
    for entry in ledger.entries if ledger.layout.table.overruled else ():
        ruling = ledger.rulings.get(entry.position)
        if ruling is None or ruling.role == "project":
            owner = entry.position
        elif ruling.role == "part" and ruling.owner is None:
            if owner is None:
                sheet = ledger.layout.table.sheet
                raise InputError(
                    f"{sheet.place}: {sheet.row_name(entry.row)} cannot be a part, as no project "
                    "stands above it. Make the row that it belongs to a project."
                )
            ledger.rule(entry.position, ruling._replace(owner=owner))
