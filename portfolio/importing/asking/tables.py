"""Asking which of a file's tables are the list."""

from collections.abc import Iterator, Sequence

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.questions import Choice, Question, flag_for_each, remedies, typed_value
from portfolio.domain.base.text import counted, fold, printable, quoted, shortened, some_of
from portfolio.importing.asking.columns import unclear_columns
from portfolio.importing.columns.layout import Layout
from portfolio.importing.columns.naming import letter_references
from portfolio.importing.grid import Area
from portfolio.importing.language.header_meaning import fields_named, names_a_version, sheet_role
from portfolio.importing.language.header_words import PAIR_HEADERS
from portfolio.importing.language.review_words import names_reviewers
from portfolio.importing.notices import Notice, unread_rules
from portfolio.importing.options import Options
from portfolio.importing.projects.departments import Departments
from portfolio.importing.rows.accounting import Account, trial_cost
from portfolio.importing.rules.from_funds import seems_of_funds
from portfolio.importing.selecting.joining import matching
from portfolio.importing.selecting.selection import ChosenTables, like_groups, names_projects

_MOST_CELLS_MATCHED = 200_000
_LONGEST_SUMMARY = 10


def refuse_if_unclear(selection: ChosenTables, options: Options) -> None:
    """Stop if the tables are not plainly one list, or if their columns are unclear."""
    layouts, file = selection.layouts, printable(selection.book.source.name)
    groups = like_groups(layouts)
    has_a_sheet_each = len({each.table.sheet.name for each in layouts}) == len(layouts)
    if len(groups) > 1 and not (options.sheets and has_a_sheet_each):
        singles = [[each] for group in groups if group[1:] for each in group]
        offered = [*groups, *singles, *like_groups(selection.unread)]
        choices = _table_choices(offered, selection, options)
        if has_a_sheet_each:
            choices += (_table_choice(layouts, _sheet_flags(layouts), options),)
        if len(like_groups([each.supposing(benefit=()) for each in layouts])) == 1:
            choices += (Choice("read them all, with no benefit", ("--column", "benefit=")),)
        costs = {tuple(each.cost_indices) for each in layouts}
        are_alike = len({each.fields.get("benefit") for each in layouts}) == 1
        if len(costs) == 1 and costs != {()} and are_alike and not has_a_sheet_each:
            letters = map(letter_references(layouts[0].table).get, layouts[0].fields["cost"])
            flags = flag_for_each("--column", (f"cost={each}" for each in letters))
            choices += (_table_choice(layouts, flags, options),)
        problem = f"{file}: more than one table could be the list, and their columns differ."
        raise InputError(problem, questions=[Question("Which is the list?", choices)])
    if blocked := next((each for each in layouts if each.is_blocked), None):
        error = unclear_columns([blocked, *(e for e in layouts if e is not blocked)], options)
        asked = [*error.questions, *_elsewhere(blocked, selection, options)]
        # Headers down the side are better evidence than any column of figures.
        asked.sort(key=lambda each: each.options[0].flags != ("--transpose",))
        otherwise = remedies(typed_value("point to the table", "--range", "CELLS"))
        raise InputError(error.problem, questions=asked or (() if blocked.misnamed else otherwise))


def table_notices(
    selection: ChosenTables, accounts: Sequence[Account], homes: Departments, options: Options
) -> Iterator[Notice]:
    """Name the tables that were read together, and those that were not read."""
    file = printable(selection.book.source.name)
    own = [e for e in zip(accounts, homes.names, strict=True) if e[0].layout in selection.layouts]
    read = [account.layout for account, _ in own]
    if read[1:] and not (options.area or len(options.sheets) > 1 or _are_sections(own)):
        by_range = len({each.table.sheet.name for each in read}) == 1
        flags = _range_flags(read) if by_range else _sheet_flags(read)
        singles = _table_choices([[each] for each in read], selection, options)
        keep = _table_choice(read, flags, options)
        text = f"{file}: {_places(read)} were read as one list. Is that right?"
        yield Question(text, (keep, *singles))
    # The sheets of rules speak for themselves.
    unread = [
        e for e in selection.unread if sheet_role(e.table.sheet.name or "") not in PAIR_HEADERS
    ]
    joins = dict(_joins(unread, selection))
    lists = _other_lists(unread, selection)
    if doubted := [each for each in unread if each in lists or each in joins]:
        names = dict.fromkeys(_name(each, selection) for each in doubted)
        flags = flag_for_each("--ignore", names)
        instead = _table_choices(like_groups(doubted), selection, options)
        choices = (
            Choice(f"leave {_places(doubted)} unread, and do not ask again", flags),
            *_as_reviews([*joins], options.reviews),
            *(choice for layout, choice in joins.items() if not _has_reviewers(layout)),
            *instead,
        )
        were = "were not read. Do they" if doubted[1:] else "was not read. Does it"
        yield Question(f"{file}: {_places(doubted)} {were} belong to the list?", choices)
    funds = {e.table.sheet.name: e.table.sheet for e in unread if e not in doubted}
    funds = {name: sheet for name, sheet in funds.items() if seems_of_funds(sheet)}
    for sheet in funds.values():
        yield unread_rules(sheet, 'since only a sheet called "Funds" gives the funds their money')
    if rest := [e for e in unread if e not in doubted and e.table.sheet.name not in funds]:
        yield f"{file}: the numbers in {_places(rest)} were not read."


def _are_sections(tables: Sequence[tuple[Account, Sequence[str]]]) -> bool:
    """Tables are plainly one list if each is a department, and none is "Draft" or "Rejected"."""
    homes = [frozenset(names) for _, names in tables]
    is_apart = len(set(homes)) == len(homes) and all(len(each) == 1 for each in homes)
    return is_apart and sum(names_a_version(*each) for each in homes) * 4 < len(homes)


def _other_lists(unread: Sequence[Layout], selection: ChosenTables) -> list[Layout]:
    """A short table that names no projects is a summary, and no other reading."""
    rows = sum(len(each.table.rows) for each in selection.layouts)
    is_named = all(map(names_projects, selection.layouts))

    def is_another(each: Layout) -> bool:
        share = len(each.table.rows) / max(1, rows)
        is_like = each.has_cost and (names_projects(each) or (share > 0.1 and not is_named))
        is_long = share > 0.5 and len(each.table.rows) > _LONGEST_SUMMARY
        return is_like or (is_long and any(e.holds_amounts for e in each.profiles))

    return list(filter(is_another, unread))


def _name(layout: Layout, selection: ChosenTables) -> str:
    """Name a table by its sheet, unless a part of the list stands there too."""
    table = layout.table
    is_shared = any(each.table.sheet.name == table.sheet.name for each in selection.layouts)
    return table.reference if is_shared else table.sheet.name or ""


def _elsewhere(layout: Layout, selection: ChosenTables, options: Options) -> list[Question]:
    unread = _other_lists(selection.unread, selection) if layout.has_cost else selection.unread
    choices = list(_table_choices(like_groups(unread), selection, options))
    labels = fields_named(layout.profiles[0].cells, exactly=True)
    if labels & {"cost", "benefit"} and not (layout.has_cost or layout.table.sheet.transposed):
        choices.insert(0, Choice("each project has a column of its own", ("--transpose",)))
    return [Question("Is the list somewhere else?", tuple(choices))] if choices else []


def _table_choices(
    groups: Sequence[Sequence[Layout]], selection: ChosenTables, options: Options
) -> tuple[Choice, ...]:
    """Offer each group of like tables: whole sheets where that does it, or else each by range."""
    tables = [each.table for each in (*selection.layouts, *selection.unread)]
    choices = []
    for group in groups:
        names = list(dict.fromkeys(each.table.sheet.name for each in group))
        is_whole = all(
            each.table in (e.table for e in group)
            for each in selection.layouts
            if each.table.sheet.name in names
        )
        is_alone = all(sum(each.sheet.name == name for each in tables) == 1 for name in names)
        by_sheet = None not in names and (is_alone or (len(names) > 1 and is_whole))
        if by_sheet and not options.sheets:
            choices.append(_table_choice(group, _sheet_flags(group), options))
        elif len(options.sheets) < 2:
            spanned = [group] if len(names) == 1 and len(group) > 1 else []
            parts = (*spanned, *([each] for each in group))
            choices += (_table_choice(own, _range_flags(own), options) for own in parts)
    return tuple(dict.fromkeys(choices))


def _sheet_flags(layouts: Sequence[Layout]) -> tuple[str, ...]:
    names = dict.fromkeys(each.table.sheet.name or "" for each in layouts)
    return flag_for_each("--sheet", names)


def _range_flags(layouts: Sequence[Layout]) -> tuple[str, ...]:
    table = layouts[0].table
    tops, lefts, bottoms, rights = zip(*(each.table.area for each in layouts), strict=True)
    span = table.sheet.area_name(Area(min(tops), min(lefts), max(bottoms), max(rights)))
    return (*(_sheet_flags(layouts) if table.sheet.name and table.address else ()), "--range", span)


def _table_choice(layouts: Sequence[Layout], flags: tuple[str, ...], options: Options) -> Choice:
    rows = counted(sum(len(each.table.rows) for each in layouts), "row")
    label = f"read {_places(layouts)}, with {rows}"
    return Choice(label, flags, _headers(layouts[0]), trial_cost(layouts, options))


def _joins(unread: Sequence[Layout], selection: ChosenTables) -> Iterator[tuple[Layout, Choice]]:
    """Offer the sheets that have more figures for the same projects."""
    taken = {each.table.sheet.name for each in selection.layouts}
    for each in unread:
        table, name = each.table, each.table.sheet.name
        is_small = len(table.rows) * len(table.columns) <= _MOST_CELLS_MATCHED
        if name and name not in taken and is_small and matching(selection.layouts[0], table):
            taken.add(name)
            yield (
                each,
                Choice(f"add the columns of {quoted(name)}", ("--join", name), _headers(each)),
            )


def _as_reviews(layouts: Sequence[Layout], read: Sequence[str]) -> list[Choice]:
    """Reviews are on a sheet that names reviewers, or on several sheets with the same columns.

    Beside some that are `read` already, one more sheet may be a late reviewer's.
    """
    shapes = [frozenset(fold(column.header) for column in each.table.columns) for each in layouts]
    pairs = zip(layouts, shapes, strict=True)
    found = [each for each, shape in pairs if _has_reviewers(each) or shapes.count(shape) > 1]
    found = found or [*layouts] * bool(read)
    names = [*read, *(each.table.sheet.name or "" for each in found)]
    flags = flag_for_each("--reviews", names)
    label = f"take the mean of the reviews on {some_of([quoted(each) for each in names], 3)}"
    return [Choice(label, flags, _headers(found[0]))] if found else []


def _has_reviewers(layout: Layout) -> bool:
    return any(names_reviewers(column.header) for column in layout.table.columns)


def _headers(layout: Layout) -> tuple[str, ...]:
    return tuple(shortened(each.header, 30) for each in layout.table.columns[:4])


def _places(layouts: Sequence[Layout]) -> str:
    return some_of([each.table.place_in_file for each in layouts], 4)
