"""Tuning of a process that runs one command and ends. A program that imports us gets none of it."""

import dataclasses
import gc
import inspect
import os
import sys
from collections.abc import Callable
from functools import cache, partial
from types import SimpleNamespace
from typing import Any


def tune() -> None:
    gc.disable()  # a command makes many objects and few cycles, so the collector only costs time
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # no step uses them, and they slow the start
    if sys.version_info < (3, 13):
        _compile_dataclass_methods_on_first_call()


def _compile_dataclass_methods_on_first_call() -> None:
    """Python compiles six methods as it defines a frozen dataclass, and a command calls few.

    That is a sixth of a plain plan. The hooks are private to Python, so they are only for 3.11 and
    3.12, which no longer change. Later versions compile a class's methods together.
    """
    compile_now = vars(dataclasses)["_create_fn"]

    def compile_later(name: str, *source: Any, **scope: Any) -> Any:
        compiled = cache(partial(compile_now, name, *source, **scope))
        if name == "__init__":
            return _LateInit(compiled)

        def method(*arguments: Any) -> Any:
            return compiled()(*arguments)

        method.__name__ = name
        return method

    vars(dataclasses)["_create_fn"] = compile_later
    # A class without a docstring would get its signature as one, and so compile its __init__.
    vars(dataclasses)["inspect"] = SimpleNamespace(**vars(inspect) | {"signature": lambda _: ""})


class _LateInit:
    """Gives way to the real method at the first look, as its signature is read too."""

    def __init__(self, compiled: Callable[[], Any]) -> None:
        self._compiled = compiled

    def __get__(self, instance: object, owner: Any) -> Any:
        method = self._compiled()
        for each in owner.__mro__:
            if vars(each).get("__init__") is self:
                method.__qualname__ = f"{each.__qualname__}.__init__"
                each.__init__ = method
        return method.__get__(instance, owner)
