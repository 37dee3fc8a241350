"""A trial on the page and a stored run come from one path, so they give one answer."""

import random
import shlex
from dataclasses import replace
from decimal import Decimal

import pytest

import portfolio as p
from portfolio.domain.lists.option import keys_of
from portfolio.planning.lists.editing import Correction
from portfolio.planning.trials import save, trial as trials
from portfolio.planning.trials.trial import TrialStep
from tests.support import TOWN, ids

HEADER = ["ID", "Department", "Project", "2027", "2028", "2029", "Benefit", "Staff"]


def programme(rng):
    def spend():
        first = rng.randrange(2)
        return [
            rng.randint(1, 6) * (first <= year <= first + rng.randrange(2)) for year in range(3)
        ]

    return [
        ["XYZ"[n % 3], f"Work {n}", *spend(), rng.randint(1, 4), rng.randint(0, 3)]
        for n in range(9)
    ]


def numbered(rows):
    return [HEADER, *([number, *row] for number, row in enumerate(rows, 1))]


def shown(run):
    moved = run.moved and (
        keys_of(run.moved.added),
        keys_of(run.moved.dropped),
        run.moved.moved,
        run.moved.reasons,
    )
    result = replace(run.result, seconds=0)
    return run.budget, set(run.rules), run.maximize, run.list_version, result, moved


@pytest.mark.parametrize("seed", range(24))
def test_a_trial_is_the_run_that_the_same_request_stores(db, write_list, seed):
    rng = random.Random(seed)
    rows = programme(rng)
    terms = [p.Delay(1), p.YearBudget(None, Decimal(14)), p.CarryOver(), p.Fund("All", Decimal(30))]
    p.plan(write_list(numbered(rows)), budget=25, rules=rng.sample(terms, seed % 4), name="base")
    if seed % 2:
        p.run("base", rules=[p.Near("1")])
    if seed % 3:  # a new row on top gives every project another ID, and one project slips a year
        rows[4][2:5] = [0, *rows[4][2:4]]
        p.import_list(write_list(numbered([["X", "New", 2, 0, 0, 3, 1], *rows])))
    typed = ["picks=..2", "limit=Staff=5", "max-changes=2", "min-spend=X=4", "weight=Staff=2"]
    step = TrialStep(
        rng.choice([None, "-20%", "+3", "12"]), tuple(rng.sample(typed, rng.randint(0, 2)))
    )

    base = p.show("base")
    tried = trials.try_out(base, trials.basis_after(base, [step], db), None)
    stored = p.run("base", budget=step.budget, rules=step.rules)
    assert shown(tried.run) == shown(stored)
    assert shown(p.show("base")) == shown(stored)


def test_a_correction_on_trial_is_the_correction_and_a_run(db, write_list):
    p.plan(write_list(numbered(programme(random.Random(1)))), budget=20, name="base")
    base = p.show("base")
    code = base.selected[0].id
    step = TrialStep(correction=Correction(code, columns=(("2027", "19"),)))
    tried = trials.try_out(base, trials.basis_after(base, [step], db), None).run
    p.change_project(code, columns={"2027": 19})
    assert shown(replace(tried, list_version=2)) == shown(p.run("base"))
    assert tried.moved.reasons[code].startswith("cost ")


@pytest.fixture
def renumbered(db, write_list):
    rows = [[f"Work {n}", 10 + n, 20 + 3 * n] for n in range(14)]

    def listing(rows):
        return write_list(
            [["ID", "Project", "Cost", "Benefit"], *([n, *e] for n, e in enumerate(rows, 1))]
        )

    first = p.plan(listing(rows), budget=120, name="base")
    p.import_list(listing([["Too dear", 500, 1], *rows]))
    return first


@pytest.mark.parametrize("changes", [None, trials.FEWEST])
def test_a_trial_follows_projects_to_their_new_ids(db, renumbered, changes):
    base = p.show("base")
    tried = trials.try_out(base, trials.basis_after(base, [TrialStep()], db), changes).run
    assert (tried.benefit, tried.moved.changes, tried.moved.reasons) == (base.benefit, 0, {})
    assert ids(tried.selected) == [str(int(code) + 1) for code in ids(base.selected)]


def test_a_move_is_a_change_of_calendar_year(write_list):
    head, delay = ["ID", "2027", "2028", "Benefit"], [p.Delay(1), p.YearBudget(None, Decimal(5))]
    p.plan(write_list([head, ["A", 5, 0, 9], ["B", 4, 0, 1]]), rules=[*delay, p.Delay(0, "A")])
    p.import_list(write_list([head, ["A", 5, 0, 9], ["B", 0, 4, 1]]))
    assert p.run("small").moved.changes == 0  # B was a year late, and is now listed in that year
    p.import_list(write_list([head, ["A", 0, 1, 9], ["B", 0, 4, 1]]))
    assert [move.after.id for move in p.run("small").moved.moved] == ["A"]
    assert [run.changes for run in p.scenario_runs("small")] == [None, 0, 1]


@pytest.fixture
def kept_with_few_changes(db, write_list):
    rows = [
        ["X", 5, 1, "x"],
        ["A", 10, 20, ""],
        ["B", 10, 20, ""],
        ["C", 20, 39, ""],
        ["D", 15, 28, "x"],
    ]
    base = p.plan(write_list([["ID", "Cost", "Benefit", "Mine"], *rows]), budget=20, name="base")
    basis = trials.basis_after(base, [TrialStep(add=("force=X",))], db)
    save.keep(trials.try_out(base, basis, trials.FEWEST), db)
    assert p.show("base").objective == 21


def test_a_review_looks_past_a_limit_that_was_for_one_run(kept_with_few_changes, cli):
    review = p.review("base", "Mine")
    assert (review.broken, review.best.objective, review.distance) == ((), 29, 0)
    said = " ".join(cli("review base --draft Mine").out.split())
    assert "as much as the best plan" in said
    assert "kept to 2 changes, which costs 8 in benefit" in said


def test_the_frontier_does_not_count_lifting_that_limit_as_a_gain(kept_with_few_changes, cli):
    assert p.frontier("base").price == 0
    said = " ".join(cli("frontier base").out.split())
    assert "A budget 10% larger (22) would add nothing" in said
    assert "kept to 2 changes, which costs 8 in benefit" in said


def test_more_money_than_the_funds_hold_comes_with_an_offer_to_raise_them(db, cli):
    base = p.plan(TOWN, name="base")
    page = trials.basis_after(base, [TrialStep("+500k", in_proportion=True)], db)
    more = p.run("base", budget="+500k")
    assert (more.budget, more.benefit) == (base.budget + 500_000, base.benefit)
    assert any(each.startswith("Only the whole budget has moved") for each in more.warnings)
    [offer] = more.questions[0].options
    fund = base.funds[0]
    assert f"{fund.name} from {fund.budget:,} to " in offer.label
    cli(shlex.join([*offer.command, *offer.flags]))
    raised = p.show("base")
    assert (raised.budget, set(raised.rules)) == (page.settings.budget.amount, set(page.rules))
    assert raised.benefit > base.benefit


def test_more_money_carried_to_a_newer_run_is_still_more(db):
    fund = p.plan(TOWN, name="base").funds[0]
    newer = p.run("base", rules=[p.Fund(fund.name, fund.budget - 1_000_000)])
    basis = trials.basis_after(newer, [TrialStep("+500k", in_proportion=True)], db)
    assert basis.settings.budget.amount == newer.budget + 500_000
    [now] = [rule.amount for rule in basis.rules if rule.key == p.Fund(fund.name, 0).key]
    assert newer.funds[0].budget < now < fund.budget


def test_moving_the_budget_there_and_back_leaves_every_amount_as_it_was(db):
    base = p.plan(TOWN, name="base")
    steps = [TrialStep(each, in_proportion=True) for each in ("-333,333", "+7%", f"{base.budget}")]
    assert set(trials.basis_after(base, steps, db).rules) == set(base.rules)
