"""One way to do a project. A plan takes at most one option of each."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Self, cast

from portfolio.domain.base.amounts import readable
from portfolio.domain.base.text import printable
from portfolio.domain.lists.projects import Project, values_of
from portfolio.domain.lists.years import Years


class OptionKey(tuple[Any, ...]):
    """What tells a project's options apart, in terms that outlast a version of the list.

    Which fund pays does not: a plan that differs only in that is the same plan. The key unpacks as
    ID, variant and delay. Only a part award makes it one item longer.
    """

    __slots__ = ()
    _fields = ("id", "variant", "delay")

    def __new__(
        cls, id: str, variant: str | None = None, delay: int = 0, award: Decimal | None = None
    ) -> Self:
        whole = (id, variant, delay)
        return super().__new__(cls, whole if award is None else (*whole, Decimal(award)))

    @property
    def id(self) -> str:
        return cast(str, self[0])

    @property
    def variant(self) -> str | None:
        return cast(str | None, self[1])

    @property
    def delay(self) -> int:
        return cast(int, self[2])

    @property
    def award(self) -> Decimal | None:
        return cast(Decimal, self[-1]) if len(self) > len(self._fields) else None

    def _asdict(self) -> dict[str, Any]:
        return dict(zip((*self._fields, "award"), self, strict=False))

    def _replace(self, **changes: Any) -> Self:
        return type(self)(**self._asdict() | changes)

    def __getnewargs__(self) -> tuple[Any, ...]:
        return tuple(self)


@dataclass(frozen=True, slots=True, eq=False)
class Option(Project):
    """A project as a plan does it: in a variant, `delay` years late, and perhaps from one `fund`.

    Its cost, benefit and cells are those that the plan has. Only a part award has an `award`,
    which is so much of what its row asks for, and the cost that it would have `in_full`.
    """

    award: Decimal | None = None
    in_full: Decimal | None = None

    @classmethod
    def of(cls, project: Project) -> "Option":
        """Return a row as it is listed."""
        return project if isinstance(project, Option) else cls(*values_of(project))

    @property
    def key(self) -> OptionKey:
        return OptionKey(self.id, self.variant, self.delay, self.award)

    @property
    def requested(self) -> Decimal:
        return self.cost if self.in_full is None else self.in_full

    @property
    def json(self) -> dict[str, object]:
        """The keys that say which option a project in JSON is."""
        return {"variant": self.variant, "delay": self.delay, "requested": self.requested}

    def words(self, years: Years, *others: "Option") -> str:
        """Say what sets it apart from other options of its project: "Repair, from 2029"."""
        said = []
        if any(other.variant != self.variant for other in others):
            said.append(printable(self.variant or ""))
        if any(other.delay != self.delay for other in others):
            said.append(f"from {printable(years.start(self) or '')}")
        if any(other.award != self.award for other in others):
            said.append("in full" if self.award is None else f"an award of {readable(self.cost)}")
        return ", ".join(said)


def keys_of(plan: Iterable[Option]) -> tuple[OptionKey, ...]:
    return tuple(option.key for option in plan)


def count_changes(before: Iterable[OptionKey], after: Iterable[OptionKey]) -> int:
    """Count the projects that are added, dropped, or moved to another option."""
    return len({key.id for key in {*before} ^ {*after}})
