"""Every claim in a project's reason, held to brute force."""

import random
import re
from collections import Counter
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import product

import portfolio as p
from portfolio.domain.lists.option import OptionKey
from portfolio.domain.money.unspent import Lack
from portfolio.domain.results.reasons import grounds_of
from portfolio.domain.rules.combining import overlaid
from portfolio.domain.scenario.options import options_of
from portfolio.domain.scenario.verify import broken_rules, is_valid
from tests.planning.money_oracle import random_money
from tests.planning.oracle import cost, random_case
from tests.planning.programme_oracle import random_programme, shape
from tests.support import EFFORT

ROUNDING = Fraction(1, 10**6)  # benefits that do not end are rounded, far below this share


def solved(cases):
    return ((case, run) for case in cases if (run := case.run()).result.plan)


def with_row(case, row, **figures):
    rows = (replace(e, **figures) if e.code == row.code else e for e in case.listed.projects)
    return replace(case, listed=replace(case.listed, projects=tuple(rows)))


def is_in_every_best(case, row):
    plans = case.plans()
    best = [each for each in plans if case.value(each) == case.value(plans[0])]
    return all(row.id in {each.id for each in plan} for plan in best)


def check_the_words(run):
    said = p.reasons(run)
    assert [*said] == [each.code for each in run.candidates.projects]
    for code, reason in said.items():
        is_selected = code in {each.code for each in run.selected}
        assert reason.startswith("Selected: " if is_selected else "Not selected: ")
        assert reason.endswith(".") and len(re.findall(r"\. [A-Z\d]", reason)) <= 1, reason
        assert not re.search(r"None|  |\.\.|, [.;,]", reason), reason
    return said


def test_the_benefit_or_the_cost_that_a_reason_names_does_get_the_project_in():
    seen = Counter()
    for case, run in solved(random_case(seed, most_rules=3) for seed in range(150 * EFFORT)):
        said, plans = check_the_words(run), case.plans()
        for row in (each for each in case.listed.projects if each not in run.selected):
            text = re.sub(r"(?<=\d),(?=\d)", "", said[row.id])
            if found := re.search(r"benefit above (-?[\d.]*\d)", text):
                seen["benefit"] += 1
                above = Decimal(found[1]) + Decimal("0.001")
                assert is_in_every_best(with_row(case, row, benefit=above), row), (case, text)
            if found := re.search(r"at a cost of ([\d.]+) or less", text):
                seen["cost"] += 1
                for price in (Decimal(found[1]), Decimal(found[1]) / 2, Decimal(0)):
                    assert is_in_every_best(with_row(case, row, cost=price), row), (case, text)
            if found := re.search(r"only ([\d.]+) of the budget is left", text):
                seen["left"] += 1
                assert Fraction(found[1]) == Fraction(case.budget) - cost(run.selected), text
                assert Fraction(found[1]) < row.cost
            if re.search("whole budget is|on its own|leaves it out", text):
                seen["barred"] += 1
                assert not any(row in plan for plan in plans), (case, text)
        for row in run.selected:
            if "calls for it" in said[row.id]:
                seen["forced"] += 1
                assert all(row in plan for plan in plans), case
    assert len(seen) == 5 and min(seen.values()) >= 3, seen


def test_reasons_hold_with_variants_years_and_funds():
    seen = Counter()
    seeds = range(40 * EFFORT)
    for case, run in solved([*map(random_programme, seeds), *map(random_money, seeds)]):
        check_the_words(run)
        plans = case.plans()
        valid, largest = {*map(shape, plans)}, max(abs(case.score(e)) for e in case.listed.projects)
        for each in grounds_of(run):
            code, others = each.row.code, [e for e in run.selected if e.id != each.row.id]
            if each.enough_benefit is not None:
                seen["benefit"] += 1
                best = max(case.value(plan) for plan in plans if (code, 0) in shape(plan))
                raised = best + Fraction(each.enough_benefit) - case.score(each.row)
                assert raised >= case.value(plans[0]) - largest * ROUNDING, (case, each)
            for obstacle in each.obstacles:
                seen[type(obstacle).__name__] += 1
                if isinstance(obstacle, Lack):
                    assert obstacle.needs > obstacle.left
                    is_barred = not obstacle.funds
                else:
                    assert shape([*others, each.wanted]) not in valid, (case, each)
                    is_barred = obstacle.is_alone
                if is_barred and not each.taken:
                    assert not any(code == own for plan in valid for own, _ in plan), (case, each)
    assert len(seen) == 3 and min(seen.values()) >= 3, seen


def mid_year_case(seed):
    """Add statuses, money spent, part awards, a limit on changes or an order to a plain case."""
    case, rng = random_case(seed, most_rules=2), random.Random(seed)
    stages = {"Done": "completed", "Stopped": "cancelled", "Going": "underway"}
    rows = []
    for each in case.listed.projects:
        status, price = rng.choice([*stages, *["New"] * 7]), Decimal(rng.randint(1, 12) * 10)
        spent = price / 5 if status != "New" else Decimal(0)
        extra = {**each.extra, "Status": status, "Spent": spent}
        rows.append(replace(each, cost=price, benefit=Decimal(rng.randint(0, 60)), extra=extra))
    rows = rows[:5]
    anchor = tuple(OptionKey(each.id) for each in rows if rng.random() < 0.4)
    more = [
        [p.Status("Status", meanings=tuple(stages.items()))],
        [p.Spent("Spent")],
        [p.Partial("50%"), p.Step("50%")],
        [p.Near("1", ways=anchor), p.MaxChanges(rng.randint(0, 3))],
        [p.InOrder("benefit")] if seed % 3 == 0 else [],
    ]
    codes = {each.id for each in rows}
    kept = [e for e in case.rules if codes.issuperset(e.named) and "spend" not in e.kind]
    rules = overlaid(kept, (rule for own in more if rng.random() < 0.5 for rule in own))
    listed = replace(
        case.listed, projects=tuple(rows), extra_columns=("Staff", "Ward", "Status", "Spent")
    )
    return replace(
        case,
        listed=listed,
        budget=Decimal(rng.randint(5, 25) * 10),
        maximize="benefit",
        rules=rules,
    )


def test_reasons_hold_with_statuses_part_awards_and_a_limit_on_changes():
    seen = Counter()
    for case, run in solved(map(mid_year_case, range(120 * EFFORT))):
        said, table = check_the_words(run), run.candidates
        ways = {each.id: [None] for each in table.projects}
        for option in options_of(table, run.rules)[0]:
            ways[option.id].append(option)
        plans = ([*filter(None, each)] for each in product(*ways.values()))
        plans = [each for each in plans if is_valid(table, run.budget, run.rules, each)]
        for each in grounds_of(run):
            row, text = each.row, said[each.row.id]
            stage = table.past.stages.get(row.id)
            seen[stage] += 1
            assert stage is None or stage in text
            assert ("ranked" in text) == (run.status == "ranked" and stage is None), text
            if each.enough_benefit is not None:
                seen["benefit"] += 1
                own = (e for e in plans if any(o.id == row.id and o.award is None for o in e))
                best = max(map(case.value, own))
                assert best + Fraction(each.enough_benefit - row.benefit) >= run.objective, case
            changed = [*(e for e in run.selected if e.id != row.id), each.wanted]
            for obstacle in each.obstacles:
                seen[obstacle.kind] += 1
                if obstacle.rule:
                    assert obstacle.rule in broken_rules(table, run.budget, run.rules, changed), (
                        case
                    )
                else:
                    assert cost(changed) > run.available, case
    assert {"benefit", "underway", "completed", "cancelled", "changes", "count"} <= {*seen}, seen
