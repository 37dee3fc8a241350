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
    text = f"{guide.meaning} Example: {' or '.join(map(for_shell, guide.examples))}."
    return Annotated[Many, flag(f"--{kind}", guide.form, text)]


_READING: dict[str, Any] = {
    "sheet": Annotated[Many, flag("--sheet", "NAME", "Read this sheet. Repeatable.")],
    "range": Annotated[
        str | None, flag("--range", "A18:I34", "Read only these cells, header included.")
    ],
    "column": Annotated[
        Many,
        flag(
            "--column",
            "FIELD=HEADER",
            "Say which column, by header or letter, holds the id, department, name, variant, cost "
            "or benefit. Repeat cost= to add columns up. Leave HEADER empty to use no column.",
        ),
    ],
    "row": Annotated[
        Many,
        flag(
            "--row",
            "ROW=ROLE",
            "Read a row as a project or as part of the project above, or skip it: "
            "14=project, 14..20=part, 'SHEET!14=skip', 'FILE!SHEET!14=skip'. Repeatable.",
        ),
    ],
    "join": Annotated[
        Many,
        flag("--join", "SHEET", "Add this sheet's columns to the list, by ID or name. Repeatable."),
    ],
    "reviews": Annotated[
        Many,
        flag(
            "--reviews",
            "SHEET",
            "Average the scores in this sheet or file, which has a row for each review. "
            "Repeat it if each reviewer has a sheet.",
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
        flag("--ignore", "NAME", "Do not use this sheet or column, or ask about it. Repeatable."),
    ],
    "unit": Annotated[
        str | None,
        flag(
            "--unit",
            "TEXT",
            "Label amounts with a unit, such as EUR or £m. They are not converted.",
        ),
    ],
    "afresh": Annotated[
        bool, typer.Option("--afresh", help="Forget your answers from earlier imports.")
    ],
    "skip_invalid": Annotated[
        bool,
        typer.Option("--skip-invalid", help="Leave out rows whose numbers cannot be read."),
    ],
    "decimal": Annotated[str | None, flag("--decimal", "MARK", 'The decimal mark: "," or ".".')],
    "encoding": Annotated[
        str | None, flag("--encoding", "NAME", "A CSV file's encoding, such as cp1250.")
    ],
    "transpose": Annotated[
        bool, typer.Option("--transpose", help="Each project has a column instead of a row.")
    ],
}
_SETTINGS: dict[str, Any] = {
    "budget": Annotated[
        Many,
        flag(
            "--budget",
            "AMOUNT",
            "The most to spend: 5M, 750k, a budget's name, or a change such as -5%. "
            "Repeat it to compare budgets.",
        ),
    ],
    "maximize": Annotated[
        Aim | None,
        typer.Option(
            metavar="AIM", case_sensitive=False, help="The aim: benefit (default), count or spend."
        ),
    ],
    **{kind.replace("-", "_"): _rule_flag(kind) for kind in KINDS},
    "departments": Annotated[
        str | None,
        input_flag("--departments", "FILE", "Read each department's picks or spend from a table."),
    ],
    "time_limit": TimeLimit,
    "trace": Annotated[
        bool, typer.Option("--trace", help="Show each round of the solver's search.")
    ],
}
_DROP = flag(
    "--drop",
    "KIND[=WHICH]",
    "Take off a rule (force=IT-03) or a kind (picks).",
)
_HEADING: dict[str, Any] = {
    "title": Annotated[str | None, flag("--title", "TEXT", "The report's title. Remembered.")],
    "organisation": Annotated[
        str | None, flag("--organisation", "TEXT", "Your organisation's name. Remembered.")
    ],
    "paper": Annotated[
        str | None, flag("--paper", "SIZE", "a4 (the default) or letter. Remembered.")
    ],
    "annex": Annotated[
        bool, typer.Option("--annex", help="Add the analyses and the proof to a PDF.")
    ],
    "brief": Annotated[
        bool | None,
        typer.Option("--brief/--no-brief", help="Keep a workbook to three sheets. Remembered."),
    ],
}

HEADING = FlagSet(_HEADING, _heading)
READING = FlagSet(_READING, _reading)
NEW_SETTINGS = FlagSet(_SETTINGS, _request)
CHANGES = FlagSet(_SETTINGS | {"drop": Annotated[Many, _DROP]}, _request)
