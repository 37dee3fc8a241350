"""Finding a table's totals, and the other figures about the list as a whole."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal

from portfolio.domain.base.amounts import ZERO, total
from portfolio.importing.language.row_labels import is_summary
from portfolio.importing.numbers.figures import is_number
from portfolio.importing.rows.entries import Entry
from portfolio.importing.rows.ledger import Doubt, Findings, Ledger, Ruling
from portfolio.importing.rows.signs import ENOUGH, Case, weight
from portfolio.importing.rows.sums import Stretch, cost_of, nearly, same, stretches_before
from portfolio.importing.rows.suspects import Looks

Suspects = Mapping[int, Looks]

LABELLED = "it is labelled as a total"
AS_SUM = "it is the sum of other rows"
MAY_BE_TOTAL = Doubt("it could be a total", "skip")
_ROUNDED_TOTAL = Decimal("0.03")
# For a row with no label, a search over many groups finds sums by chance.
_FEW_GROUPS = 2
_MOST_ROWS_WEIGHED = 5000


def labelled_totals(ledger: Ledger) -> Findings:
    """A row that has only words for a total, and is unlike the projects, needs no arithmetic."""
    for at, looks in ledger.suspects.items():
        entry = ledger.entries[at]
        has_own_id = entry.id and looks.complete
        is_unlike = (looks.is_unlike and not has_own_id) or entry.cost is None
        if looks.is_called_a_total and is_unlike:
            yield entry, Ruling("total", LABELLED, sure=True)


def totals_by_their_signs(ledger: Ledger) -> Findings:
    """Scan down the table and then up it, as a total on top can hide one at the foot."""
    yield from _scan(ledger, ledger.entries)
    known = len(ledger.rulings)
    yield from _scan(ledger, ledger.entries[::-1])
    if len(ledger.rulings) > known:
        yield from _scan(ledger, ledger.entries)


def totals_of_departments(ledger: Ledger) -> Findings:
    """A row with no name but a department's may sum that department's rows, wherever they are."""
    nameless = {at for at, looks in ledger.suspects.items() if looks.nameless}
    members: dict[str, list[Entry]] = defaultdict(list)
    department = ""
    own: list[Entry] = []
    for entry in ledger.priced() if nameless else ():
        department = entry.department or department
        (own if entry.position in nameless else members[department]).append(entry)
    summing = [e for e in own if e.cost and same(e.cost, cost_of(members[e.department]))]
    if any(len(members[each.department]) > 1 for each in summing):
        yield from ((each, Ruling("repeat", "it sums up a department")) for each in summing)


def summary_figures(ledger: Ledger) -> Findings:
    """An "Average" or a "Budget" that is unlike the projects, or stands apart from them."""
    for entry in (each for each in ledger.priced() if is_summary(each.label)):
        looks = ledger.suspects.get(entry.position)
        is_apart = ledger.follows_gap(entry) or entry.position - 1 in ledger.rulings
        is_odd = entry.problems or (looks and looks.lacks) or (is_apart and len(entry.words) < 2)
        if is_odd and not (looks and looks.complete):
            yield entry, Ruling("note", "it is a figure about the whole list")
        elif looks and not looks.complete:
            yield entry, Doubt("it could be a figure about the whole list", "skip")


def weights_of_the_scores(ledger: Ledger) -> Findings:
    """A first or last row holds weights if they turn the other rows' figures into their scores."""
    columns, numbers = ledger.layout.table.columns, ledger.values.numbers
    entries = ledger.open() if len(ledger.entries) <= _MOST_ROWS_WEIGHED else []
    for score in ledger.layout.fields.get("benefit", ())[:1] if len(entries) > 2 else ():
        for entry, others in ((entries[0], entries[1:]), (entries[-1], entries[:-1])):
            weights = [
                (numbers(each), weight)
                for each in columns
                if each != score and is_number(entry.cells[each.index])
                if (weight := numbers(each)[entry.position])
            ]
            scores = {e.position: e.benefit for e in others if e.benefit}
            weighed = (
                same(printed, total((own[at] or ZERO) * weight for own, weight in weights))
                for at, printed in scores.items()
            )
            if len(weights) > 1 and len(set(scores.values())) > 1 and all(weighed):
                yield entry, Ruling("note", "it holds the weights of the scores")


def figures_under_the_list(ledger: Ledger) -> Findings:
    """After a total or a gap, rows that lack what every project has: a contingency, a rate."""
    fields = ledger.layout.fields
    keys = {each.index for field in ("id", "department", "name") for each in fields.get(field, ())}
    start = len(ledger.entries)
    while start and (
        start - 1 in ledger.rulings or ledger.suspects.get(start - 1, Looks()).lacks & keys
    ):
        start -= 1
    is_apart = False
    for entry in ledger.entries[start:] if start else ():
        is_apart |= ledger.follows_gap(entry) and "benefit" in fields
        is_like_project = entry.id or entry.benefit or (entry.department and entry.name)
        if is_apart and entry.has_amounts and not is_like_project:
            yield entry, Ruling("note", "it stands under the list, and is unlike its projects")
        is_apart |= ledger.role(entry) == "total"


def is_a_project_itself(ledger: Ledger, entry: Entry) -> bool:
    """A row with its own ID and name, that looks like the others, equals a sum by chance."""
    return bool(entry.id and entry.name) and not ledger.looks(entry).is_odd


def _scan(ledger: Ledger, entries: Sequence[Entry]) -> Findings:
    """Try each suspect against the sums of the rows before it."""
    suspects = {at: looks for at, looks in ledger.suspects.items() if at not in ledger.rulings}
    odd = sum(each.is_odd for each in suspects.values())
    adding = _rehearsal(ledger, entries, suspects) if odd > 1 else Counter()
    peers = Counter(suspects.values())
    is_upward = entries is not ledger.entries
    ends = set(_last_rows(ledger, entries))
    for entry, stretches in stretches_before(entries, suspects, ledger.left_out):
        looks = suspects[entry.position]
        covered = _covered(entry, looks, stretches)
        is_labelled, is_at_the_end = looks.is_called_a_total, entry.position in ends
        may_be_stale = looks.has_total_word or looks.bare
        if not (covered or (is_labelled and is_at_the_end if is_upward else may_be_stale)):
            continue
        habit = (adding[looks], peers[looks]) if looks.is_odd else (0, 0)
        case = Case(ledger, entry, looks, stretches, covered, is_at_the_end, *habit)
        found, cost = weight(case), entry.cost or ZERO
        if is_a_project_itself(ledger, entry):
            found = min(found, ENOUGH - 1)
        if found >= ENOUGH:
            reason = LABELLED if is_labelled else AS_SUM if covered else "it looks like a total"
            is_evident = found > ENOUGH + 1 and covered is not None
            yield entry, Ruling("total", reason, is_labelled, heads=is_upward, evident=is_evident)
        elif is_labelled or (found == ENOUGH - 1 and (looks.has_total_word or case.size > 1)):
            yield entry, MAY_BE_TOTAL
        elif looks.marked and is_at_the_end and stretches and 0 < stretches[-1].cost < cost:
            yield entry, MAY_BE_TOTAL  # it outweighs all the rest, and a cell of it says "Total"


def _last_rows(ledger: Ledger, entries: Sequence[Entry]) -> Iterator[int]:
    """Yield the last open row with a cost, and the one before it if the last reads "Total"."""
    for entry in reversed(entries):
        if entry.cost and entry.position not in ledger.rulings:
            yield entry.position
            if not ledger.looks(entry).is_called_a_total:
                return


def _rehearsal(ledger: Ledger, entries: Sequence[Entry], suspects: Suspects) -> Counter[Looks]:
    """Count the suspects of each look that would add up, if all that do so were totals."""
    supposed, sizes = set(ledger.left_out), defaultdict(list)
    for entry, stretches in stretches_before(entries, suspects, supposed):
        looks = suspects[entry.position]
        if covered := _covered(entry, looks, stretches):
            supposed.add(entry.position)
            sizes[looks].append(covered.size)
    return Counter({looks: len(own) if max(own) > 1 else 1 for looks, own in sizes.items()})


def _covered(entry: Entry, looks: Looks, stretches: list[Stretch]) -> Stretch | None:
    """Find the rows that a row adds up. One that is marked in some way may be rounded."""
    is_marked = looks.has_total_word or looks.bare or looks.bold or looks.outdented
    tried = stretches if is_marked else [*stretches[:_FEW_GROUPS], *stretches[-1:]]
    cost = entry.cost
    if not cost:
        return None
    exact = (each for each in tried if same(cost, each.cost))
    rounded = (e for e in tried if is_marked and nearly(cost, e.cost, e.size, _ROUNDED_TOTAL))
    return next(exact, None) or next(rounded, None)
