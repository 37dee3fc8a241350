"""Writing integer rows so that a floating-point solver can be trusted with them.

HiGHS lets a variable miss 0 or 1 by a millionth, so a row with weights in the millions is not
enforced to the unit. Such a row is sent coarse, which loses no plan but may let a bad one through,
or digit by digit, which is exact and slower.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from portfolio.solver.arrays import places
from portfolio.solver.instance import Instance, Row
from portfolio.solver.problem import FlowRow, Ints, Mask

COARSE_WEIGHT = 2**20
_BASE = 2**10


class MilpModel:
    """A model over the `free` projects; the others stay as in `fixed`.

    Projects of one `kind` must be alike in every row that is added. They share a variable, which
    counts them, so that HiGHS does not try one twin after another.
    """

    def __init__(
        self, instance: Instance, free: Mask, fixed: Mask, kind: Ints, start: Mask | None = None
    ) -> None:
        self.fixed = fixed & ~free
        self.impossible = False
        self._free = np.flatnonzero(free)
        _, first, kind, self._copies = np.unique(
            kind[free], return_index=True, return_inverse=True, return_counts=True
        )
        self.projects = self._free[first]  # one of each kind
        self._column = np.full(len(free), -1)
        self._column[self.projects] = np.arange(len(first))
        self._upper: list[int] = self._copies.tolist()
        self._rows: list[tuple[Ints, NDArray[Any], float, float]] = []
        self._amounts = 0
        self._waiver: int | None = None

        # A kind that several departments have is the sum of one more variable for each of them.
        shares, share, sizes = np.unique(
            instance.department[free] * len(first) + kind, return_inverse=True, return_counts=True
        )
        owner, share_kind = np.divmod(shares, max(len(first), 1))
        partial = sizes < self._copies[share_kind]
        variable = np.where(partial, len(first) + np.cumsum(partial) - 1, share_kind)
        self._upper += sizes[partial].tolist()
        self._variable = variable[share]
        self._start = None if start is None else np.bincount(kind, start[free])
        for each in np.unique(share_kind[partial]):
            parts = variable[share_kind == each]
            self._rows.append((np.append(parts, each), np.append(np.ones_like(parts), -1), 0, 0))

        taken = instance.count(self.fixed)
        least, most = instance.min_picks - taken, instance.max_picks - taken
        edges = np.searchsorted(owner, np.arange(len(taken) + 1))
        for each in np.flatnonzero((least > 0) | (most < instance.count(free))):
            columns = variable[edges[each] : edges[each + 1]]
            self._rows.append((columns, np.ones_like(columns), least[each], most[each]))

    def add(self, row: Row, *, exact: bool) -> None:
        """Add a row, coarse or exact."""
        limit = row.limit - int(row.weights @ self.fixed[row.projects])
        columns = self._column[row.projects]
        columns, weights = columns[columns >= 0], row.weights[columns >= 0]
        if limit >= int(np.maximum(weights, 0) @ self._copies[columns]):
            return
        if limit < int(np.minimum(weights, 0) @ self._copies[columns]):
            self.impossible = True
            return
        divisor = int(np.gcd.reduce(weights))
        weights, limit = weights // divisor, limit // divisor
        if exact:
            self._add_digits(columns, weights, limit)
        else:
            # Rounding every weight down keeps every plan that met the row.
            divisor = int(np.abs(weights).max()) // COARSE_WEIGHT + 1
            self._rows.append((columns, weights // divisor, -np.inf, limit // divisor))

    def add_flow(self, rows: Sequence[FlowRow]) -> None:
        """Add amounts that need not be whole, and their rows. No other row may follow."""
        first = len(self._upper)
        self._amounts = max((max(row.amounts, default=-1) for row in rows), default=-1) + 1
        for row in rows:
            limit = row.limit - float(row.weights @ self.fixed[row.projects])
            own, amounts = self._column[row.projects], np.array(row.amounts, dtype=np.int64)
            columns = np.append(own[own >= 0], first + amounts)
            weights = np.append(row.weights[own >= 0], np.ones(len(amounts)))
            self._rows.append((columns, weights, limit if row.is_equation else -np.inf, limit))

    def add_known(self, rows: Sequence[Row]) -> None:
        """Add rows that each rule out a known plan, and a variable that waives them at a price.

        HiGHS has no cut-off. A known plan, at a little under its benefit, serves as one.
        """
        self._waiver, before = len(self._upper), len(self._rows)
        self._upper.append(1)
        for row in rows:
            self.add(row, exact=False)
        self._rows[before:] = [
            (np.append(columns, self._waiver), np.append(weights, -1), floor, limit)
            for columns, weights, floor, limit in self._rows[before:]
        ]

    def _add_digits(self, columns: Ints, weights: Ints, limit: int) -> None:
        """Add a row as in long addition: one row a digit, with a whole carry into the next."""
        while np.abs(weights).max() > _BASE:
            weights, digits = np.divmod(weights, _BASE)
            limit, limit_digit = divmod(limit, _BASE)
            columns = np.append(columns, len(self._upper))
            self._upper.append(len(self._free) + 1)
            self._rows.append((columns, np.append(digits, -_BASE), -np.inf, limit_digit))
            weights = np.append(weights, 1)
        self._rows.append((columns, weights, -np.inf, limit))

    def for_highs(self, objective: NDArray[np.float64], price: float = 0) -> dict[str, Any]:
        """Return the arrays that the worker takes. `price` is that of taking a known plan."""
        zero = np.zeros(1, dtype=np.int64)
        columns, weights, floors, limits = zip(*self._rows or [(zero, zero, 0, 0)], strict=True)
        upper = np.array([*self._upper, *[np.inf] * self._amounts], dtype=float)
        objective = np.append(objective, np.zeros(len(upper) - len(objective)))
        start = {} if self._start is None else dict(enumerate(self._start.tolist()))
        if self._waiver is not None:
            objective[self._waiver], start[self._waiver] = -price, 1
        return {
            "objective": objective,
            "upper": upper,
            "start": start,
            "is_relaxed": False,
            "rows": np.repeat(np.arange(len(columns)), [len(each) for each in columns]),
            "columns": np.concatenate(columns),
            "weights": np.concatenate(weights).astype(float),
            "floors": np.array(floors, dtype=float),
            "limits": np.array(limits, dtype=float),
        }

    def plan(self, values: NDArray[np.float64]) -> Mask:
        """Round an answer into a plan."""
        plan = self.fixed.copy()
        plan[self._free] = places(self._variable) < np.rint(values)[self._variable]
        return plan
