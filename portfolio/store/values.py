"""Writing any answer about a run as JSON, and reading it back.

An answer is a tree of the domain's dataclasses. Its run is left out, and its projects and options
are written as their places in that run's list. Whatever JSON has no type for is a tagged array.
"""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from decimal import Decimal
from functools import cache
from typing import Any

from portfolio.domain.lists.option import Option
from portfolio.domain.lists.projects import Project
from portfolio.domain.results import change, explanations
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Rule
from portfolio.store.encoding import rule_from, rule_json
from portfolio.store.options import option_from, option_record

# The classes that these modules define or import can be stored, each by its name.
_MODULES = (change, explanations)


def to_json(value: object, run: Run) -> Any:
    table = run.candidates
    options: dict[object, int] = {}  # each is written once, however many plans have it

    def number(option: Option) -> int:
        return options.setdefault(option_record(table, option), len(options))

    def write(each: Any) -> Any:
        match each:
            case None | str() | int() | float():
                return each
            case Decimal():
                return ["amount", str(each)]
            case Run():
                return ["run"]
            case Option():
                return ["option", number(each)]
            case Project():
                return ["project", each.code]
            case Rule():
                return ["rule", rule_json(each)]
            case Mapping():
                return ["mapping", *([write(key), write(own)] for key, own in each.items())]
            case [Option(), *_] if type(each) is tuple:
                return ["options", *map(number, each)]
            case tuple() if type(each) is tuple:
                return ["tuple", *map(write, each)]
        name = type(each).__name__
        return ["record", name, {key: write(getattr(each, key)) for key in _fields(name)}]

    written = write(value)
    return [[*options], written]


def from_json(stored: Any, run: Run) -> Any:
    """Raises LookupError or TypeError for a shape that this release does not have."""
    table = run.candidates
    options = [option_from(table, *record) for record in stored[0]]
    readers: Mapping[str, Any] = {
        "amount": Decimal,
        "run": lambda: run,
        "option": options.__getitem__,
        "options": lambda *numbers: tuple(options[each] for each in numbers),
        "project": table.by_id.__getitem__,
        "rule": rule_from,
        "mapping": lambda *pairs: {read(key): read(own) for key, own in pairs},
        "tuple": lambda *parts: tuple(map(read, parts)),
        "record": lambda name, own: _class(name)(**{key: read(e) for key, e in own.items()}),
    }

    def read(each: Any) -> Any:
        return readers[each[0]](*each[1:]) if isinstance(each, list) else each

    return read(stored[1])


@cache
def _class(name: str) -> Any:
    for module in _MODULES:
        if is_dataclass(found := vars(module).get(name)) or hasattr(found, "_fields"):
            return found
    raise LookupError(f"{name} is no class of an answer")


@cache
def _fields(name: str) -> tuple[str, ...]:
    own = _class(name)
    return tuple(each.name for each in fields(own)) if is_dataclass(own) else own._fields
