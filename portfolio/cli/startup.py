"""Tuning of a process that runs one command and ends. A program that imports us gets none of it."""

import dataclasses
import gc
import os
import sys
from functools import cache, partial
from typing import Any


def tune() -> None:
    gc.disable()  # a command makes many objects and few cycles, so the collector only costs time
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # no step uses them, and they slow the start
    if sys.version_info < (3, 13):
        _compile_dataclass_methods_on_first_call()


def _compile_dataclass_methods_on_first_call() -> None:
    """Python compiles six methods as it defines a frozen dataclass, and a command calls few.

    That is a tenth of a plain plan. The hook is private to Python, so it is used only in 3.11 and
    3.12, which no longer change. Later versions compile a class's methods together.
    """
    compile_now = vars(dataclasses)["_create_fn"]

    def compile_later(name: str, *source: Any, **scope: Any) -> Any:
        if name == "__init__":  # its signature is read, as well as called
            return compile_now(name, *source, **scope)
        compiled = cache(partial(compile_now, name, *source, **scope))

        def method(*arguments: Any) -> Any:
            return compiled()(*arguments)

        method.__name__ = name
        return method

    vars(dataclasses)["_create_fn"] = compile_later
