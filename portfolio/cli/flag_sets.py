"""The flags that together make one value: a file's reading, a request, a report's heading."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import wraps
from inspect import Parameter, signature
from typing import TYPE_CHECKING, Annotated, Any

import typer

from portfolio.cli.options import Many, TimeLimit, flag, input_flag
from portfolio.domain.base.text import for_shell
from portfolio.domain.imports.reading import Reading, several, with_flags
from portfolio.domain.results.heading import Heading
from portfolio.domain.rules import KINDS
from portfolio.domain.rules.syntax import parse_rule

if TYPE_CHECKING:
    from portfolio.planning.scenarios.request import Request

Command = Callable[..., None]


class Aim(StrEnum):
    benefit = "benefit"
    count_ = "count"
    spend = "spend"


@dataclass(frozen=True)
class FlagSet:
    """Flags by their parameters' names, and what makes one value of them."""

    flags: Mapping[str, Any]
    gather: Callable[[Mapping[str, Any]], object]


def taking(**sets: FlagSet) -> Callable[[Command], Command]:
    """Show Typer a set's flags in place of the parameter that is to have their value."""

    def decorate(command: Command) -> Command:
        @wraps(command)
        def gathering(**given: Any) -> None:
            for name, each in sets.items():
                given[name] = each.gather({key: given.pop(key) for key in each.flags})
            command(**given)

        shown = []
        for name, parameter in signature(command).parameters.items():
            own = _parameters(sets[name]) if name in sets else [parameter]
            shown += [each.replace(kind=Parameter.KEYWORD_ONLY) for each in own]
        vars(gathering)["__signature__"] = signature(command).replace(parameters=shown)
        gathering.__annotations__ = {each.name: each.annotation for each in shown}
        return gathering

    return decorate


def _parameters(flags: FlagSet) -> list[Parameter]:
    return [
        Parameter(name, Parameter.KEYWORD_ONLY, annotation=annotation, default=None)
        for name, annotation in flags.flags.items()
    ]


def _reading(given: Mapping[str, Any]) -> Reading:
    flags: list[str] = []
    for key, value in given.items():
        name = f"--{key.replace('_', '-')}"
        if value is True:
            flags.append(name)
        elif value is not None and value is not False:
            flags += [word for text in several(value) for word in (name, text)]
    return with_flags(Reading(), flags)


def _request(given: Mapping[str, Any]) -> "Request":
    from portfolio.planning.scenarios.request import Request

    values = {kind: given[kind.replace("-", "_")] or () for kind in KINDS}
    typed = {kind: [""] if each is True else each for kind, each in values.items()}
    *others, budget = given["budget"] or [None]
    return Request(
        budget=budget,
        other_budgets=others,
        rules=[parse_rule(kind, text) for kind, texts in typed.items() for text in texts],
        drop=given.get("drop") or (),
        departments=given["departments"],
        maximize=given["maximize"] and given["maximize"].value,
        time_limit=given["time_limit"],
        trace=bool(given["trace"]),
    )


def _heading(given: Mapping[str, Any]) -> Heading:
    texts = given["title"], given["organisation"], given["paper"]
    return Heading(*texts, bool(given["annex"]), given["brief"])


def _rule_flag(kind: str) -> Any:
    guide = KINDS[kind].guide
    if not guide.form:
        return Annotated[bool, typer.Option(f"--{kind}", help=guide.meaning)]
    text = f"{guide.meaning} Such as {' or '.join(map(for_shell, guide.examples))}."
    return Annotated[Many, flag(f"--{kind}", guide.form, text)]


_READING: dict[str, Any] = {
    "sheet": Annotated[Many, flag("--sheet", "NAME", "Read this sheet. Repeatable.")],
    "range": Annotated[str | None, flag("--range", "A18:I34", "The table, header included.")],
    "column": Annotated[
        Many,
        flag(
            "--column",
            "FIELD=HEADER",
            "The column, by header or letter, for id, department, name, variant, cost or benefit. "
            "Several cost columns are summed. An empty HEADER means none.",
        ),
    ],
    "row": Annotated[
        Many,
        flag(
            "--row",
            "ROW=ROLE",
            "Take a row as a project, as part of the project above, or skip it: "
            "14=project, 14..20=part, 'SHEET!14=skip', 'FILE!SHEET!14=skip'. Repeatable.",
        ),
    ],
    "join": Annotated[
        Many,
        flag("--join", "SHEET", "Add this sheet's columns, matched by ID or name. Repeatable."),
    ],
    "reviews": Annotated[
        Many,
        flag(
            "--reviews",
            "SHEET",
            "A sheet or file with a row for each review. Each criterion is the reviews' mean. "
            "Repeat it if each reviewer has their own.",
        ),
    ],
    "zero": Annotated[
        Many, flag("--zero", "TEXT", "Count a mark such as N/A as zero. Repeatable.")
    ],
    "blank": Annotated[
        Many,
        flag(
            "--blank",
            "COLUMN=zero|skip",
            "A blank in this column counts as zero, or leaves its row out. Repeatable.",
        ),
    ],
    "ignore": Annotated[
        Many,
        flag("--ignore", "NAME", "Neither use nor ask about this sheet or column. Repeatable."),
    ],
    "unit": Annotated[
        str | None, flag("--unit", "TEXT", "The amounts' unit, as EUR or £m. Shown, never applied.")
    ],
    "afresh": Annotated[
        bool, typer.Option("--afresh", help="Set aside the answers that the list remembers.")
    ],
    "skip_invalid": Annotated[
        bool,
        typer.Option("--skip-invalid", help="Leave out, and list, rows with unreadable numbers."),
    ],
    "decimal": Annotated[str | None, flag("--decimal", "MARK", 'The decimal mark: "," or ".".')],
    "encoding": Annotated[
        str | None, flag("--encoding", "NAME", "A CSV file's encoding, as cp1250.")
    ],
    "transpose": Annotated[
        bool, typer.Option("--transpose", help="Projects run across the columns.")
    ],
}
_SETTINGS: dict[str, Any] = {
    "budget": Annotated[
        Many,
        flag("--budget", "AMOUNT", "5M, a name, or -5%. Repeat it to compare several."),
    ],
    "maximize": Annotated[
        Aim | None,
        typer.Option(
            metavar="AIM", case_sensitive=False, help="benefit (the default), count or spend."
        ),
    ],
    **{kind.replace("-", "_"): _rule_flag(kind) for kind in KINDS},
    "departments": Annotated[
        str | None,
        input_flag("--departments", "FILE", "A table of each department's picks or spend."),
    ],
    "time_limit": TimeLimit,
    "trace": Annotated[bool, typer.Option("--trace", help="Show the method's rounds.")],
}
_DROP = flag("--drop", "KIND[=WHICH]", "Take rules off: force=IT-03, limit=Staff, picks.")
_HEADING: dict[str, Any] = {
    "title": Annotated[str | None, flag("--title", "TEXT", "The report's title. Remembered.")],
    "organisation": Annotated[
        str | None, flag("--organisation", "TEXT", "Whose report it is. Remembered.")
    ],
    "paper": Annotated[
        str | None, flag("--paper", "SIZE", "a4 (the default) or letter. Remembered.")
    ],
    "annex": Annotated[
        bool, typer.Option("--annex", help="Add the analyses and the proof to a PDF.")
    ],
    "brief": Annotated[
        bool | None,
        typer.Option("--brief/--no-brief", help="A workbook of three sheets. Remembered."),
    ],
}

HEADING = FlagSet(_HEADING, _heading)
READING = FlagSet(_READING, _reading)
NEW_SETTINGS = FlagSet(_SETTINGS, _request)
CHANGES = FlagSet(_SETTINGS | {"drop": Annotated[Many, _DROP]}, _request)
