"""The signs that a row is a total, each with its weight. No sign is enough alone."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal

from portfolio.domain.base.amounts import ZERO, total
from portfolio.importing.rows.entries import Entry
from portfolio.importing.rows.ledger import Ledger
from portfolio.importing.rows.sums import Stretch, digits, same
from portfolio.importing.rows.suspects import Looks
from portfolio.importing.tables.table import SheetColumn

ENOUGH = 4
_NEAR = Decimal("0.8")


@dataclass(frozen=True)
class Case:
    """A row on trial. It equals the sum of `covered`, if any, and could cover any of `stretches`.

    Of the rows that look as it does, `adding` equal some sum, and there are `peers` in all.
    """

    ledger: Ledger
    entry: Entry
    looks: Looks
    stretches: list[Stretch]
    covered: Stretch | None
    is_at_the_end: bool
    adding: int
    peers: int

    @property
    def size(self) -> int:
        return self.covered.size if self.covered else 0

    def sums(self, column: SheetColumn) -> bool:
        """Tell whether the row's figure in another column is the sum of the same rows."""
        numbers, left_out = self.ledger.values.numbers(column), self.ledger.left_out
        rows = self.covered.rows if self.covered else ()
        summed = total(numbers[at] or ZERO for at in rows if at not in left_out)
        return same(numbers[self.entry.position] or ZERO, summed)


def only_words_for_a_total(case: Case) -> int:
    return 3 * case.looks.is_called_a_total


def a_word_for_a_total(case: Case) -> int:
    return case.looks.has_total_word and not case.looks.is_called_a_total


def lacks_what_projects_have(case: Case) -> int:
    return bool(case.looks.lacks)


def has_no_name(case: Case) -> int:
    """Other words, such as "Design", speak for a line of the project above."""
    looks = case.looks
    return 2 if looks.bare or (looks.nameless and looks.has_total_word) else looks.nameless


def stands_out(case: Case) -> int:
    return (
        2 * (case.looks.bold or case.looks.outdented) * (case.size > 0 or case.looks.has_total_word)
    )


def looks_like_a_project(case: Case) -> int:
    return -case.looks.complete


def equals_a_sum(case: Case) -> int:
    """The more rows, the less likely by chance."""
    return (case.size > 0) + (case.size > 2) + (case.size > 4)


def has_many_digits(case: Case) -> int:
    count = digits(case.entry.cost) if case.size > 1 else 0
    return (count > 2) + (count > 5)


def sums_the_whole_table(case: Case) -> int:
    return case.size > 1 and case.is_at_the_end and case.size == case.stretches[-1].size


def sums_another_column_too(case: Case) -> int:
    entry, values = case.entry, case.ledger.values
    columns = case.ledger.layout.table.columns if case.size > 1 else ()
    others = (e for e in columns if entry.cells[e.index] != "")
    figures = ((each, values.numbers(each)[entry.position]) for each in others)
    return any(figure and figure != entry.cost and case.sums(each) for each, figure in figures)


def has_a_benefit_of_its_own(case: Case) -> int:
    entry, columns = case.entry, case.ledger.layout.fields.get("benefit", ())
    is_own = entry.benefit and entry.name and case.size and not all(map(case.sums, columns))
    return -2 * bool(is_own and not case.looks.label)


def is_a_total_gone_stale(case: Case) -> int:
    """Spot an outdated total: near the sum of its group, or the last and largest figure."""
    looks, cost = case.looks, case.entry.cost or ZERO
    is_wordless = looks.bare and not case.entry.words
    is_placed = looks.is_unlike or case.is_at_the_end or is_a_habit(case)
    if case.covered or not is_placed or not (looks.has_total_word or is_wordless):
        return 0
    groups = [each for each in (*case.stretches[:2], *case.stretches[-1:]) if each.size > 1]
    if any(0 < each.cost * _NEAR <= cost <= each.cost / _NEAR for each in groups):
        return 2 + 2 * (looks.marked and case.is_at_the_end and not _shares_department(case))
    if groups and case.is_at_the_end and (is_wordless or looks.is_called_a_total):
        ledger = case.ledger
        others = (ledger.entries[at] for at in groups[-1].rows if at not in ledger.left_out)
        return 2 * all(cost > (each.cost or ZERO) for each in others)
    return 0


def is_a_habit(case: Case) -> int:
    """Judge a row by the others that look like it, which are mostly subtotals or mostly not."""
    return 2 * (case.adding > 1 and case.adding * 2 > case.peers)


def follows_a_habit(case: Case) -> int:
    return is_a_habit(case) if case.covered or case.looks.has_total_word else 0


def is_rare_among_its_like(case: Case) -> int:
    is_rare = case.peers > 4 and case.adding * 3 < case.peers
    return -2 * (is_rare and not case.looks.is_called_a_total)


SIGNS: tuple[Callable[[Case], int], ...] = (
    only_words_for_a_total,
    a_word_for_a_total,
    lacks_what_projects_have,
    has_no_name,
    stands_out,
    looks_like_a_project,
    equals_a_sum,
    has_many_digits,
    sums_the_whole_table,
    sums_another_column_too,
    has_a_benefit_of_its_own,
    is_a_total_gone_stale,
    follows_a_habit,
    is_rare_among_its_like,
)


def weight(case: Case) -> int:
    return sum(sign(case) for sign in SIGNS)


def _shares_department(case: Case) -> bool:
    department = case.entry.department
    return bool(department) and sum(e.department == department for e in case.ledger.entries) > 1
