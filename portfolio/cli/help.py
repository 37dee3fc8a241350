"""Help pages that group flags by topic. A long one shows the common flags, and names the rest."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, get_args

import typer
from typer.core import TyperCommand, TyperGroup, TyperOption

from portfolio.cli.flag_sets import CHANGES, HEADING, READING
from portfolio.domain import rules

COMMON, MORE = "Common", "More"
_MOST_UNGROUPED, _MOST_SHOWN_AT_ONCE = 10, 30
_NAMED_IN_A_TOPIC = 3
_WANTS_ALL = "portfolio.help_all"


def _names(kinds: Iterable[Any]) -> list[str]:
    return [each.kind.replace("-", "_") for each in kinds]


# By their parameters' names. A flag that several topics list goes to the last of them, so a new
# kind of rule is among the Rules. A flag that none lists is a command's own, and is common.
_TOPICS: Mapping[str, Sequence[str]] = {
    "Rules": [*_names(rules.KINDS.values()), "departments"],
    "Scores": _names(get_args(rules.Scoring)),
    "Years and funds": _names(get_args(rules.Timing | rules.Funds)),
    "Panels": _names(get_args(rules.Panel)),
    "Change": _names(get_args(rules.Near | rules.MaxChanges | rules.Draft | rules.ToDate)),
    "Reading the file": [*READING.flags],
    "The report": [*HEADING.flags],
    MORE: [rules.Within.kind],
    COMMON: ["budget", "maximize", "picks", "force", "exclude", "drop"],
}


def flags_by_topic(flags: Sequence[Any]) -> dict[str, list[Any]]:
    if len(flags) <= _MOST_UNGROUPED:
        return {"Options": [*flags]}
    topics = dict.fromkeys(CHANGES.flags, MORE)
    topics |= {name: topic for topic, names in _TOPICS.items() for name in names}
    found: dict[str, list[Any]] = {topic: [] for topic in (COMMON, *_TOPICS)}
    for each in flags:
        found[topics.get(each.name, COMMON)].append(each)
    return {topic: own for topic, own in found.items() if own}


class Command(TyperCommand):
    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._is_long = len(self.params) > _MOST_SHOWN_AT_ONCE
        self._help_all = _help_all_flag(hidden=not self._is_long)

    def get_params(self, ctx: Any) -> list[Any]:
        return [*super().get_params(ctx), self._help_all]

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        return ["[OPTIONS]", *(each.metavar for each in self._of_type("argument", ctx))]

    def format_options(self, ctx: Any, formatter: Any) -> None:
        # Typer would add each argument's Python type.
        arguments = self._of_type("argument", ctx)
        write_section(formatter, "Arguments", ((each.metavar, each.help) for each in arguments))
        topics = flags_by_topic(self._of_type("option", ctx))
        is_short = self._is_long and not ctx.meta.get(_WANTS_ALL)
        shown = {COMMON: topics.pop(COMMON)} if is_short else topics
        for topic, flags in shown.items():
            write_section(formatter, topic, (each.get_help_record(ctx) for each in flags))
        if is_short:
            rest = ((topic, _first_few(flags)) for topic, flags in topics.items())
            write_section(formatter, "Other topics, which --help-all explains", rest)

    def _of_type(self, name: str, ctx: Any) -> list[Any]:
        return [e for e in self.get_params(ctx) if e.param_type_name == name and not e.hidden]


class CommandGroup(TyperGroup):
    """Its help is whole already, but `--help-all` is never a mistake."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self._help_all = _help_all_flag(hidden=True)

    def get_params(self, ctx: Any) -> list[Any]:
        return [*super().get_params(ctx), self._help_all]


def write_section(formatter: Any, title: str, rows: Iterable[tuple[str, str]]) -> None:
    if listed := [*rows]:
        with formatter.section(title):
            formatter.write_dl(listed)


def _first_few(flags: Sequence[Any]) -> str:
    named = ", ".join(each.opts[0] for each in flags[:_NAMED_IN_A_TOPIC])
    more = len(flags) - _NAMED_IN_A_TOPIC
    return f"{named} and {more} more" if more > 0 else named


def _help_all_flag(*, hidden: bool) -> TyperOption:
    def show(ctx: Any, _: object, wanted: bool) -> None:
        if wanted:
            ctx.meta[_WANTS_ALL] = True
            typer.echo(ctx.get_help())
            raise typer.Exit

    return TyperOption(
        param_decls=["--help-all"],
        is_flag=True,
        is_eager=True,
        expose_value=False,
        callback=show,
        hidden=hidden,
        help="Show every flag and exit.",
    )
