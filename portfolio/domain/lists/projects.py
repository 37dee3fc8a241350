"""A project: one row of a list."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from portfolio.domain.base.text import shortened

FIELDS = ("id", "department", "name", "variant", "cost", "benefit")


@dataclass(frozen=True, slots=True)
class Project:
    """A candidate project, or one `variant` of it. `extra` holds its row's other filled cells.

    In a plan it may start `delay` years late, with its yearly cells and its benefit to match, and
    have one `fund` that pays for all of it.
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


def generated_id(number: int) -> str:
    """Return the ID of the n-th project that came without one."""
    return f"P{number:04d}"
