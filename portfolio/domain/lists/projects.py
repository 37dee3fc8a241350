"""A project: one row of a list."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from decimal import Decimal
from operator import attrgetter

from portfolio.domain.base.text import shortened

FIELDS = ("id", "department", "name", "variant", "cost", "benefit")


@dataclass(frozen=True, slots=True, eq=False)
class Project:
    """A candidate project, or one `variant` of it. `extra` holds its row's other filled cells.

    Only a project in a plan has a `delay` or a `fund`.
    """

    id: str
    department: str
    name: str
    cost: Decimal
    benefit: Decimal | None = None
    extra: Mapping[str, str | Decimal] = field(default_factory=dict, hash=False)
    file: str | None = None
    sheet: str | None = None
    row: int | None = None
    variant: str | None = None
    delay: int = 0
    fund: str | None = None

    def __eq__(self, other: object) -> bool:
        # A plan's option equals its row where nothing differs, so `row in run.selected` holds.
        return isinstance(other, Project) and values_of(self) == values_of(other)

    def __hash__(self) -> int:
        return hash((self.id, self.variant, self.cost, self.delay, self.fund))

    @property
    def code(self) -> str:
        """What a rule calls it: its ID, or ID/VARIANT."""
        return self.id if self.variant is None else f"{self.id}/{self.variant}"

    @property
    def way(self) -> tuple[str | None, int]:
        """What tells two plans for it apart. Which fund pays does not."""
        return self.variant, self.delay

    @property
    def label(self) -> str:
        """The project as a message names it."""
        name, code = shortened(self.name, 60), shortened(self.code, 60 if self.variant else 40)
        return f"{name} ({code})" if self.name and self.name != self.id else code


values_of = attrgetter(*(each.name for each in fields(Project)))


def generated_id(number: int) -> str:
    """Return the ID of the n-th project that came without one."""
    return f"P{number:04d}"
