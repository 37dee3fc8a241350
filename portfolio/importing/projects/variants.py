"""Gathering the rows of each project, where it may have several variants."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.questions import Choice, remedies
from portfolio.domain.base.text import fold, quoted
from portfolio.domain.lists.projects import Project
from portfolio.importing.columns.variants import Labels, sharing_a_project
from portfolio.importing.language.header_meaning import names_variants
from portfolio.importing.notices import row_flags
from portfolio.importing.rows.accounting import Account

_NO_VARIANTS = Choice("the rows are not variants", ("--column", "variant="))


def rows_by_project(rows: Sequence[Project], accounts: Sequence[Account]) -> list[list[int]]:
    """Return the positions of each project's rows."""
    if not any(each.variant for each in rows):
        return [[at] for at in range(len(rows))]
    owners = [account for account in accounts for _ in account.projects]
    labels = [Labels(each.id, each.department, each.name, each.variant or "") for each in rows]
    groups = []
    for group in sharing_a_project(labels):
        if not any(rows[at].variant for at in group):
            groups += [[at] for at in group]
            continue
        seen: dict[str, Project] = {}
        for at in group:
            _check(rows[at], seen, owners[at])
            seen[fold(rows[at].variant or "")] = rows[at]
        groups.append(group)
    return sorted(groups)


def check_codes(projects: Sequence[Project]) -> None:
    """Refuse a variant that a rule could not tell from another project."""
    taken = {each.id for each in projects}
    for each in (each for each in projects if each.variant):
        if each.code in taken:
            raise InputError(
                f"{quoted(each.code)} would name both the variant in row {each.row} and another "
                "project. Change one of their IDs."
            )
        taken.add(each.code)


def parted_by_their_ids(projects: Sequence[Project], headers: Sequence[str]) -> Iterator[str]:
    """Where every row has an ID of its own, a project's variants would all be funded."""
    columns = list(filter(names_variants, headers))
    if not (columns or any(each.variant for each in projects)):
        return
    namesakes, name = defaultdict(list), ""
    for each in projects:
        # A row with no name is called by its ID, and may go on from the row above.
        name = name if each.name == each.id else fold(each.name)
        if variant := each.variant or next(filter(None, map(each.extra.get, columns)), None):
            namesakes[each.department, name or each.id].append((each, variant))
    for own in (each for each in namesakes.values() if each[1:]):
        if len({each.id for each, _ in own}) == len({variant for _, variant in own}) == len(own):
            (first, _), (second, _) = own[:2]
            yield (
                f"{first.label} and {second.label} look like variants, but their IDs differ, so a "
                "plan may take both. Give the variants of a project one ID."
            )
            return


def _check(row: Project, seen: dict[str, Project], account: Account) -> None:
    """Hold a row against the earlier ones of its project."""
    first = next(iter(seen.values()), None)
    if first is None:
        return
    at, sheet, table = (row.row or 1) - 1, account.sheet, account.layout.table
    start = f"{sheet.place}, {sheet.row_name(at)}: {quoted(row.name or row.id)}"
    if row.department != first.department:
        raise InputError(
            f"{start} is in {quoted(row.department)}, but {_place(first, row, account)} has it in "
            f"{quoted(first.department)}. Give its variants one department, or give it another ID.",
            questions=remedies(_NO_VARIANTS),
        )
    twin = seen.get(fold(row.variant or "")) or seen.get("") or (None if row.variant else first)
    if twin:
        fault = "one has no variant"
        if row.variant and twin.variant:
            fault = f"both are the variant {quoted(row.variant)}"
        name = sheet.row_name(at)
        raise InputError(
            f"{start} is in {_place(twin, row, account)} too, and {fault}. "
            "Give each of its rows a variant of its own.",
            questions=remedies(
                Choice(f"add {name} to the row above", row_flags(table, [at], "part")),
                Choice(f"leave {name} out", row_flags(table, [at], "skip")),
                _NO_VARIANTS,
            ),
        )


def _place(other: Project, row: Project, account: Account) -> str:
    name = account.sheet.row_name((other.row or 1) - 1)
    is_near = (other.file, other.sheet) == (row.file, row.sheet)
    return name if is_near else f"{name} of {quoted(other.sheet or other.file or '')}"
