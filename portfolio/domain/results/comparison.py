"""What runs have in common, and where they differ."""

from collections.abc import Sequence
from dataclasses import replace

from portfolio.domain.base.text import fold
from portfolio.domain.lists.matching import Matching
from portfolio.domain.lists.option import Option
from portfolio.domain.lists.projects import Project
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.results.explanations import Comparison
from portfolio.domain.results.run import Run
from portfolio.domain.results.variance import matching_of, variance_of
from portfolio.domain.rules import Rule


def side_by_side(runs: Sequence[Run]) -> Comparison:
    one_list = len({run.list_name for run in runs}) == 1

    def identity(project: Project) -> tuple[str, str]:
        # Two lists may use one ID for different projects.
        return (project.id, "" if one_list else fold(project.name))

    newest = max(reversed(runs), key=lambda run: run.list_version if one_list else run.created)

    def is_earlier(run: Run) -> bool:
        """Another list is an earlier one if the newest says what has become of its projects."""
        if run.list_name == newest.list_name:
            return one_list and run.list_version != newest.list_version
        return bool(newest.candidates.past.stages)

    matchings = [matching_of(run, newest if is_earlier(run) else run) for run in runs]
    plans = [
        {identity(option): option for option in matching.options(run.selected)}
        for matching, run in zip(matchings, runs, strict=True)
    ]
    everything = {key: project for plan in plans for key, project in plan.items()}
    projects = [(each, tuple(key in plan for plan in plans)) for key, each in everything.items()]

    def meaning(rule: Rule, run: Run) -> tuple[Rule, tuple[tuple[str, str], ...]]:
        return rule, tuple(identity(run.candidates.by_id[code]) for code in rule.named)

    rule_sets = [dict.fromkeys(meaning(rule, run) for rule in run.rules) for run in runs]
    every_rule = dict.fromkeys(key for own in rule_sets for key in own)
    rules = [(key[0], tuple(key in own for own in rule_sets)) for key in every_rule]
    ways = (tuple(plan.get(key) for plan in plans) for key in everything)
    lists = tuple(
        replace(run.candidates, projects=matching.earlier.projects)
        if matching.ids
        else run.candidates
        for matching, run in zip(matchings, runs, strict=True)
    )
    return Comparison(
        runs=tuple(runs),
        rules=tuple((rule, held) for rule, held in rules if not all(held)),
        projects=tuple((project, held) for project, held in projects if not all(held)),
        common=tuple(project for project, held in projects if all(held)),
        moved=tuple(own for own in ways if len({each.key for each in own if each}) > 1),
        lists=lists,
        fates=_fates(runs, lists, [each for each, held in projects if not all(held)]),
        variance=variance_of(runs[0], runs[-1])
        if runs[0].result.plan and runs[-1].result.plan
        else None,
    )


def _fates(
    runs: Sequence[Run], lists: Sequence[ProjectTable], projects: Sequence[Option]
) -> dict[str, str]:
    first, last = runs[0], runs[-1]
    if first.list_name != last.list_name or first.list_version == last.list_version:
        stages = last.candidates.past.stages
        return {
            each.id: stages[each.id] for each in projects if each.id in last.candidates.past.out
        }
    ends = (
        (lists[0], lists[-1]) if first.list_version < last.list_version else (lists[-1], lists[0])
    )
    matching = Matching(*ends)
    return {project.id: matching.fate(project) for project in projects}
