"""Telling the planner which rows were left out, joined or doubted, and how much they hold."""

from collections import defaultdict
from collections.abc import Container, Iterator, Sequence

from portfolio.domain.base.amounts import difference, grouped
from portfolio.domain.base.questions import Choice, Question
from portfolio.domain.base.text import counted, fold, quoted, shortened, some_of
from portfolio.importing.notices import Notice, row_flags
from portfolio.importing.rows.accounting import Account
from portfolio.importing.rows.entries import Entry
from portfolio.importing.rows.reconciling import differences
from portfolio.importing.rows.sums import cost_of

_MOST_NAMED = 5
_MOST_OFFERED_SINGLY = 30
_OUTCOMES = {
    "project": "read {} as {}",
    "part": "add {} to the project above",
    "skip": "leave {} out",
}


def row_notices(account: Account, departments: Container[str]) -> Iterator[Notice]:
    """Yield a question for each reason, however many rows it goes for."""
    ledger, place = account.ledger, account.place
    amiss = list(differences(ledger, account.totals))
    for entry, clause in amiss[:_MOST_NAMED]:
        yield f"{place}: {_named(account, [entry])} {clause}."
    if more := [entry for entry, _ in amiss[_MOST_NAMED:]]:
        yield f"{place}: the totals in {_named(account, more)} differ too."

    ruled: dict[tuple[bool, str], list[Entry]] = defaultdict(list)
    texts: list[Entry] = []
    for at, ruling in sorted(ledger.rulings.items()):
        entry = ledger.entries[at]
        if ruling.sure or (
            fold(account.headings.get(entry.row, "")) in departments and not entry.cost
        ):
            continue
        is_text = not entry.cost and ruling.role in ("heading", "note")
        (texts if is_text else ruled[ruling.role == "part", ruling.reason]).append(entry)
    for (is_part, reason), own in ruled.items():
        fate = "added to a project above" if is_part else "left out"
        yield _question(
            account, own, f"{fate}, with {grouped(cost_of(own))}: {_of(own, reason)}", "project"
        )
    if texts:
        named = _named(account, texts)
        yield f"{place}: text with no cost was taken for headings or notes: {named}."

    doubted = defaultdict(list)
    for at, doubt in sorted(ledger.doubts.items()):
        if at not in ledger.rulings:
            doubted[doubt].append(ledger.entries[at])
    for doubt, own in doubted.items():
        clause = f"read as {'projects' if own[1:] else 'a project'}, with {grouped(cost_of(own))}"
        yield _question(account, own, f"{clause}, but {_of(own, doubt.reason)}", doubt.role)


def _of(entries: Sequence[Entry], reason: str) -> str:
    """Fit a reason that is given for one row to several."""
    subject, _, rest = reason.partition(" ")
    several = {"it": "each", "its": "each one's"}.get(subject, subject)
    return f"{several} {rest}" if entries[1:] else reason


def _question(account: Account, entries: Sequence[Entry], clause: str, role: str) -> Question:
    """Offer to change some rows, all together or one by one, or else to confirm them."""
    sheet = account.sheet
    now = account.ledger.role(entries[0])
    as_it_is = now if now in ("project", "part") else "skip"
    singles = [[each] for each in entries] if 1 < len(entries) <= _MOST_OFFERED_SINGLY else []
    answers = [(entries, as_it_is), (entries, role), *((each, role) for each in singles)]
    text = f"{sheet.place}: {_named(account, entries)} {'were' if entries[1:] else 'was'} {clause}."
    return Question(text, tuple(_choice(account, own, as_it_is, role) for own, role in answers))


def _choice(account: Account, entries: Sequence[Entry], now: str, role: str) -> Choice:
    table = account.layout.table
    rows = some_of([table.sheet.row_name(each.row) for each in entries], _MOST_NAMED)
    label = _OUTCOMES[role].format(rows, counted(len(entries), "project"))
    change = cost_of(entries) * ((now == "skip") - (role == "skip"))
    sample = tuple(each.label for each in entries[:3] if each.label)
    flags = row_flags(table, (each.row for each in entries), role)
    return Choice(label, flags, sample, difference(account.cost, -change))


def _named(account: Account, entries: Sequence[Entry]) -> str:
    sheet = account.sheet
    names = [sheet.row_name(each.row) for each in entries]
    for at, entry in enumerate(entries[:_MOST_NAMED]):
        names[at] += f" ({quoted(shortened(entry.label, 40))})" if entry.label else ""
    return some_of(names, _MOST_NAMED)
