"""What a Python program can reach from the public names.

A class that is not public is known by the path that leads to it, as `portfolio.Run.result.plan`,
so it may move or be renamed. Paths go through fields, and through whatever a public class or
function returns. They stop at the helpers that other classes work out for themselves.
"""

import builtins
import collections
import dataclasses
import dis
import enum
import importlib
import inspect
import pkgutil
import typing
from functools import cache, cached_property

import portfolio
import portfolio.solver

PUBLIC = {
    f"{module.__name__}.{name}": getattr(module, name)
    for module in (portfolio, portfolio.solver)
    for name in module.__all__
}


def python_facts(recorded_paths):
    """A recorded path is followed even through a new property or a newly public class."""
    for name, value in PUBLIC.items():
        yield "names in {}: {}".format(*name.rsplit(".", 1))
        if inspect.isfunction(value) or dataclasses.is_dataclass(value):
            yield from _parameters(name, inspect.signature(value).parameters.values())
        if inspect.isfunction(value):
            yield from _holding(f"{name}()", _returned(value), recorded_paths, ())
        elif inspect.isclass(value):
            bases = (each for each in PUBLIC if PUBLIC[each] in value.__mro__[1:])
            yield from (f"bases of {name}: {base}" for base in bases)
            yield from _members(name, value, recorded_paths, ())


def _parameters(name, parameters, by_place_alone=()):
    for place, each in enumerate(parameters):
        label = f"#{place}" if each.name in by_place_alone else each.name
        yield f"parameters of {name}: {label}"
        if each.kind is not each.KEYWORD_ONLY and label == each.name:
            yield f"parameters of {name}: {label} at {place}"
            yield f"parameters of {name}: #{place}"  # its class may have become public since
        if each.default is each.empty and each.kind is not each.VAR_POSITIONAL:
            yield f"required by {name}: {label}"
        elif isinstance(each.default, int | float | str):
            yield f"parameters of {name}: {label}={each.default!r}"


def _holding(path, classes, recorded_paths, within):
    for kind in (each for base in classes for each in _concrete(base)):
        yield from (f"classes of {path}: {name}" for name in _public_names(kind))
        if kind not in within and (kind not in PUBLIC.values() or path in recorded_paths):
            yield from _members(path, kind, recorded_paths, within)


def _concrete(kind):
    """An abstract class stands for its public subclasses, as a union of them would."""
    if not inspect.isabstract(kind):
        return [kind]
    return [each for each in PUBLIC.values() if inspect.isclass(each) and kind in each.__mro__[1:]]


def _members(path, kind, recorded_paths, within):
    is_public, within = bool(_public_names(kind)), (*within, kind)
    for place, name in enumerate(getattr(kind, "_fields", ())):
        yield f"attributes of {path}: {name} at {place}"
    for name, classes in _fields(kind):
        yield f"attributes of {path}: {name}"
        yield from _holding(f"{path}.{name}", classes, recorded_paths, within)
    for name, member in _own_members(kind):
        function, inner, internal = _function_of(member), f"{path}.{name}", []
        if function is None or isinstance(member, property | cached_property):
            yield f"attributes of {path}: {name}"
        else:
            parameters = [*inspect.signature(function).parameters.values()]
            parameters = parameters if isinstance(member, staticmethod) else parameters[1:]
            internal = [each.name for each in parameters if _is_internal(each, function)]
            yield f"methods of {path}: {name}"
            yield from _parameters(inner, parameters, by_place_alone=internal)
            inner += "()"
        if function and ((is_public and not internal) or inner in recorded_paths):
            yield from _holding(inner, _returned(function), recorded_paths, within)


def _is_internal(parameter, function):
    """A parameter that takes a class which is not public may be renamed with that class."""
    return not all(map(_public_names, _classes(parameter.annotation, function)))


def _fields(kind):
    for base in filter(_is_ours, kind.__mro__):
        for name, annotation in inspect.get_annotations(base).items():
            if name[0] != "_":
                is_constant = typing.get_origin(annotation) is typing.ClassVar
                yield name, () if is_constant else _classes(annotation, base)
        if issubclass(base, BaseException) and "__init__" in vars(base):
            steps = dis.get_instructions(base.__init__)
            yield from ((each.argval, ()) for each in steps if each.opname == "STORE_ATTR")
    if issubclass(kind, enum.Enum):
        yield from ((name, ()) for name in kind.__members__)


def _own_members(kind):
    found = collections.ChainMap(*(vars(base) for base in kind.__mro__ if _is_ours(base)))
    return [(name, member) for name, member in found.items() if name[0] != "_"]


def _function_of(member):
    for holder in ("fget", "func", "__func__"):
        member = getattr(member, holder, member)
    return member if inspect.isfunction(member) else None


def _returned(function):
    return _classes(inspect.signature(function).return_annotation, function)


def _classes(annotation, owner):
    """Return our classes in an annotation, such as `Plan` in `tuple["Plan", ...] | None`."""
    if isinstance(annotation, typing.ForwardRef):
        annotation = annotation.__forward_arg__
    if isinstance(annotation, str):
        own = vars(inspect.getmodule(owner))
        annotation = eval(annotation, {}, collections.ChainMap(own, vars(builtins), _all_names()))
    if typing.get_origin(annotation) is typing.Literal:
        return []
    inner = [kind for each in typing.get_args(annotation) for kind in _classes(each, owner)]
    outer = typing.get_origin(annotation) or annotation
    return [outer, *inner] if inspect.isclass(outer) and _is_ours(outer) else inner


@cache
def _all_names():
    """Annotations may name what their module imports for the type checker alone."""
    found = pkgutil.walk_packages(portfolio.__path__, "portfolio.")
    wanted = (each.name for each in found if "._" not in each.name)
    return collections.ChainMap(*(vars(importlib.import_module(name)) for name in wanted))


def _is_ours(kind):
    return kind.__module__.partition(".")[0] == "portfolio"


def _public_names(kind):
    """A subclass of a public class may stand in for it."""
    return [name for name, value in PUBLIC.items() if any(value is e for e in kind.__mro__)]
