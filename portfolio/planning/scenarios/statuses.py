"""Looking up the words of a list's column of status."""

from dataclasses import replace

from portfolio.domain.rules import Status
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.settings import Settings, rules_in_force, with_rules
from portfolio.importing.language.status_words import stage_of


def with_meanings(settings: Settings, listed: ProjectList) -> Settings:
    """Fix what each word means now. The run keeps that, whatever a later release would say."""
    for rule in of_kind(Status, rules_in_force(settings, listed)):
        stages = ((word, stage_of(word)) for word in rule.words_in(listed))
        meanings = tuple((word, stage) for word, stage in stages if stage)
        if meanings != rule.meanings:
            return with_rules(settings, [replace(rule, meanings=meanings)])
    return settings
