"""The funds, as the solver gets them.

A plan can be paid for exactly when no set of funds and years has to pay more than it holds. Each
such set is a cut of the flow of money, and makes a row. Funds that projects hardly share have few
cuts. Otherwise there are far too many, so the solver starts with the plainest, is given another
whenever a plan breaks it, and has the flow itself for HiGHS.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property, reduce
from operator import or_
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from portfolio.domain.base.amounts import total
from portfolio.domain.lists.option import Option
from portfolio.domain.money.claims import Claim, exact, parts_of, spend_with_shares
from portfolio.domain.money.flow import Source
from portfolio.domain.money.limits import UNLIMITED, Funding, SpendingLimit
from portfolio.domain.money.payments import pay
from portfolio.planning.model.integers import Amounts, amounts_from
from portfolio.solver import Constraint
from portfolio.solver.problem import Condition, FlowRow, Ints

Cut = int  # a bit for each fund in each of its years, and one for the rest of it

_MOST_UNIONS, _MOST_FIRST_CUTS = 64, 200
_FINER_PLACES = (0, 2, 4)  # tried in turn, for a share of an amount to be whole
_LARGEST_FLOW = 1_000  # what the largest charge is scaled to, well above HiGHS's tolerance


class ModelAmounts(Protocol):
    """A model's amounts, which may be drawn ones."""

    @property
    def cost(self) -> Amounts: ...
    def column(self, *headers: str) -> Amounts: ...
    def projects(self, places: Ints) -> tuple[Option, ...]: ...


class Charges:
    """What each option asks of the funds, as parts of its spend. No amounts matter here."""

    def __init__(self, funding: Funding, options: Sequence[Option]) -> None:
        self.funding, years = funding, funding.table.years.headers
        numbers: dict[Claim, int] = {}
        found, parts, unpayable = [], [], set[int]()
        for place, option in enumerate(options):
            spends = [*spend_with_shares(funding, option)]
            is_whole = not funding.receipts and all(year is None for year, _, _ in spends)
            for year, amount, shares in spends:
                # The amounts are those of each year, then what they leave, then the whole cost.
                base = years.index(year) if year else len(years) + is_whole
                for claim, part in parts_of(funding, year, shares, amount < 0):
                    found.append((place, base, numbers.setdefault(claim, len(numbers))))
                    parts.append(part)
                if not shares or (funding.single_fund and option.fund is None):
                    unpayable.add(place)
        self.claims, self.unpayable = [*numbers], sorted(unpayable)
        self.option, self.base, self.claim = np.array(found, dtype=np.int64).reshape(-1, 3).T
        self.shared = np.flatnonzero([part != 1 for part in parts])
        self.parts = np.array([parts[at].as_integer_ratio() for at in self.shared], dtype=object)
        sources: list[Source] = [
            (e, y) for e in funding.funds for y in (*funding.receipts.get(e, ()), None)
        ]
        self._bits = {source: 1 << at for at, source in enumerate(sources)}

    def bit(self, fund: str, year: str | None) -> Cut:
        return self._bits.get((fund, year)) or self._bits[fund, None]

    def cut(self, limits: Iterable[SpendingLimit]) -> Cut:
        own = ((e, year) for e in limits for year in self._years(e))
        return reduce(or_, (self.bit(limit.fund or "", year) for limit, year in own), 0)

    def _years(self, limit: SpendingLimit) -> Iterable[str | None]:
        return [*limit.years] or [*self.funding.receipts.get(limit.fund or "", ()), None]

    def within(self, cut: Cut) -> list[Fraction | int]:
        """Return the share of each claim that nothing outside a cut may pay."""
        if not self._is_capped:
            return [int(not own & ~cut) if own else 0 for own in self._payers]
        outside = (
            sum(cap or 1 for fund, cap in shares if not cut & self.bit(fund, year)) if shares else 1
            for year, shares in self.claims
        )
        return [max(1 - each, 0) for each in outside]

    @cached_property
    def _payers(self) -> list[Cut]:
        return [sum(self.bit(fund, year) for fund, _ in shares) for year, shares in self.claims]

    @cached_property
    def _is_capped(self) -> bool:
        return any(cap is not None for claim in self.claims for _, cap in claim.shares)

    @cached_property
    def first_cuts(self) -> tuple[list[Cut], bool]:
        """The cuts to start with, and whether they are all that a plan could break."""
        limits, by_year = self.funding.fund_limits, defaultdict[str | None, Cut](int)
        capped = [
            self.cut(limits[e][-1:]) for e in self.funding.receipts if e in self.funding.totals
        ]
        own: dict[Cut, None] = {}
        for year, shares in (claim for claim in self.claims if claim.shares):
            cut = self.cut(next(e for e in limits[f] if e.covers(f, year)) for f, _ in shares)
            own |= dict.fromkeys([cut, *(cut | whole for whole in capped if cut & whole)])
            by_year[year] |= cut
        found, known = [*own], {*own}
        for cut in found:
            found += (more := [*{cut | e: None for e in own if cut & e and cut | e not in known}])
            known.update(more)
            if len(found) > len(own) + _MOST_UNIONS:
                plainest = sorted(own, key=int.bit_count)[:_MOST_FIRST_CUTS]
                return [*dict.fromkeys([*plainest, *by_year.values(), reduce(or_, own)])], False
        return found, not self._is_capped


class FundAmounts:
    """The charges in a model's amounts."""

    def __init__(self, charges: Charges, model: ModelAmounts) -> None:
        self.charges, self.model, self._weights = charges, model, dict[Cut, tuple[Ints, Ints]]()
        whole, places = self._bases()
        scaled, self.is_exact = whole, True
        if len(charges.shared):
            shared = whole[charges.shared] * charges.parts[:, 0]
            ends = (e for e in _FINER_PLACES if not (shared * 10**e % charges.parts[:, 1]).any())
            finer = next(ends, None)
            self.is_exact, finer = finer is not None, _FINER_PLACES[1] if finer is None else finer
            scaled, places = whole * 10**finer, places + finer
            scaled[charges.shared] = shared * 10**finer // charges.parts[:, 1]
        self.amounts = amounts_from(scaled.tolist(), places)
        self.is_exact &= not self.amounts.rounded

    def _bases(self) -> tuple[NDArray[Any], int]:
        charges, model = self.charges, self.model
        years = charges.funding.table.years
        if (charges.base > len(years.headers)).all():
            return model.cost.exact[charges.option].astype(object), model.cost.places
        columns = [*(model.column(*years.columns([each])) for each in years.headers), model.cost]
        places = max(each.places for each in columns)
        *spend, cost = (e.exact.astype(object) * 10 ** (places - e.places) for e in columns)
        return np.array([*spend, cost - sum(spend), cost])[charges.base, charges.option], places

    def weights(self, cut: Cut) -> tuple[Ints, Ints]:
        """Return the options that a cut has to pay for, and how much, rounded down."""
        if cut not in self._weights:
            charges, shares = self.charges, self.charges.within(cut)
            kind = np.int64 if all(each in (0, 1) for each in shares) else object
            own = np.array(shares, dtype=kind)[charges.claim] * self.amounts.down // 1
            sums = np.zeros(len(self.model.cost.down), dtype=np.int64)
            np.add.at(sums, charges.option, own.astype(np.int64))
            self._weights[cut] = np.flatnonzero(sums), sums[sums != 0]
        return self._weights[cut]


@dataclass(frozen=True)
class FundRows:
    """The rows for what a query's funds hold."""

    priced: FundAmounts
    funding: Funding

    def first(self) -> list[Constraint]:
        return [*filter(None, map(self._row, self.priced.charges.first_cuts[0]))]

    def condition(self) -> Condition | None:
        """Return the further check on plans, unless the first rows cover every fund limit."""
        is_all = self.priced.charges.first_cuts[1] and self.priced.is_exact
        has_limits = any(self.funding.fund_limits.values())
        return (
            Condition(self._broken, lambda: [*self._flow()]) if has_limits and not is_all else None
        )

    @cached_property
    def _limits(self) -> Mapping[SpendingLimit, Cut]:
        """Each fund's limits, the widest first."""
        limits = (each for own in self.funding.fund_limits.values() for each in own[::-1])
        return {each: self.priced.charges.cut([each]) for each in limits}

    def _held(self, cut: Cut) -> Decimal:
        amounts = []
        for limit, own in self._limits.items():
            if own & cut == own:
                amounts.append(limit.amount)
                cut ^= own
        return UNLIMITED if cut else total(amounts)

    def _row(self, cut: Cut) -> Constraint | None:
        if (held := self._held(cut)) == UNLIMITED:
            return None
        return Constraint(*self.priced.weights(cut), self.priced.amounts.limit(held))

    def _broken(self, selected: Ints) -> list[Constraint]:
        shortfalls = pay(self.funding, self.priced.model.projects(selected)).shortfalls
        chosen = np.zeros(len(self.priced.model.cost.down), dtype=bool)
        chosen[selected] = True
        cuts = dict.fromkeys(self.priced.charges.cut(each.limits) for each in shortfalls)
        rows = [
            row
            for row in filter(None, map(self._row, cuts))
            if np.asarray(row.weights) @ chosen[np.asarray(row.projects)] > row.limit
        ]
        if shortfalls and not rows:  # it is short by less than the rows' rounding
            return [Constraint(np.arange(len(chosen)), np.where(chosen, 1, -1), len(selected) - 1)]
        return rows

    def _flow(self) -> Iterator[FlowRow]:
        """An amount for what each fund pays of each claim that has a choice of funds."""
        charges, amounts = self.priced.charges, self.priced.amounts
        scale = _LARGEST_FLOW / max(int(np.abs(amounts.down).max()), 1)
        weights, size = amounts.down * scale, len(self.priced.model.cost.down)

        def summed(among: Ints) -> tuple[Ints, NDArray[np.float64]]:
            sums = np.bincount(charges.option[among], weights[among], size)
            return np.flatnonzero(sums), sums[sums != 0]

        sole, paying = np.zeros(len(charges.claims), dtype=object), list[Cut]()
        order = np.argsort(charges.claim, kind="stable")
        edges = np.searchsorted(charges.claim[order], np.arange(len(sole) + 1))
        for at, (year, shares) in enumerate(charges.claims):
            if len(shares) == 1:
                sole[at] = charges.bit(shares[0][0], year)
            elif shares:
                options, own = summed(order[edges[at] : edges[at + 1]])
                numbers = range(len(paying), len(paying) + len(shares))
                paying += [charges.bit(fund, year) for fund, _ in shares]
                yield FlowRow(options, -own, numbers, 0, is_equation=True)
                for number, (_, cap) in zip(numbers, shares, strict=True):
                    if cap is not None:
                        yield FlowRow(options, -own * float(cap), [number], 0)
        for limit, cut in self._limits.items():
            options, own = summed(np.flatnonzero((sole & cut).astype(bool)[charges.claim]))
            held = float(exact(limit.amount) / amounts.unit) * scale
            yield FlowRow(options, own, [at for at, bit in enumerate(paying) if bit & cut], held)
