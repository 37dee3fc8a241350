"""What a new record promises of the Python API, beyond what the earlier records do.

Python can reach much that is there for Portfolio's own use, such as the methods by which a rule
answers the solver. So a new attribute or argument is recorded only if it is listed here, and it is
listed only if the page on the Python API names it.
"""

import re

ATTRIBUTES = {
    "AtLeast": "column amount",
    "Comparison": "variance",
    "Comparison.variance": "changes steps",
    "Comparison.variance.changes": "project kind before after",
    "Fund": "year",
    "FundFor": "name group",
    "Imported": "unchanged",
    "Imported.changes": "settings",
    "Inflation": "rate",
    "NextYear": "run closed opened statuses paid carried rolled_rules",
    "NextYear.rolled_rules": "before after",
    "Reading": "blanks ignored reviews",
    "Risk": "fund_overrun_chance",
    "Run": "beside fund_years payments_by_year",
    "Run.fund_years": "name budget spend left",
    "Run.result": "in_order",
    "Run.result.in_order": "turns",
    "Run.result.in_order.turns": "rank id score left needs gets cause",
    "Run.selected": "requested",
    "RunningCost": "column amount",
    "Spent": "column",
    "Status": "column",
    "Within": "share",
}
# A class that only Portfolio makes has no arguments here. "#0" is one that is given by its place.
ARGUMENTS = {
    "AtLeast": "column amount",
    "Fund": "year",
    "FundFor": "name group",
    "InOrder": "#0",
    "Inflation": "rate",
    "Partial": "#0",
    "Reading": "blanks ignored reviews",
    "RunningCost": "column amount",
    "Spent": "column",
    "Status": "column",
    "Step": "#0",
    "Within": "share",
    "export": "brief into",
    "reasons": "run",
    "restore_list": "#0 #1 db",
    "roll": "#0 #1 run confirm db",
    "solver.solve": "within work_limit",
}
_LISTS = {"attributes": ATTRIBUTES, "methods": ATTRIBUTES, "parameters": ARGUMENTS}


def subject(fact):
    return fact.split(": ")[0].split(" of ", 1)[-1].removeprefix("required by ")


def promised(found, earlier):
    """Return the facts that a new record keeps."""
    kept = {fact for fact in found if fact in earlier or _is_documented(fact)}
    known = {subject(fact) for fact in kept}
    known |= {f"{name}()" for name in known}
    return kept | {fact for fact in found if subject(fact) in known and _only_describes(fact)}


def missing_from(page):
    """Return the listed names that the page's code spans and examples do not have."""
    code = " ".join(re.findall(r"`+([^`]+)`+", page))
    listed = {name for own in (*ATTRIBUTES.values(), *ARGUMENTS.values()) for name in own.split()}
    return sorted(name for name in listed - set(re.findall(r"\w+", code)) if name[0] != "#")


def _is_documented(fact):
    kind, detail = fact.split()[0], fact.split(": ", 1)[1]
    if kind in _LISTS:
        names = _LISTS[kind].get(subject(fact).removeprefix("portfolio."), "").split()
        return re.match(r"#?\w+", detail)[0] in names
    return not _only_describes(fact)


def _only_describes(fact):
    """A class or a requirement is told of whatever is promised, and promises nothing more."""
    return fact.startswith(("classes of ", "required by portfolio."))
