"""The terms in which a rule tells the solver's model what it means."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple, Protocol

from portfolio.domain.lists.option import Option
from portfolio.domain.money.limits import Funding

Places = Sequence[int]  # among the model's options


class Measure(NamedTuple):
    """What is added up: the cost or else some `columns`, over a `group` or else all projects.

    With `ended_before`, only the options count whose last spend is before that year, from 0.
    """

    columns: tuple[str, ...] = ()
    group: str | None = None
    ended_before: int | None = None


class Rows(Protocol):
    """The rows of a model that is being built. `budget` is what a share is of."""

    @property
    def budget(self) -> Decimal: ...

    @property
    def funding(self) -> Funding: ...

    @property
    def options(self) -> Sequence[Option]: ...

    def of(self, *codes: str) -> Places:
        """Return the options of some projects, or of their variants."""

    def among(self, group: str) -> Places: ...

    def picks(self, group: str, least: int, most: int | None) -> None: ...

    def count(self, options: Places, least: int, most: int | None) -> None: ...

    def force(self, options: Places) -> None:
        """Take one of these options for each project that has any among them."""

    def exclude(self, options: Places) -> None: ...

    def needs(self, options: Places, needed: Places) -> None:
        """Take one of some options only together with one of some others."""

    def at_most(self, measure: Measure, amount: Decimal) -> None: ...

    def at_least(self, measure: Measure, amount: Decimal) -> None: ...

    def changes(self, most: int) -> None:
        """Limit the changes from the plan that the scenario stays near."""
