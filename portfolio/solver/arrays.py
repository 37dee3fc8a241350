"""Array idioms that several steps share."""

import numpy as np

from portfolio.solver.problem import Ints


def runs(lengths: Ints) -> tuple[Ints, Ints]:
    """For runs of the given lengths, return each element's run and its place in that run."""
    run = np.repeat(np.arange(len(lengths)), lengths)
    return run, np.arange(len(run)) - (np.cumsum(lengths) - lengths)[run]


def places(key: Ints, order: Ints | None = None) -> Ints:
    """Return each entry's place among those with its key, along an order that sorts the keys."""
    if order is None:
        order = np.argsort(key, kind="stable")
    place = np.empty(len(key), dtype=np.int64)
    place[order] = np.arange(len(key)) - np.searchsorted(key[order], key[order])
    return place
