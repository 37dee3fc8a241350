"""The command line: parse, call planning, show. This is the one place where errors become exits."""

import gc
import os
import sys
from collections.abc import Sequence

from portfolio.cli import terminal
from portfolio.domain.errors import NoPlanError, PortfolioError
from portfolio.domain.text import printable

_INTERRUPTED = 130


def main() -> None:
    """Run the `portfolio` command."""
    # A command makes many objects and few cycles, so the cycle collector only costs time.
    gc.disable()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # no step uses them, and they slow the start
    terminal.accept_any_text()
    code = exit_code(None)
    gc.freeze()  # nor need it search the heap on the way out
    sys.exit(code)


def exit_code(arguments: Sequence[str] | None) -> int:
    """Run a command, and report any failure without a traceback."""
    try:
        return _run(arguments)
    except PortfolioError as error:
        terminal.error(str(error))
        if isinstance(error, NoPlanError):
            return terminal.EXIT_CODES["infeasible" if error.proven else "unknown"]
    except KeyboardInterrupt:
        terminal.tell("Stopped. Nothing was left half-written.")
        return _INTERRUPTED
    except MemoryError:
        terminal.error("There is not enough memory for this. Nothing was left half-written.")
    except Exception as error:
        if os.environ.get("PORTFOLIO_DEBUG"):
            raise
        terminal.error(
            f"Portfolio has met a fault of its own: {printable(repr(error))}\n"
            "Nothing was left half-written. Set PORTFOLIO_DEBUG=1 to see where it happened."
        )
    return 1


def _run(arguments: Sequence[str] | None) -> int:
    from portfolio.cli.app import app

    try:
        app(arguments, prog_name="portfolio")
    except SystemExit as stop:
        if stop.code == _INTERRUPTED:
            raise KeyboardInterrupt from None
        return int(stop.code or 0)
    return 0
