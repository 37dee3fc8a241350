"""Finding a smallest set of rules that cannot hold together."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from portfolio.domain.rules import Rule
from portfolio.domain.rules.combining import Parts
from portfolio.domain.scenario.verify import broken_rules
from portfolio.planning.clock import Clock
from portfolio.planning.model.query import Query
from portfolio.planning.model.solve import Answer, best

# The search for a still smaller set is exponential, so it is cut off, by count to be repeatable.
_MOST_FURTHER_SOLVES = 130
_MOST_STEPS = 20_000


def any_plan(query: Query, rules: Iterable[Rule], clock: Clock) -> Answer:
    """Look for any plan at all under other rules."""
    nothing = query.model.ones.only(query.model.marked([]))
    return best(replace(query, goal=nothing, rules=list(rules)), clock)


@dataclass
class Search:
    """Shrinks a set of rules that is known to conflict. `given` rules always apply."""

    query: Query
    parts: Parts
    given: Sequence[Rule]
    clock: Clock
    minimal: bool = True
    # The rules that each plan seen so far breaks. A conflict has a rule from every such set.
    _broken: list[list[Rule]] = field(default_factory=list)
    _steps: int = 0

    def smallest(self) -> list[Rule]:
        """Return a conflict from which no rule can go, and the smallest that could be found."""
        # Of several conflicts, the one among the newest rules is most likely the one to mend.
        newest = [rule for rule in reversed(self.parts) if not rule.is_blamed_last]
        found = self._shrunk([], list(dict.fromkeys([*newest, *self.parts])), check=True)
        settled = self.minimal
        for _ in range(_MOST_FURTHER_SOLVES if settled else 0):
            candidate = self._covering(self._broken, len(found) - 1)
            if candidate is None or not self.minimal:
                break
            if self._conflicts(candidate):
                smaller = self._shrunk([], candidate, check=False)
                found = smaller if self.minimal else found
        self.minimal = settled
        return [rule for rule in self.parts if rule in found]

    def _shrunk(self, kept: list[Rule], open_rules: list[Rule], *, check: bool) -> list[Rule]:
        """QuickXplain: halve the open rules, and keep of each half only what the rest needs."""
        if check and self._conflicts(kept):
            return []
        if len(open_rules) <= 1:
            return open_rules
        half = len(open_rules) // 2
        first, second = open_rules[:half], open_rules[half:]
        second = self._shrunk(kept + first, second, check=True)
        return self._shrunk(kept + second, first, check=bool(second)) + second

    def _conflicts(self, rules: list[Rule]) -> bool:
        if not self.clock.left:
            self.minimal = False
            return False
        parts = [part for rule in rules for part in self.parts[rule]]
        answer = any_plan(self.query, [*self.given, *parts], self.clock)
        self.minimal &= answer.status != "unknown"
        if answer.selection:
            everything = [part for parts in self.parts.values() for part in parts]
            whole, plan = replace(self.query, rules=everything), answer.selection.selected
            broken = set(broken_rules(whole.model.table, whole.base, whole.in_full, plan))
            self._broken.append([rule for rule, parts in self.parts.items() if broken & {*parts}])
        return answer.status == "infeasible"

    def _covering(self, sets: list[list[Rule]], size: int) -> list[Rule] | None:
        """Find at most `size` rules that include one from each set."""
        if not sets:
            return [] if size >= 0 else None
        self._steps += len(sets)
        for rule in min(sets, key=len) if size > 0 else ():
            if self._steps > _MOST_STEPS:
                break
            rest = self._covering([each for each in sets if rule not in each], size - 1)
            if rest is not None:
                return [rule, *rest]
        return None
