"""The command line: parse, call planning, show. This is the one place where errors become exits."""

import gc
import os
import sys
from collections.abc import Sequence
from contextlib import suppress

from portfolio.cli import prompts, startup, terminal
from portfolio.domain.base.errors import (
    InputError,
    NoPlanError,
    PortfolioError,
    StorageError,
    with_choices,
)
from portfolio.domain.base.text import printable

_INTERRUPTED = 130


def main() -> None:
    """Run the `portfolio` command."""
    startup.tune()
    terminal.accept_any_text()
    code = exit_code(sys.argv[1:])  # given no words, Typer would expand them: see file_names.py
    gc.freeze()  # so that the collector does not search the heap on the way out
    sys.exit(code)


def exit_code(arguments: Sequence[str]) -> int:
    """Run a command, and report any failure without a traceback."""
    invocation = terminal.Invocation()
    try:
        return _run_asking(arguments, invocation)
    except NoPlanError as error:
        terminal.error(str(error))
        return terminal.EXIT_CODES["infeasible" if error.proven else "unknown"]
    except PortfolioError as error:
        failure = with_choices(error, invocation.on_same_database)
    except KeyboardInterrupt:
        terminal.tell("Stopped. Nothing was left half-written.")
        return _INTERRUPTED
    except MemoryError:
        failure = PortfolioError(
            "There is not enough memory for this. Nothing was left half-written."
        )
    except Exception as error:
        if os.environ.get("PORTFOLIO_DEBUG"):
            raise
        failure = PortfolioError(
            f"Portfolio has had an internal error: {printable(repr(error))}\n"
            "Nothing was left half-written. Set PORTFOLIO_DEBUG=1 to see where it happened."
        )
    terminal.error(str(failure))
    if invocation.json:
        from portfolio.reports.render import json as as_json

        with suppress(StorageError):  # the output is closed, and the error has been told
            terminal.say_json(as_json.dumps(as_json.failure(failure)))
    return 1


def _run_asking(arguments: Sequence[str], invocation: terminal.Invocation) -> int:
    """Run a command. On a terminal, ask what blocks it and run it again with the answer's flags."""
    answers: list[str] = []
    while True:
        try:
            code = _run(arguments, invocation)
        except InputError as error:
            if invocation.json or not (flags := prompts.answer(error)):
                prompts.recall(answers, "Your answers so far")
                raise
            answers += flags
            arguments = prompts.with_flags(arguments, flags)
        else:
            prompts.recall(answers, "To give the same answers without being asked, add")
            return code


def _run(arguments: Sequence[str], invocation: terminal.Invocation) -> int:
    from portfolio.cli.app import app
    from portfolio.cli.usage import example_after

    try:
        app(arguments, prog_name="portfolio", obj=invocation)
    except SystemExit as stop:
        if stop.code == _INTERRUPTED:
            raise KeyboardInterrupt from None
        if invocation.usage_error and (example := example_after(invocation.usage_error, arguments)):
            terminal.tell(example)
        return int(stop.code or 0)
    return 0
