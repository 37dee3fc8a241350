"""One way to do a project. A plan takes at most one option of each."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from portfolio.domain.base.text import printable
from portfolio.domain.lists.projects import Project, values_of
from portfolio.domain.lists.years import Years


class OptionKey(NamedTuple):
    """What tells a project's options apart, in terms that outlast a version of the list.

    Which fund pays does not: a plan that differs only in that is the same plan.
    """

    id: str
    variant: str | None = None
    delay: int = 0


@dataclass(frozen=True, slots=True, eq=False)
class Option(Project):
    """A project as a plan does it: in a variant, `delay` years late, and perhaps from one `fund`.

    Its cost, benefit and cells are those that the plan has.
    """

    @classmethod
    def of(cls, project: Project) -> "Option":
        """Return a row as it is listed."""
        return project if isinstance(project, Option) else cls(*values_of(project))

    @property
    def key(self) -> OptionKey:
        return OptionKey(self.id, self.variant, self.delay)

    @property
    def json(self) -> dict[str, object]:
        """The keys that say which option a project in JSON is."""
        return {"variant": self.variant, "delay": self.delay}

    def words(self, years: Years, *others: "Option") -> str:
        """Say what sets it apart from other options of its project: "Repair, from 2029"."""
        said = []
        if any(other.variant != self.variant for other in others):
            said.append(printable(self.variant or ""))
        if any(other.delay != self.delay for other in others):
            said.append(f"from {printable(years.start(self) or '')}")
        return ", ".join(said)


def keys_of(plan: Iterable[Option]) -> tuple[OptionKey, ...]:
    return tuple(option.key for option in plan)


def count_changes(before: Iterable[OptionKey], after: Iterable[OptionKey]) -> int:
    """Count the projects that are added, dropped, or moved to another option."""
    return len({key.id for key in {*before} ^ {*after}})
