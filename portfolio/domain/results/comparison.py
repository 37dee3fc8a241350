"""What runs have in common, and where they differ."""

from collections.abc import Sequence

from portfolio.domain.base.text import fold
from portfolio.domain.lists.matching import in_step
from portfolio.domain.lists.projects import Project
from portfolio.domain.results.explanations import Comparison
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Rule


def side_by_side(runs: Sequence[Run]) -> Comparison:
    one_list = len({run.list_name for run in runs}) == 1

    def identity(project: Project) -> tuple[str, str]:
        # Two lists may use one ID for different projects.
        return (project.id, "" if one_list else fold(project.name))

    newest = max(runs, key=lambda run: run.list_version)
    views = [
        in_step(run.candidates, run.selected, newest.candidates)
        if one_list and run.list_version != newest.list_version
        else (run.candidates, run.selected)
        for run in runs
    ]
    plans = [{identity(project): project for project in plan} for _, plan in views]
    everything = {key: project for plan in plans for key, project in plan.items()}
    projects = [(each, tuple(key in plan for plan in plans)) for key, each in everything.items()]

    def meaning(rule: Rule, run: Run) -> tuple[Rule, tuple[tuple[str, str], ...]]:
        return rule, tuple(identity(run.candidates.by_id[code]) for code in rule.named)

    rule_sets = [dict.fromkeys(meaning(rule, run) for rule in run.rules) for run in runs]
    every_rule = dict.fromkeys(key for own in rule_sets for key in own)
    rules = [(key[0], tuple(key in own for own in rule_sets)) for key in every_rule]
    ways = (tuple(plan.get(key) for plan in plans) for key in everything)
    return Comparison(
        runs=tuple(runs),
        rules=tuple((rule, held) for rule, held in rules if not all(held)),
        projects=tuple((project, held) for project, held in projects if not all(held)),
        common=tuple(project for project, held in projects if all(held)),
        moved=tuple(own for own in ways if len({each.way for each in own if each}) > 1),
        lists=tuple(listed for listed, _ in views),
    )
