"""What changed in the settings between two runs."""

from collections.abc import Iterator, Sequence

from portfolio.domain.base.amounts import grouped
from portfolio.domain.base.text import printable
from portfolio.domain.results.catalogue import RunSummary
from portfolio.domain.rules import Rule


def setting_changes(
    before: RunSummary, after: RunSummary, old: Sequence[Rule], new: Sequence[Rule]
) -> Iterator[str]:
    if before.list_name != after.list_name:
        yield f"list {printable(after.list_name)}"
    elif before.list_version != after.list_version:
        yield f"list version {before.list_version} to {after.list_version}"
    if before.budget != after.budget:
        yield f"budget {grouped(before.budget)} to {grouped(after.budget)}"
    if before.maximize != after.maximize:
        yield f"aim {after.maximize}"
    was, now = {*old}, {rule.key for rule in new}
    gained = (f"{rule.kind} {rule.text}" for rule in new if rule not in was)
    lost = (f"{rule.kind} {rule.subject}".strip() for rule in old if rule.key not in now)
    yield from (printable(each.strip()) for each in gained)
    yield from (f"{printable(each)} taken off" for each in lost)
