"""Generated numbers and tables give the right value or our own error."""

import re
from decimal import Decimal

from hypothesis import assume, given, settings, strategies as st

from portfolio.domain.base.amounts import in_range
from portfolio.domain.imports.reading import Reading
from portfolio.importing import preview
from portfolio.importing.numbers.figures import complaint, number_of
from portfolio.importing.rows.totals import LABELLED
from tests.importing.files import delimited
from tests.importing.reading import read

seeded = settings(max_examples=300, derandomize=True, deadline=None, database=None)

NAMES = ["Roof", "Total station upgrade", "Summer camp", "Budget system", "Office", "2027 paving"]
ODD_CELLS = [
    *("", "", "", "Project", "Cost", "Benefit", "Department", "ID", "Total", "Must", "Requires"),
    *("2027", "2028", "FY27", "1", "2", "3", "0", "-", "1.500", "2,5", "(4)", "5%", "9e23"),
    *("TBD", "Roof", "IT", "Note:", "Department:", "*", '"', "yes", "£000", "Budget"),
]


@seeded
@given(
    amount=st.decimals(-(10**15), 10**15, places=2),
    marks=st.sampled_from([".,", ". ", ".'", ",.", ", ", ",\u00a0", ".", ","]),
    currency=st.sampled_from(["{}", "${}", "{} €", "EUR {}", "{} zł"]),
    minus=st.sampled_from(["-{}", "({})", "−{}"]),
)
def test_a_written_amount_reads_back(amount, marks, currency, minus):
    digits = f"{abs(amount):,.2f}".translate({ord("."): marks[0], ord(","): marks[1:]})
    cell = (minus if amount < 0 else "{}").format(currency.format(digits))
    assert number_of(cell, marks[0]) == number_of(cell, None) == amount


@seeded
@given(st.text("0123456789.,'-+()$€%ekM ²٣", max_size=12) | st.floats(), st.sampled_from(".,"))
def test_any_cell_gives_an_amount_in_range_or_a_reason(cell, mark):
    value = number_of(cell, mark)
    assert complaint(cell, mark) if value is None else in_range(value)


@seeded
@given(st.floats(1e-6, 1e20))
def test_a_spreadsheet_number_keeps_fifteen_digits(number):
    assert number_of(number, None) == Decimal(f"{number:.15g}")


@seeded
@given(
    groups=st.lists(
        st.lists(st.tuples(st.sampled_from(NAMES), st.integers(1, 10**6)), min_size=2, max_size=4),
        min_size=1,
        max_size=3,
    ),
    margin=st.integers(0, 2),
    titles=st.sampled_from([[], [["Capital plan 2027"]], [["Budget:", 5], []]]),
    subtotal=st.sampled_from([None, "Subtotal", "{} total", ""]),
    between=st.sampled_from([[], [[]], [["Department", "Project", "Cost"]]]),
    total=st.sampled_from([None, "Total", "Razem"]),
)
def test_a_decorated_table_gives_its_projects(groups, margin, titles, subtotal, between, total):
    rows, expected = [*titles, ["Department", "Project", "Cost"]], []
    for department, group in zip(["IT", "Parks", "Roads"], groups, strict=False):
        own = [(department, name, cost) for name, cost in group]
        expected += own
        rows += own
        if subtotal is not None:
            rows.append(["", subtotal.format(department), sum(cost for _, cost in group)])
        rows += between
    if total:
        rows.append([total, "", sum(cost for *_, cost in expected)])
    found = read(delimited([[""] * margin + list(row) for row in rows])).content.projects
    assert [(each.department, each.name, each.cost) for each in found] == expected


@seeded
@given(
    header=st.sampled_from([[], [["Project", "Cost"]], [["ID", "Department", "Name", "Cost"]]]),
    rows=st.lists(st.lists(st.sampled_from(ODD_CELLS), max_size=6), min_size=1, max_size=8),
    skip_invalid=st.booleans(),
    transpose=st.booleans(),
)
def test_any_grid_gives_a_sound_list_or_our_own_error(header, rows, skip_invalid, transpose):
    reading = Reading(skip_invalid=skip_invalid, transpose=transpose)
    shown = preview([delimited([*header, *rows], ";")], reading)
    if shown.result is None:
        assert shown.error.startswith("list.csv")
    else:
        content = shown.result.content
        assert len(content.by_id) == len(content.projects) > 0
        assert len({each.benefit is None for each in content.projects}) == 1


NOISE = {
    "subtotal": lambda name, costs: [[name, "Subtotal", sum(costs)]],
    "bare subtotal": lambda name, costs: [["", "", sum(costs)]],
    "stale subtotal": lambda name, costs: [["", f"Total {name}", sum(costs) + 7]],
    "lines": lambda name, costs: [["", "", costs[0] // 2 + 1], ["", "Design", 40]],
    "of which": lambda name, costs: [["", "of which grants", costs[-1] // 3 + 1]],
    "unreadable": lambda name, costs: [[name, "Depot", "TBD"]],
    "a copy": lambda name, costs: [[name, "Roof", costs[0]]],
    "financing": lambda name, costs: [["Financed by:"], ["", "Bonds", sum(costs)]],
    "note": lambda name, costs: [[], ["* Subject to a grant"]],
    "header": lambda name, costs: [["Department", "Project", "Cost"]],
}


@seeded
@given(
    st.lists(
        st.tuples(
            st.lists(
                st.tuples(st.sampled_from(NAMES), st.integers(1, 10**6)), min_size=1, max_size=4
            ),
            st.lists(st.sampled_from(list(NOISE)), max_size=2),
        ),
        min_size=1,
        max_size=4,
    )
)
def test_money_is_conserved_in_any_layout(groups):
    rows = [["Department", "Project", "Cost"]]
    for department, (own, noise) in zip(["IT", "Somme", "Roads", "HR"], groups, strict=False):
        rows += [[department, name, cost] for name, cost in own]
        rows += [row for kind in noise for row in NOISE[kind](department, [c for _, c in own])]
    result = preview([delimited(rows)], Reading(skip_invalid=True)).result
    assume(result)  # the same list twice is refused
    records = [row for sheet in result.ledger for row in sheet.rows]
    assert [each.row for each in records] == [at for at, row in enumerate(rows, 1) if row]
    amounts = {at: row[2] for at, row in enumerate(rows, 1) if row[2:] and isinstance(row[2], int)}
    counted = {each.row for each in records if each.role in ("project", "part")}
    assert result.content.cost == sum(amounts.get(at, 0) for at in counted)
    # What is left out is a labelled total, a skipped row, or one that is named or offered.
    labelled = {each.row for each in records if each.reason == LABELLED}
    skipped = {each.row for each in records if each.role == "unreadable" and result.skipped}
    flags = " ".join(flag for q in result.questions for each in q.options for flag in each.flags)
    spans = re.findall(r"(\d+)(?:\.\.(\d+))?=project", flags)
    offered = {at for first, last in spans for at in range(int(first), int(last or first) + 1)}
    told = [each for each in result.warnings if "left out, with" in each]
    named = {int(at) for at in re.findall(r"row (\d+)", " ".join(told))}
    more = sum(map(int, re.findall(r"and (\d+) more", " ".join(told))))
    assert len(amounts.keys() - counted - labelled - skipped - offered - named) <= more
