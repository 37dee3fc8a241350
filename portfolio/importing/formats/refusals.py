"""The errors for a file that cannot be opened, each naming its cause."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from traceback import walk_tb

from portfolio.domain.base.errors import InputError, PortfolioError
from portfolio.domain.base.progress import Progress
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


@contextmanager
def needing_libraries(file: str) -> Iterator[None]:
    """Report a library that fails to load as that, and not as a fault of the file."""
    try:
        yield
    except Exception as error:
        if not (library := _failed_to_load(error)):
            raise
        raise InputError(
            f"{printable(file)}: reading it needs the library {library}, which cannot be loaded "
            f"({printable(str(error))}).\nThe file is not at fault. Install Portfolio again."
        ) from error


def _failed_to_load(error: BaseException) -> str | None:
    frames = (frame for frame, _ in walk_tb(error.__traceback__))
    loading = [each.f_globals["__name__"] for each in frames if each.f_code.co_name == "<module>"]
    loading += [error.name] if isinstance(error, ImportError) and error.name else []
    packages = [each.partition(".")[0] for each in loading]
    return next((each for each in packages if each != "portfolio"), None)


@contextmanager
def failing_as_damaged(file: str, progress: Progress, phrase: str) -> Iterator[Callable[[], None]]:
    """Turn whatever a parser raises on bad bytes into one error.

    Yields a call of `progress` for use inside, so that what it raises to stop the work passes.
    """
    stops: list[BaseException] = []

    def tick() -> None:
        try:
            progress(phrase)
        except Exception as stop:
            stops.append(stop)
            raise

    try:
        yield tick
    except (PortfolioError, KeyboardInterrupt, SystemExit, MemoryError):
        raise
    except ExcessError as excess:
        raise LimitError(printable(file), str(excess)) from None
    except BaseException as error:  # a panic in Rust code is not an Exception
        if error in stops or _failed_to_load(error):
            raise
        raise InputError(
            f"{printable(file)}: the workbook is damaged or truncated.\n"
            "Fetch it again, or open it in a spreadsheet program and save a copy."
        ) from error
