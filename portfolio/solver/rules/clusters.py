"""Linked projects as clusters, each with the few combinations that its links allow."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from portfolio.solver.instance import Row

MOST_COMBINATIONS = 200
_SHORT_ROW, _SHORT_NEED = 3, 20

# A row over a cluster's own projects: their places in it, their weights, and the limit.
_Link = tuple[tuple[int, ...], tuple[int, ...], int]


class Cluster(NamedTuple):
    """Some projects, and each allowed combination of them by their places."""

    projects: list[int]
    combinations: Sequence[tuple[int, ...]]


def clusters_of(rows: Sequence[Row]) -> tuple[list[Cluster], list[Row]]:
    """Return the clusters, and the rows that none of them keeps by itself."""
    leader: dict[int, int] = {}

    def find(project: int) -> int:
        while (above := leader.setdefault(project, project)) != project:
            leader[project] = project = leader[above]
        return project

    short = [row for row in rows if 0 < len(row.projects) < MOST_COMBINATIONS]
    for projects in (row.projects.tolist() for row in short if _is_link(row)):
        for project in projects:
            leader[find(project)] = find(projects[0])
    members, inside = defaultdict(list), defaultdict(list)
    for project in sorted(leader):
        members[find(project)].append(project)
    for row in short:
        first = int(row.projects[0])
        if first in leader and set(members[find(first)]).issuperset(row.projects.tolist()):
            inside[find(first)].append(row)

    clusters, kept = [], set()
    for head, projects in members.items():
        place = {project: at for at, project in enumerate(projects)}.__getitem__
        links = tuple(
            (tuple(map(place, row.projects.tolist())), tuple(row.weights.tolist()), row.limit)
            for row in inside[head]
        )
        if (allowed := _combinations(len(projects), links)) is not None:
            clusters.append(Cluster(projects, allowed))
            kept.update(inside[head])
    taken = {project for each in clusters for project in each.projects}
    for row in filter(_is_long_choice, rows):
        if taken.isdisjoint(projects := row.projects.tolist()):
            clusters.append(Cluster(projects, [(), *((at,) for at in range(len(projects)))]))
            taken.update(projects)
            kept.add(row)
    return clusters, [row for row in rows if row not in kept]


def _is_long_choice(row: Row) -> bool:
    """Alternatives too many to combine with anything, such as awards in fine steps."""
    is_long = len(row.projects) >= MOST_COMBINATIONS
    return is_long and row.limit == 1 and bool((row.weights == 1).all())


def _is_link(row: Row) -> bool:
    """A short row ties its projects together, as does a set of alternatives of any length.

    So does a row that lets some options be taken only with one of a few others.
    """
    if len(row.projects) <= _SHORT_ROW:
        return True
    if row.limit == 0 and len(row.projects) <= _SHORT_NEED and (abs(row.weights) == 1).all():
        return True
    return row.limit <= 1 and bool((row.weights == 1).all())


@lru_cache(maxsize=256)
def _combinations(size: int, links: tuple[_Link, ...]) -> list[tuple[int, ...]] | None:
    """Decide the projects one by one. Return None if the combinations are too many."""
    if size >= MOST_COMBINATIONS:
        return None
    uses = defaultdict(list)
    for at, (places, weights, _) in enumerate(links):
        for place, weight in zip(places, weights, strict=True):
            uses[place].append((at, weight))
    # Each link's room to spare, if every project still open went the way that suits it.
    spare = [limit - sum(min(weight, 0) for weight in weights) for _, weights, limit in links]
    found: list[tuple[tuple[int, ...], list[int]]] = [((), spare)] if min(spare) >= 0 else []
    for place in range(size):
        grown = []
        for taken, before in found:
            for sign, now in ((-1, taken), (1, (*taken, place))):
                after = before.copy()
                for at, weight in uses[place]:
                    after[at] -= max(sign * weight, 0)
                if min(after) >= 0:
                    grown.append((now, after))
        if len(found := grown) > MOST_COMBINATIONS:
            return None
    return [taken for taken, _ in found]
