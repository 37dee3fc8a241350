"""Telling which rows were left out or joined, and asking about those that are in doubt."""

from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from decimal import Decimal
from itertools import groupby

from portfolio.domain.base.amounts import difference, grouped, total
from portfolio.domain.base.questions import Choice, Question
from portfolio.domain.base.text import fold, quoted, shortened, some_of
from portfolio.importing.notices import Notice, Remark, place_of_all, row_flags
from portfolio.importing.rows.accounting import Account
from portfolio.importing.rows.entries import Entry
from portfolio.importing.rows.reconciling import differences
from portfolio.importing.rows.sums import cost_of

Rows = Sequence[tuple[Account, Entry]]

_MOST_NAMED = 5
_FATES = {"project": "read as {}", "part": "added to a project above", "skip": "left out"}
_ANSWERS = {
    "project": "keep {} as {}",
    "part": "add {} to the project above",
    "skip": "leave out {}",
}


def row_notices(accounts: Sequence[Account], departments: Container[str]) -> Iterator[Notice]:
    """Yield one notice for each reason, however many rows and sheets it goes for."""
    found: dict[tuple[str, str, str | None], list[tuple[Account, Entry]]] = defaultdict(list)
    for account in accounts:
        yield from _totals_amiss(account)
        ledger, texts = account.ledger, []
        # What is left out is beyond doubt if the file's own total does without it too.
        is_proven = any(
            e.agrees and e.stretch.cost == account.cost and ledger.rulings[e.entry.position].sure
            for e in account.totals
        )
        for at, ruling in sorted(ledger.rulings.items()):
            entry, is_part = ledger.entries[at], ruling.role == "part"
            is_department = fold(account.headings.get(entry.row, "")) in departments
            if ruling.sure or (is_department and not entry.cost):
                continue
            if not entry.cost and ruling.role in ("heading", "note"):
                texts.append((account, entry))
                continue
            is_plain = ruling.evident or (is_proven and not is_part)
            key = "part" if is_part else "skip", ruling.reason, None if is_plain else "project"
            found[key].append((account, entry))
        if texts:
            said = "text with no cost was taken for headings or notes"
            yield Remark(account.sheet, f"{said}: {_named(texts)}", said)
        for at, doubt in sorted(ledger.doubts.items()):
            if at not in ledger.rulings:
                found["project", doubt.reason, doubt.role].append((account, ledger.entries[at]))
    cost = total(each.cost for each in accounts)
    for (now, reason, other), rows in found.items():
        text = _finding(rows, now, reason)
        if other is None:
            yield text
            continue
        singles = [[each] for each in rows] if 1 < len(rows) <= _MOST_NAMED else []
        choices = [_choice(rows, now, role, cost) for role in (now, other)]
        choices += (_choice(each, now, other, cost, "only ") for each in singles)
        yield Question(f"{text} Is that right?", tuple(choices))


def _totals_amiss(account: Account) -> Iterator[str]:
    amiss = list(differences(account.ledger, account.totals))
    for entry, clause in amiss[:_MOST_NAMED]:
        yield f"{account.place}: {_named([(account, entry)])} {clause}."
    if more := [(account, entry) for entry, _ in amiss[_MOST_NAMED:]]:
        yield f"{account.place}: the totals in {_named(more)} differ too."


def _finding(rows: Rows, role: str, reason: str) -> str:
    if rows[1:]:
        subject, _, rest = reason.partition(" ")
        reason = " ".join([{"it": "each", "its": "each one's"}.get(subject, subject), rest])
    fate = (
        f"were {_FATES[role].format('projects')}"
        if rows[1:]
        else f"was {_FATES[role].format('a project')}"
    )
    place, money = place_of_all(each.sheet for each, _ in rows), cost_of([e for _, e in rows])
    joint = ", but" if role == "project" else ":"
    return f"{place}: {_named(rows)} {fate}, with {grouped(money)}{joint} {reason}."


def _choice(rows: Rows, now: str, role: str, cost: Decimal, only: str = "") -> Choice:
    entries = [entry for _, entry in rows]
    which = f"all {len(rows):,} rows" if rows[2:] else "both rows"
    if not rows[1:]:
        which = only + _named(rows) if only else _row(*rows[0])
    label = _ANSWERS[role].format(which, "projects" if rows[1:] else "a project")
    change = cost_of(entries) * ((now == "skip") - (role == "skip"))
    return Choice(label, flags_for(rows, role), total=difference(cost, -change))


def flags_for(rows: Rows, role: str) -> tuple[str, ...]:
    return tuple(
        word
        for account, own in groupby(rows, lambda each: each[0])
        for word in row_flags(account.layout.table, (entry.row for _, entry in own), role)
    )


def _row(account: Account, entry: Entry) -> str:
    return account.sheet.row_name(entry.row)


def _named(rows: Rows) -> str:
    is_spread = len({account.place for account, _ in rows}) > 1
    names = [_row(*each) for each in rows]
    for at, (account, entry) in enumerate(rows[:_MOST_NAMED]):
        names[at] += f" of {quoted(account.layout.table.address[:-1])}" if is_spread else ""
        names[at] += f" ({quoted(shortened(entry.label, 40))})" if entry.label else ""
    return some_of(names, _MOST_NAMED if len(rows) <= _MOST_NAMED else 3)
