"""Following projects from one version of a list to another."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from portfolio.domain.base.amounts import grouped
from portfolio.domain.base.text import fold
from portfolio.domain.lists.option import Option, OptionKey, keys_of
from portfolio.domain.lists.projects import Project
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.lists.years import years_between

Value = str | Decimal | None
_ROUNDING = Decimal("0.0002")  # an award and its inflation are each rounded by half of this


@dataclass(frozen=True, eq=False)
class Matching:
    """Puts what was said of a list `then` in the terms of the list `now`.

    IDs may be row numbers that have shifted, and a project's years may be listed otherwise. Two
    lists that are not versions of the `same_list` may use one ID for different projects.
    """

    then: ProjectTable
    now: ProjectTable
    same_list: bool = True

    @cached_property
    def ids(self) -> Mapping[str, str]:
        """The new ID of each project whose ID has changed."""
        if self.then is self.now:
            return {}
        found = _new_ids(self.then.projects, self.now.projects)
        return found if self.same_list else _reused_ids(self.then, self.now) | found

    @cached_property
    def earlier(self) -> ProjectTable:
        """The list as it was, under the IDs that its projects have now."""
        if not self.ids:
            return self.then
        own = (replace(e, id=self.ids[e.id]) if e.id in self.ids else e for e in self.then.projects)
        return replace(self.then, projects=tuple(own))

    def keys(self, plan: Iterable[OptionKey]) -> tuple[OptionKey, ...]:
        return tuple(plan if self.then is self.now else map(self._key, plan))

    def options(self, plan: Sequence[Option]) -> tuple[Option, ...]:
        """Return an earlier plan with the keys that it has now, and the figures that it had."""
        pairs = zip(plan, self.keys(keys_of(plan)), strict=True)
        return tuple(
            e
            if e.key == key
            else replace(e, id=key.id, variant=key.variant, delay=key.delay, award=key.award)
            for e, key in pairs
        )

    def fate(self, project: Project) -> str:
        """Say what became of a project's own figures, if anything. It goes by its ID now."""
        stage = self.now.past.stages.get(project.id)
        if stage in ("completed", "cancelled"):
            return str(stage)
        old, new = self.earlier.by_id.get(project.code), self.now.by_id.get(project.code)
        if old is None or new is None:
            return "withdrawn" if old else "new" if new else ""
        old = replace(old, cost=self.then.past.whole_cost(self._as_it_was(old)))
        new = replace(new, cost=self.now.past.whole_cost(new))
        # A score that moved with the scenario's weights is no change in the list.
        is_rescored = old.extra == new.extra and (_is_scored(self.then) or _is_scored(self.now))
        return ", ".join(
            f"{field} {grouped(before)} to {grouped(after)}"
            for field, before, after in changed_fields(old, new)
            if isinstance(before, Decimal) and isinstance(after, Decimal)
            if not (field == "benefit" and is_rescored)
        )

    @cached_property
    def departed(self) -> frozenset[str]:
        """The codes that stood for a project then, and now stand for another or for none."""
        names = {fold(each.name) for each in self.now.projects}

        def has_left(old: Project, new: Project | None) -> bool:
            return new is None or (fold(new.name) != fold(old.name) and fold(old.name) in names)

        rows = self.then.by_id.items()
        return frozenset(code for code, old in rows if has_left(old, self.now.by_id.get(code)))

    def _as_it_was(self, project: Project) -> Project:
        return replace(project, id=self._old_ids.get(project.id, project.id))

    @cached_property
    def _old_ids(self) -> Mapping[str, str]:
        return {new: old for old, new in self.ids.items()}

    def _key(self, key: OptionKey) -> OptionKey:
        """A start is a calendar year, so its delay is counted from the year that is listed now."""
        key = key._replace(id=self.ids.get(key.id, key.id))
        old, key = _row(self.earlier, key), key._replace(variant=self._variant_now(key))
        if self.now.past.is_underway(key.id):
            return OptionKey(key.id, key.variant)
        if old is None or (new := _row(self.now, key)) is None:
            return key
        if key.award is not None and new.cost != old.cost and self._is_its_award(new.cost, key):
            key = key._replace(award=None)
        was, now = self.earlier.years.start_number(old), self.now.years.start_number(new)
        if was is None or now is None:
            return key
        return key._replace(delay=key.delay + years_between(now, was))

    def _variant_now(self, key: OptionKey) -> str | None:
        """Return a project's variant in the new list, if only one of the lists has variants.

        In the other list, the variant's name is a cell of an ordinary column.
        """
        if self.then.has_variants == self.now.has_variants:
            return key.variant
        if self.then.has_variants:
            row = self.now.by_id.get(key.id)
            return None if row and key.variant in row.extra.values() else key.variant
        cells = old.extra.values() if (old := self.earlier.by_id.get(key.id)) else ()
        return next((str(e) for e in cells if f"{key.id}/{e}" in self.now.by_id), None)

    def _is_its_award(self, cost: Decimal, key: OptionKey) -> bool:
        """Tell whether a row's new cost is its earlier part award, allowing for inflation."""
        awarded = (key.award or 0) * (1 + self.then.inflation) ** key.delay
        return abs(cost - awarded) <= awarded * _ROUNDING


def still_to_do(plan: Iterable[OptionKey], table: ProjectTable) -> tuple[OptionKey, ...]:
    """Drop a plan's completed projects, and clear the delay and award of those underway.

    Neither then counts as a change.
    """
    past = table.past
    return tuple(
        OptionKey(key.id, key.variant) if past.is_underway(key.id) else key
        for key in plan
        if not past.is_completed(key.id)
    )


def changed_fields(old: Project, new: Project) -> Iterator[tuple[str, Value, Value]]:
    """Yield each of a project's own fields that differs, with its old and new value."""
    for field in ("name", "department", "cost", "benefit"):
        if (before := getattr(old, field)) != (after := getattr(new, field)):
            yield field, before, after


def _is_scored(table: ProjectTable) -> bool:
    return bool(table.valuation and table.valuation.parts)


def _row(table: ProjectTable, key: OptionKey) -> Project | None:
    return table.by_id.get(key.id if key.variant is None else f"{key.id}/{key.variant}")


def _reused_ids(then: ProjectTable, now: ProjectTable) -> dict[str, str]:
    """Mark the IDs that now name other projects. If under half do, they were only renamed."""
    shared = {each.id for each in then.projects} & now.by_id.keys()
    other = [e for e in shared if fold(then.by_id[e].name) != fold(now.by_id[e].name)]
    return {each: f"{each} (old ID)" for each in other} if len(other) * 2 >= len(shared) else {}


def _new_ids(then: Sequence[Project], now: Sequence[Project]) -> dict[str, str]:
    """Map each ID that has changed to its successor. Projects are known by department and name.

    IDs are trusted unless one has passed to another project, or none of them is left. A project
    that has gone, and whose ID is in use again, gets one that no project has.
    """
    old, new = _ids_by_name(then), _ids_by_name(now)
    in_use = {project.id for project in now}
    found: dict[str, str] = {}
    for name, ids in old.items():
        own = new.get(name, [])
        if len(own) == len(ids) and {*own} != {*ids}:
            found |= dict(zip(ids, own, strict=True))
    if in_use.isdisjoint(found) and not in_use.isdisjoint(project.id for project in then):
        return {}
    for name, ids in old.items():
        gone = (each for each in ids if each not in found and each not in new.get(name, ()))
        found |= {each: f"{each} (old ID)" for each in gone if each in in_use}
    return found


def _ids_by_name(projects: Sequence[Project]) -> dict[tuple[str, str], list[str]]:
    found = defaultdict(list)
    for code, project in {each.id: each for each in projects}.items():
        found[fold(project.department), fold(project.name)].append(code)
    return dict(found)
