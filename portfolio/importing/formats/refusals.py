"""The errors for a file that cannot be opened, each naming its cause."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from portfolio.domain.base.errors import InputError, PortfolioError
from portfolio.domain.base.progress import Progress, silent
from portfolio.domain.base.text import printable
from portfolio.importing.limits import ExcessError, LimitError


def unrelated(file: str, kind: str) -> InputError:
    return InputError(
        f"{printable(file)}: this is {kind}, not a workbook or a CSV file.\n"
        "Save the project list as .xlsx or .csv."
    )


def protected(file: str) -> InputError:
    return InputError(
        f"{printable(file)}: the workbook is password-protected.\n"
        "Open it, remove the password and save a copy."
    )


def damaged(file: str) -> InputError:
    return InputError(
        f"{printable(file)}: the workbook is damaged or truncated.\n"
        "Fetch it again, or open it in a spreadsheet program and save a copy."
    )


@contextmanager
def failing_as_damaged(file: str, progress: Progress = silent) -> Iterator[Callable[[str], None]]:
    """Turn whatever a parser raises on bad bytes into one error.

    Yields `progress` for use inside, so that what it raises to stop the work passes through.
    """
    stops: list[BaseException] = []

    def report(phrase: str) -> None:
        try:
            progress(phrase)
        except Exception as stop:
            stops.append(stop)
            raise

    try:
        yield report
    except (PortfolioError, KeyboardInterrupt, SystemExit):
        raise
    except ExcessError as excess:
        raise LimitError(printable(file), str(excess)) from None
    except BaseException as error:  # a panic in Rust code is not an Exception
        if error in stops:
            raise
        raise damaged(file) from error
