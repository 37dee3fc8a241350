"""Why each project is in a plan or out of it, from the plan alone and with no further solve."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal, localcontext
from functools import cached_property

from portfolio.domain.base.amounts import EXACT, ZERO
from portfolio.domain.lists.columns import cost_parts
from portfolio.domain.lists.option import Option
from portfolio.domain.lists.projects import Project
from portfolio.domain.money.unspent import Lack, Unspent
from portfolio.domain.results.exchanges import Exchanges
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Rule
from portfolio.domain.rules.search import near_enough
from portfolio.domain.scenario.room import Headroom, Kind, Room

_MOST_FOR_EXCHANGES = 20_000  # rows; past that they would take longer than the report
_ORDER: Sequence[Kind] = ("exclude", "force", "needs", "count", "changes", "total")


@dataclass(frozen=True, slots=True)
class Block:
    """A rule, or else the budget, that an option would break if it joined the other projects.

    Under a cap it `needs` more than they have `left`. If it `is_alone`, no plan has room.
    """

    rule: Rule | None
    kind: Kind
    needs: Decimal = ZERO
    left: Decimal = ZERO
    is_floor: bool = False
    is_alone: bool = False
    columns: tuple[str, ...] = ()

    @property
    def is_cap(self) -> bool:
        return self.kind == "total" and not self.is_floor


@dataclass(frozen=True, slots=True)
class Grounds:
    """The facts about one row of the list.

    `taken` is its project's option in the plan, which may be of another variant. `obstacles` are
    in the way of `wanted`: the least that a row left out could get, or the whole of what a selected
    one asked for. `no_other_fits` says that its other starts are blocked too. A selected row may
    be `held` by a rule. The last two figures would each have got a row in.
    """

    row: Project
    taken: Option | None = None
    wanted: Option | None = None
    obstacles: tuple[Block | Lack, ...] = ()
    no_other_fits: bool = False
    held: Block | None = None
    enough_benefit: Decimal | None = None
    low_enough_cost: Decimal | None = None

    @property
    def is_selected(self) -> bool:
        return self.taken is not None and self.taken.code == self.row.code


def grounds_of(run: Run) -> list[Grounds]:
    """Return the grounds of each row, in the order of the list."""
    with localcontext(EXACT):
        return [*map(_Finder(run).grounds, run.candidates.projects)]


def gain_of(run: Run, option: Project) -> Decimal:
    """Return what an option adds to what the run maximises."""
    if run.maximize == "benefit":
        return option.benefit or ZERO
    return option.cost if run.maximize == "spend" else Decimal(1)


class _Finder:
    def __init__(self, run: Run) -> None:
        self._run, self._taken = run, {each.id: each for each in run.selected}
        self._room = Room(run.candidates, run.budget, run.rules, run.selected)
        self._unspent = Unspent(run.funding, run.selected) if run.funding.funds else None
        self._has_credits: dict[Headroom, bool] = {}

    def grounds(self, row: Project) -> Grounds:
        room, taken = self._room, self._taken.get(row.id)
        own = room.of(row.code)
        if not own or row.code in room.table.past.out:
            return Grounds(row, taken)
        if taken is None:
            return self._left_out(row, own)
        place = room.place_of[taken.key]
        obstacles = () if own[0] == place else (*self._obstacles(own[0], [place]),)
        held = self._holder(place) if taken.code == row.code else None
        return Grounds(row, taken, room.options[own[0]], obstacles, held=held)

    def _holder(self, place: int) -> Block | None:
        """Return the rule that keeps a selected project in the plan, if there is one.

        A minimum over many projects counts only for a project that adds no benefit itself.
        """
        is_wanted = gain_of(self._run, self._room.options[place]) > 0
        broken = sorted(self._room.broken((), [place]), key=lambda e: _ORDER.index(e.kind))
        own = (e for e in broken if e.rule and (e.kind in ("force", "needs") or not is_wanted))
        return next((Block(each.rule, each.kind) for each in own), None)

    def _left_out(self, row: Project, own: Sequence[int]) -> Grounds:
        room = self._room
        on_time = [at for at in own if not room.options[at].delay] or own
        obstacles = [*self._obstacles(on_time[-1], (), own)]
        later = [at for at in own if room.options[at].delay]
        no_other = bool(later) and all([*self._obstacles(at, ())] for at in later)
        found = Grounds(row, None, room.options[on_time[-1]], (*obstacles,), no_other)
        if not (exchanges := self._exchanges) or any(
            e.kind == "exclude" for e in room.broken(own[:1])
        ):
            return found
        return replace(
            found,
            enough_benefit=exchanges.enough_benefit(own[0]) if self._benefit_is_free else None,
            low_enough_cost=exchanges.low_enough_cost(own[0]) if self._cost_is_free else None,
        )

    def _obstacles(
        self, place: int, dropped: Sequence[int], every: Sequence[int] = ()
    ) -> Iterator[Block | Lack]:
        """Yield what no plan could get past, then rules, years and funds, and last the budget."""
        room = self._room
        broken = {e.rule: e for e in room.broken([place], dropped)[::-1]}.values()  # one a rule
        blocks = [self._block(each, place, dropped, every) for each in reversed(broken)]
        blocks.sort(key=lambda e: (not e.is_alone, _ORDER.index(e.kind)))
        yield from (each for each in blocks if each.rule or each.is_alone)
        if self._unspent:
            option, gone = (
                replace(room.options[place], fund=None),
                [room.options[e].id for e in dropped],
            )
            yield from filter(None, [self._unspent.lack(option, gone)])
        yield from (each for each in blocks if not (each.rule or each.is_alone))

    def _block(
        self, margin: Headroom, place: int, dropped: Sequence[int], every: Sequence[int]
    ) -> Block:
        needs, freed = margin.weights.get(place, 0), sum(margin.weights.get(e, 0) for e in dropped)
        if margin.most is None or needs - freed <= margin.rise:
            return Block(margin.rule, margin.kind, is_floor=True)
        if margin not in self._has_credits:
            self._has_credits[margin] = min(margin.weights.values()) < 0
        is_alone = not self._has_credits[margin] and all(
            margin.weights.get(at, 0) > margin.most for at in every or [place]
        )
        left = margin.most if is_alone else margin.rise + freed
        columns = margin.measure.columns if margin.measure else ()
        return Block(
            margin.rule, margin.kind, Decimal(needs), Decimal(left), False, is_alone, columns
        )

    @cached_property
    def _exchanges(self) -> Exchanges | None:
        """Return the exchanges to try, if the list is short and the plan is proven best.

        With --within, a search might pass over a plan that is only a little better.
        """
        run = self._run
        is_short = len(run.candidates.projects) <= _MOST_FOR_EXCHANGES
        if run.status != "optimal" or near_enough(run.rules) or not is_short:
            return None
        return Exchanges(self._room, self._unspent, run.rules, lambda each: gain_of(run, each))

    @cached_property
    def _benefit_is_free(self) -> bool:
        """Whether a benefit can change with no change in what the rules allow."""
        return self._run.maximize == "benefit" and not self._is_read_by_a_rule("benefit")

    @cached_property
    def _cost_is_free(self) -> bool:
        """Whether a cost is one figure, on which only the budget and caps on spend depend."""
        run, table = self._run, self._run.candidates
        is_plain = not (table.years.headers or table.valuation or run.funds or cost_parts(table))
        is_whole = all(each.award is None for each in self._room.options)
        is_aim = run.maximize == "spend"
        is_plain &= table.past.spent is None
        return is_plain and is_whole and not is_aim and not self._is_read_by_a_rule("cost")

    def _is_read_by_a_rule(self, field: str) -> bool:
        table = self._run.candidates
        own = {field, *(each.casefold() for each in table.columns.get(field, ()))}
        groups = [rule.group_in(table) for rule in self._run.rules]
        groups += (table.groups[group] for _, group in self._run.funding.kept_for)
        named = [header for rule in self._run.rules for header in rule.named_columns]
        named += (group.column for group in groups if group)
        return not own.isdisjoint(each.casefold() for each in named)
