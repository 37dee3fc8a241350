"""A model whose costs are a random draw. Its plans are checked against the drawn amounts."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cached_property
from math import ceil, log10

import numpy as np
from numpy.typing import NDArray

from portfolio.domain.base.amounts import EXACT
from portfolio.domain.lists.columns import field_of
from portfolio.domain.lists.option import Option
from portfolio.domain.money.payments import pay
from portfolio.domain.rules import Rule
from portfolio.domain.scenario.verify import keeps_limits
from portfolio.planning.model.fund_rows import FundRows
from portfolio.planning.model.integers import Amounts, amounts_from, whole_numbers
from portfolio.planning.model.model import Model
from portfolio.solver.problem import Ints

Floats = NDArray[np.float64]

_DIGITS = 11  # that the sum of a draw's amounts keeps


class DrawnModel(Model):
    """Each year's spend grows with its option's cost, and the years still add up to that cost."""

    def __init__(self, model: Model, cost: Floats, growth: Floats) -> None:
        vars(self).update(vars(model))
        self._stated, self._growth, self._places = model, growth, _places(cost, model.cost)
        self._cost = _whole(cost, self._places)
        self.cost = _amounts(self._cost, self._places)
        self.charges = model.charges
        vars(self).pop("fund_amounts", None)  # those were of the stated costs

    @cached_property
    def _years(self) -> dict[str, Ints]:
        """Running totals are rounded, and not each year, so that no rounding piles up."""
        headers, cost = self.table.years.columns(), floats_of(self._stated.cost)
        found, before = {}, np.zeros_like(self._cost)
        for count, header in enumerate(headers, 1):
            stated = floats_of(self._stated.column(*headers[:count]))
            so_far = _whole(stated * self._growth, self._places)
            so_far = np.where((stated == cost) & (cost != 0), self._cost, so_far)
            found[header], before = so_far - before, so_far
        return found

    def column(self, *headers: str) -> Amounts:
        if headers[0] in self._years:
            return _amounts(np.sum([self._years[each] for each in headers], axis=0), self._places)
        is_cost = field_of(self.table, headers[0]) == "cost"
        return self.cost if is_cost else self._stated.column(*headers)

    def projects(self, places: Ints) -> tuple[Option, ...]:
        def amounts(whole: Ints) -> list[Decimal]:
            return [Decimal(each).scaleb(-self._places, EXACT) for each in whole[places].tolist()]

        cells = (amounts(each) for each in (self._cost, *self._years.values()))
        return tuple(
            replace(
                own, cost=cost, extra={**own.extra, **dict(zip(self._years, years, strict=True))}
            )
            for own, cost, *years in zip(self._stated.projects(places), *cells, strict=True)
        )

    def allows(self, base: Decimal, rules: Sequence[Rule], plan: Sequence[Option]) -> bool:
        return keeps_limits(self.table, base, rules, plan)


class FundCheck:
    """Tells whether the funds can pay for one plan at drawn costs."""

    def __init__(self, model: Model, plan: Ints) -> None:
        funds = FundRows(model.fund_amounts, model.funding)
        rows = funds.first()
        weights = np.zeros((len(rows), len(model.options)))
        for own, row in zip(weights, rows, strict=True):
            own[np.asarray(row.projects)] = row.weights
        self._model, self._plan, self._weights = model, plan, weights[:, plan]
        self._limits = np.array([each.limit for each in rows], dtype=float) * (1 + 1e-12)
        self._are_all = funds.condition() is None

    def is_short(self, cost: Floats, growth: Floats) -> bool:
        """Tell whether the funds fall short. The flow is solved only if no simple cut decides."""
        if (is_over := (self._weights @ growth[self._plan] > self._limits).any()) or self._are_all:
            return bool(is_over)
        drawn = DrawnModel(self._model, cost, growth).projects(self._plan)
        return bool(pay(self._model.funding, drawn).shortfalls)


def floats_of(amounts: Amounts) -> Floats:
    return amounts.up.astype(np.float64) * float(amounts.unit)


def drawn_amounts(values: Floats, stated: Amounts) -> Amounts:
    places = _places(values, stated)
    return _amounts(_whole(values, places), places)


def _places(values: Floats, stated: Amounts) -> int:
    """Keep the places of the stated amounts, and more where those are few."""
    size = ceil(log10(float(np.abs(values).sum()) or 1))
    return min(max(_DIGITS - size, stated.places), 15 - size)


def _whole(values: Floats, places: int) -> Ints:
    return np.rint(values * 10.0**places).astype(np.int64)


def _amounts(whole: Ints, places: int) -> Amounts:
    if places >= 0:
        return whole_numbers(whole, places)
    return amounts_from([each * 10**-places for each in whole.tolist()])
