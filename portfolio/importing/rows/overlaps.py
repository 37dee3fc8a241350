"""Making sure that no project is counted twice because two tables both list it."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, islice

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.questions import Choice, Question, flag_for_each
from portfolio.domain.base.text import counted, fold, quoted, some_of
from portfolio.importing.grid import Area, Sheet
from portfolio.importing.language.header_meaning import names_a_version
from portfolio.importing.options import Options
from portfolio.importing.rows.accounting import Account, closed
from portfolio.importing.rows.entries import Entry
from portfolio.importing.rows.ledger import Doubt, Ruling
from portfolio.importing.rows.sums import cost_of

_MOST_COPIES = 20
_MOSTLY = 0.9
_ELSEWHERE = "it is in another table too"


@dataclass(frozen=True, eq=False)
class _Block:
    """The projects under one printing of a header."""

    account: Account
    top: int
    projects: Sequence[Entry]

    @property
    def sheet(self) -> Sheet:
        return self.account.sheet

    @property
    def range(self) -> str:
        _, left, _, right = self.account.layout.table.area
        return self.sheet.area_name(Area(self.top, left, self.projects[-1].row, right))

    @property
    def place(self) -> str:
        return f"{self.sheet.place}, {self.range}"

    @cached_property
    def has_departments(self) -> bool:
        return any(each.department for each in self.projects)

    @cached_property
    def is_a_department(self) -> bool:
        """Whether it is a sheet named for a department. Each of those may want "Training"."""
        name = self.sheet.name
        return bool(name) and not names_a_version(name or "") and not self.has_departments


# For each block, its projects that other blocks have too, by position, and those other blocks.
_Shared = dict[_Block, dict[int, list[_Block]]]


def without_repeats(
    accounts: Sequence[Account], options: Options, warnings: list[str]
) -> list[Account]:
    """Refuse copies of a list, and leave out a table's rows where it only repeats some others."""
    blocks = [block for account in accounts for block in _blocks(account)]
    if len(blocks) < 2:
        return list(accounts)
    is_asked = bool(options.sheets)
    if not is_asked:
        _refuse_summary_sheet(blocks)
    copies, namesakes = _shared(blocks, _name_and_cost), _shared(blocks, _name)
    picks = [each for each in blocks if not is_asked and _is_a_shortlist(each, namesakes, copies)]
    if len(picks) == 1:
        ruling = Ruling("repeat", "its name is on another sheet too")
        picks[0].account.ledger.record((each, ruling) for each in picks[0].projects)
        blocks.remove(picks[0])
        copies, namesakes = _shared(blocks, _name_and_cost), _shared(blocks, _name)
    for block in blocks:
        if twins := _twins(block, copies):
            if not (is_asked and _are_departments(block, twins[0])):
                raise _refusal(block, twins, "hold the same projects")
        elif twins := _twins(block, namesakes):
            is_apart = block.sheet.file == twins[0].sheet.file and block.sheet is not twins[0].sheet
            if is_apart and not is_asked and not _are_departments(block, twins[0]):
                raise _refusal(block, twins, "may be two versions of one list")
            if blocks.index(block) < blocks.index(twins[0]):
                warnings.append(
                    f"{block.place} and {twins[0].place} name the same projects. Both were read."
                )
    for block in blocks:
        block.account.ledger.record(_repeats(block, copies, blocks))
    return [closed(each.ledger) if copies or picks else each for each in accounts]


def _name(entry: Entry) -> str:
    return fold(entry.name or entry.id)


def _name_and_cost(entry: Entry) -> Hashable:
    return _name(entry), entry.cost


def _repeats(
    block: _Block, copies: _Shared, blocks: Sequence[_Block]
) -> Iterator[tuple[Entry, Ruling | Doubt]]:
    own = copies.get(block, {})
    is_excerpt = len(own) >= len(block.projects) * _MOSTLY and not _twins(block, copies)
    if is_excerpt and len(own) < len(block.projects):
        # In a long excerpt, a few names are spelled otherwise.
        amounts = {
            (e.cost, e.benefit) for each in blocks if each is not block for e in each.projects
        }
        rest = (
            e for e in block.projects if e.position not in own and (e.cost, e.benefit) in amounts
        )
        yield from ((each, Ruling("repeat", _ELSEWHERE)) for each in rest)
    for at, others in own.items():
        entry, other = block.account.ledger.entries[at], others[0]
        if block.account is other.account or at in block.account.parts:
            continue
        is_later = blocks.index(other) < blocks.index(block)
        if is_excerpt and (len(block.projects) > 1 or not _are_departments(block, other)):
            yield entry, Ruling("repeat", _ELSEWHERE)
        elif is_later and not _are_departments(block, other) and not _is_all_in(other, copies):
            yield entry, Doubt(_ELSEWHERE, "skip")


def _is_a_shortlist(block: _Block, namesakes: _Shared, copies: _Shared) -> bool:
    """Spot a sheet that only picks some projects from several others, perhaps at other costs."""
    found = namesakes.get(block, {}).values()
    sources = {each for own in found for each in own}
    is_apart = all(len(own) == 1 for own in found) and len({e.sheet.name for e in sources}) > 1
    is_few = len(block.projects) <= sum(len(each.projects) for each in sources) * 0.75
    # `_repeats` sees to exact copies of a few, and two departments may share two names by chance.
    is_telling = _twins(block, copies) if _is_all_in(block, copies) else len(found) > 2
    is_whole = _is_all_in(block, namesakes) and not block.account.parts
    return is_whole and is_apart and is_few and bool(is_telling)


def _is_all_in(block: _Block, shared: _Shared) -> bool:
    return len(shared.get(block, ())) == len(block.projects)


def _shared(blocks: Sequence[_Block], key: Callable[[Entry], Hashable]) -> _Shared:
    """Projects of two departments are never the same, but one may have no department to tell."""
    places: dict[Hashable, list[tuple[_Block, Entry]]] = defaultdict(list)
    for block in blocks:
        for entry in block.projects:
            if entry.name or entry.id or entry.cost:
                places[key(entry)].append((block, entry))
    shared: _Shared = defaultdict(dict)
    for found in (each for each in places.values() if len(each) > 1):
        homes = list({(block, fold(entry.department)): None for block, entry in found})
        for block, entry in found:
            own = fold(entry.department)
            alike = (
                b for b, name in homes if b is not block and (name == own or not (name and own))
            )
            if others := list(islice(alike, _MOST_COPIES)):
                shared[block][entry.position] = others
    return dict(shared)


def _twins(block: _Block, shared: _Shared) -> list[_Block]:
    """Return the blocks that hold most of a block, if it holds most of each of them."""
    own = shared.get(block, {})
    others = dict.fromkeys(each for found in own.values() for each in found)
    twins = [
        other
        for other in others
        if sum(block in found for found in shared.get(other, {}).values()) * 2 > len(other.projects)
    ]
    covered = sum(any(each in twins for each in found) for found in own.values())
    is_most = covered * 2 > len(block.projects) and (covered > 1 or len(block.projects) == 1)
    return twins if is_most else []


def _refuse_summary_sheet(blocks: Sequence[_Block]) -> None:
    """Stop at a table whose rows are named after the other sheets, and so sum them up."""
    by_name = {fold(each.sheet.name or ""): each for each in blocks}
    for block in blocks if len(by_name) > 2 else ():
        summed = [by_name[key] for e in block.projects if (key := fold(e.name)) and key in by_name]
        if len(summed) > 1 and len(summed) * 2 > len(block.projects):
            others = [each for each in blocks if each.sheet is not block.sheet]
            problem = f"{block.place} seems to sum up other sheets."
            options = (_reading(others, True), _reading([block], True))
            raise InputError(problem, questions=[Question("Which is the list?", options)])


def _are_departments(first: _Block, second: _Block) -> bool:
    return (
        first.is_a_department and second.is_a_department and first.sheet.name != second.sheet.name
    )


def _blocks(account: Account) -> Iterator[_Block]:
    table = account.layout.table
    restarts = () if table.forms else table.restarts
    tops = [table.area.top, *restarts]
    for at, projects in groupby(account.projects, lambda each: bisect(restarts, each.row)):
        yield _Block(account, tops[at], list(projects))


def _refusal(block: _Block, twins: Sequence[_Block], finding: str) -> InputError:
    problem = f"{block.place} and {some_of([each.place for each in twins], 3)} {finding}."
    if any(each.sheet.file != block.sheet.file for each in twins):
        return InputError(f"{problem}\nImport only one of them.")
    by_sheet = all(each.sheet.name != block.sheet.name for each in twins)
    are_parts = (
        by_sheet and len(twins) > 1 and all(len(e.projects) < len(block.projects) for e in twins)
    )
    groups = [[block], twins] if are_parts else [[each] for each in (block, *twins)]
    if by_sheet and (finding != "hold the same projects" or _are_departments(block, twins[0])):
        groups.append([block, *twins])
    options = tuple(_reading(group, by_sheet) for group in groups)
    return InputError(problem, questions=[Question("Which is the list?", options)])


def _reading(blocks: Sequence[_Block], by_sheet: bool) -> Choice:
    """Offer to read some whole sheets, or one block by its range."""
    names = list(dict.fromkeys(each.sheet.name or "" for each in blocks))
    projects = [entry for each in blocks for entry in each.projects]
    is_named = by_sheet or blocks[0].account.layout.table.address
    flags = flag_for_each("--sheet", (name for name in names if name and is_named))
    where = some_of([quoted(name) for name in names], len(names)) if by_sheet else blocks[0].range
    return Choice(
        f"{where}, with {counted(len(projects), 'project')}",
        (*flags, *(() if by_sheet else ("--range", blocks[0].range))),
        tuple(each.label for each in projects[:3]),
        cost_of(projects),
    )
