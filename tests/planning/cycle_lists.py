"""Invented programmes to roll forward, with every kind of rule and money that bears on that."""

import csv
from decimal import Decimal

import portfolio as p
from portfolio.domain.rules.syntax import parse_rule

ADOPTED = [
    ["ID", "Department", "Project", "2027", "2028", "2029", "Score"],
    ["A", "Roads", "Resurfacing", 100, 0, 0, 50],
    ["B", "Water", "Pump station", 100, 100, 0, 60],
    ["C", "Parks", "Pool", 0, 200, 0, 70],
    ["D", "Fire", "Training tower", 50, 50, 0, 40],
    ["E", "Library", "Branch refit", 0, 150, 0, 30],
]
A_YEAR_LATER = [
    ["ID", "Department", "Project", "Status", "Spent", "2028", "2029", "2030", "Score"],
    ["A", "Roads", "Resurfacing", "Completed", 100, 0, 0, 0, 50],
    ["B", "Water", "Pump station", "Underway", 130, 120, 0, 0, 60],
    ["C", "Parks", "Pool", "Programmed", 0, 200, 0, 0, 70],
    ["D", "Fire", "Training tower", "Cancelled", 20, 0, 0, 0, 40],
    ["E", "Library", "Branch refit", "Programmed", 0, 0, 150, 0, 30],
    ["N", "Roads", "Bridge repair", "New", 0, 90, 0, 0, 95],
]


def write(path, rows):
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)
    return path


def rules_of(*lines):
    return [parse_rule(*line.partition(" ")[::2]) for line in lines]


def random_programme(random, path):
    """Write a list, and return its rules and its budget, if it has one."""
    style = random.choice(["{}", "FY{}", "Cost {}"])
    years = [style.format(2027 + at) for at in range(random.randint(2, 5))]
    has_variants, has_rest = random.random() < 0.4, random.random() < 0.15
    money = random.choice(["years", "years", "funds", "funds by year", "funds by year", "budget"])
    header = ["ID", "Department", "Project", *["Variant"] * has_variants, *years]
    header += [*["Total cost"] * has_rest, "Benefit", "Ward", "Requires", "Must", "Grant"]
    rows, ids, asked = [header], [f"P{n}" for n in range(random.randint(5, 10))], 0
    for at, code in enumerate(ids):
        labels = [code, ("Roads", "Parks")[at % 2], f"Works {code}"]
        needs = random.choice(ids[:at]) if at and random.random() < 0.2 else ""
        for variant in ["Basic", "Full"][: random.randint(1, 2) if has_variants else 1]:
            first, spend = random.randrange(len(years)) * (random.random() < 0.6), [0] * len(years)
            for year in range(first, min(first + random.randint(1, 3), len(years))):
                spend[year] = random.randint(1, 30) * 1_000
            cost = sum(spend) + has_rest * (at == 1) * 7_000
            grant = random.choice(["", "x", "60%", sum(spend) // 2]) if "funds" in money else ""
            marks = [("North", "South")[at % 3 % 2], needs, "yes" * (at == 0), grant]
            own = [*labels, *[variant] * has_variants, *spend, *[cost] * has_rest]
            rows.append([*own, random.randint(10, 99), *marks])
            asked += cost
    write(path, rows)
    yearly = asked * 7 // 10 // len(years) // 1_000 * 1_000 + 10_000
    lines = {
        "years": [f"year-budget {yearly}"],
        "funds": [f"fund General={asked // 2}", f"fund Grant={asked // 5}"],
        "funds by year": [f"fund General@*={yearly}", f"fund Grant@{years[0]}={yearly // 2}"],
        "budget": [],
    }[money]
    if money == "funds by year":
        lines.append(f"fund Grant@{years[-1]}={yearly // 3}")
    a, b, c = random.sample(ids[1:], 3)
    optional = [
        *(f"delay {random.randint(1, 2)}", "inflation 4%", "discount 3%", "carry-over yes"),
        *(f"delay {a}=0", f"after {ids[-1]}:{ids[1]}", f"at-most-one {a},{b}", f"together {b},{c}"),
        *(
            "picks 1..3",
            "picks Ward:North=1..",
            "min-spend Roads=10%",
            f"limit {years[-1]}={asked}",
        ),
    ]
    lines += [e for at, e in enumerate(optional) if random.random() < (0.6 if at < 4 else 0.2)]
    lines += ["partial 50%", "step 25%"] * (random.random() < 0.2)
    lines += ["single-fund yes"] * ("funds" in money and random.random() < 0.15)
    return rules_of(*lines), Decimal(asked * 6 // 10) if money == "budget" else None


def spend_by_year(run):
    years = run.candidates.years
    return {
        (each.id, year): amount
        for each in run.selected
        for year, amount in zip(years.headers, years.spend(each), strict=True)
        if amount
    }


def replanned(file, name, *rules):
    return p.plan(file, list_name="cip", name=name, rules=[p.Near("approved"), *rules])
