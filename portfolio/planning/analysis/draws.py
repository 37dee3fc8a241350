"""Random draws of a list's costs and benefits. Floats are enough here, as nothing is spent."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from math import sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.questions import Choice, remedies
from portfolio.domain.lists.uncertainty import Ranges, Spread, ranges_of
from portfolio.domain.rules import Weight
from portfolio.domain.rules.kind import of_kind
from portfolio.planning.model.model import Model

Floats = NDArray[np.float64]


class Draw(NamedTuple):
    """Each option's cost and benefit, or None for one that does not vary."""

    cost: Floats | None
    benefit: Floats | None


@dataclass(frozen=True)
class _Triangles:
    low: Floats
    peak: Floats
    high: Floats

    def at(self, share: Floats) -> Floats:
        """Return the value that this share of draws lie under."""
        width, rise = self.high - self.low, self.peak - self.low
        lower = self.low + np.sqrt(share * width * rise)
        upper = self.high - np.sqrt((1 - share) * width * (width - rise))
        return np.where(share * width < rise, lower, upper)


class Sampler:
    """The variants and starts of one project share its luck."""

    def __init__(self, model: Model, spreads: Mapping[str, Spread], correlation: float) -> None:
        table, self._model, self._correlation = model.table, model, correlation
        parts = table.valuation.parts if table.valuation else {}
        _refuse_what_cannot_vary(model, spreads)
        cost = ranges_of(table, "cost", spreads.get("cost", Spread()), use_columns=True)
        benefit = ranges_of(
            table,
            "benefit",
            spreads.get("benefit", Spread()),
            use_columns=table.has_benefit and not parts,
        )
        self._cost, self._benefit = _triangles(cost), _triangles(benefit)
        self._parts = np.array([*parts.values()], dtype=float)
        self._weights = None
        self.assumptions = [*cost.assumptions, *benefit.assumptions]
        if any(weights := spreads.get("weights", Spread())):
            ends = (1 + weights.low, 1, 1 + weights.high)
            self._weights = _Triangles(*(np.full(len(parts), float(end)) for end in ends))
            self.assumptions.append(f"Each weight may be {weights.words} its value.")
        if not self.assumptions:
            raise InputError(
                'Nothing varies. Say what does, or add the columns "Cost low" and "Cost high".',
                questions=remedies(
                    Choice("Costs that may well run over", ("--vary", "cost=-10%..30%"))
                ),
            )
        self.assumptions.append("Each estimate is the peak of a triangular distribution.")
        if self._cost:
            self.assumptions.append(f"Costs move together, with a correlation of {correlation:g}.")
        numbers: dict[str, int] = {}
        self._owner = np.array(
            [numbers.setdefault(each.id, len(numbers)) for each in table.projects]
        )
        self._stated = np.array(benefit.peak, dtype=float)
        rate = float(table.valuation.rate) if table.valuation else 0
        self._discount = (1 + rate) ** -model.delay.astype(float)

    def draws(self, count: int, seed: int) -> Iterator[Draw]:
        # A stream for each estimate, so that varying one more leaves the others' draws alone.
        streams = [np.random.default_rng(each) for each in np.random.SeedSequence(seed).spawn(3)]
        for _ in range(count):
            yield Draw(self._costs(streams[0]), self._benefits(*streams[1:]))

    def _costs(self, stream: np.random.Generator) -> Floats | None:
        """One shock that all projects share, and one of each project's own: a Gaussian copula."""
        if self._cost is None:
            return None
        shocks = stream.standard_normal(self._model.table.count + 1)
        mixed = (
            sqrt(self._correlation) * shocks[-1] + sqrt(1 - self._correlation) * shocks[self._owner]
        )
        return self._cost.at(ndtr(mixed))[self._model.row]

    def _benefits(
        self, stream: np.random.Generator, of_weights: np.random.Generator
    ) -> Floats | None:
        if self._benefit is None and self._weights is None:
            return None
        drawn = self._stated
        if self._benefit:
            drawn = self._benefit.at(stream.random(self._model.table.count)[self._owner])
        if self._weights:
            luck = np.divide(drawn, self._stated, out=np.ones(len(drawn)), where=self._stated != 0)
            drawn = luck * (self._weights.at(of_weights.random(len(self._parts))) @ self._parts)
        return np.asarray(drawn[self._model.row] * self._discount, dtype=float)


def _triangles(ranges: Ranges) -> _Triangles | None:
    ends = (np.array(each, dtype=float) for each in (ranges.low, ranges.peak, ranges.high))
    return _Triangles(*ends) if ranges.assumptions else None


def _refuse_what_cannot_vary(model: Model, spreads: Mapping[str, Spread]) -> None:
    if "weights" in spreads and not of_kind(Weight, model.terms):
        raise InputError("The weights cannot vary, as this scenario has none.")
    if "benefit" in spreads and not model.table.has_benefit:
        raise InputError("The benefits cannot vary, as this list has none.")
