"""Giving each project a unique ID that it keeps from one import to the next."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count

from portfolio.domain.base.text import counted, fold, quoted, some_of
from portfolio.domain.lists.projects import Project, generated_id
from portfolio.domain.scenario.project_list import ProjectList

_COPY = re.compile(r"(.+)#\d+", re.DOTALL)
_GENERATED = re.compile(r"\D(\d{1,12})", re.ASCII)


def _name(project: Project) -> str:
    return "" if project.name == project.id else fold(project.name)


def _extra(project: Project) -> Hashable:
    return frozenset(project.extra.items())


# Ways to know a project again, the surest first.
_LIKENESSES: tuple[Callable[[Project], Hashable], ...] = (
    lambda each: (fold(each.department), _name(each), each.cost, each.benefit, _extra(each)),
    lambda each: (fold(each.department), _name(each), each.cost, each.benefit),
    lambda each: (fold(each.department), _name(each), each.cost),
    lambda each: (fold(each.department), _name(each), each.benefit, _extra(each)),
    lambda each: (fold(each.department), _name(each), each.benefit),
    lambda each: (_name(each), each.cost, each.benefit),
    lambda each: (fold(each.department), _name(each)) if _name(each) else id(each),
)


@dataclass(frozen=True)
class Identities:
    """An ID for each project, and how many IDs the list has now generated in all."""

    ids: list[str]
    generated: int
    notices: Sequence[str]
    doubts: Sequence[str]


def assign_ids(projects: Sequence[Project], previous: ProjectList | None) -> Identities:
    """Keep the file's own IDs, number the repeats of one, and generate those that are blank."""
    ids = [project.id for project in projects]
    earlier = [e for code, e in previous.by_id.items() if code == e.id] if previous else []
    generated = previous.ids_generated if previous else 0
    uses = Counter(ids)
    taken = {*ids, *(project.id for project in earlier)}
    families = _families(earlier, uses, generated)

    unsettled = defaultdict(list)
    for at, own in enumerate(ids):
        if not own or uses[own] > 1 or len(families.get(own, ())) > 1:
            unsettled[own].append(at)
    for own, positions in unsettled.items():
        known = _recognise({at: projects[at] for at in positions}, families.get(own, []))
        fresh = _copies(own, taken, free=own not in families)
        for at in positions:
            ids[at] = known.get(at) or (next(fresh) if own else "")
            while not ids[at]:
                generated += 1
                ids[at] = "" if generated_id(generated) in taken else generated_id(generated)

    repeated = [quoted(own) for own, number in uses.items() if own and number > 1]
    warning = f'Repeated IDs were made unique with "#2", "#3" and so on: {some_of(repeated, 5)}.'
    return Identities(ids, generated, [warning] if repeated else [], _renumbered(projects, earlier))


def _renumbered(projects: Sequence[Project], earlier: Sequence[Project]) -> list[str]:
    """Warn where the file's own IDs have passed to other projects, as row numbers do."""
    if not earlier:
        return []
    old = {each.id: each for each in earlier}
    kept = [(old[each.id], each) for each in projects if each.id in old and each.name]
    renamed = [(was, now) for was, now in kept if was.name != now.name and _name(was) != _name(now)]
    if not renamed:
        return []
    uses = Counter(each.id for each in projects)
    renamed = [(was, now) for was, now in renamed if uses[now.id] == 1 and _name(was)]
    before, after = ({_name(each) for each in group} for group in (earlier, projects))
    moved = [(was, now) for was, now in renamed if _name(was) in after or _name(now) in before]
    if not moved and (len(renamed) < 3 or len(renamed) * 2 <= len(kept)):
        return []
    was, now = (moved or renamed)[0]
    text = (
        f"Since the last import, {counted(len(renamed), 'ID')} passed to another project: "
        f"{quoted(now.id)} was {quoted(was.name)}, and is {quoted(now.name)}. "
        "Check the rules that name a project by its ID."
    )
    return [text]


def _families(
    earlier: Iterable[Project], uses: Counter[str], generated: int
) -> dict[str, list[Project]]:
    """Group earlier projects by the ID that their file gave them, which is "" if none."""
    families = defaultdict(list)
    for project in earlier:
        if project.id in uses:
            families[project.id].append(project)
        elif copy := _COPY.fullmatch(project.id):
            families[copy[1]].append(project)
        elif found := _GENERATED.fullmatch(project.id):
            number = int(found[1])
            if number <= generated and generated_id(number) == project.id:
                families[""].append(project)
    return families


def _recognise(waiting: dict[int, Project], earlier: Sequence[Project]) -> dict[int, str]:
    """Pair projects with earlier ones. Where it is a toss-up, a new ID is safer than a guess."""
    known: dict[int, str] = {}
    free = {project.id: project for project in earlier}
    for level, likeness in enumerate(_LIKENESSES):
        if not free or not waiting:
            break
        old, new = defaultdict(list), defaultdict(list)
        for project in free.values():
            old[likeness(project)].append(project.id)
        for at, project in waiting.items():
            new[likeness(project)].append(at)
        for key, positions in new.items():
            if level == 0 or len(old[key]) == len(positions):
                for at, earlier_id in zip(positions, old[key], strict=False):
                    known[at] = earlier_id
                    del waiting[at], free[earlier_id]
    return known


def _copies(own: str, taken: set[str], free: bool) -> Iterator[str]:
    if free:
        yield own
    yield from (copy for number in count(2) if (copy := f"{own}#{number}") not in taken)
