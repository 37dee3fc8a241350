"""The two output streams: results on one; progress, warnings, questions and errors on the other."""

import errno
import io
import os
import shutil
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import TextIO

from portfolio.domain.base.errors import InputError, StorageError
from portfolio.domain.base.progress import Progress, SoFar, StopEarly, silent
from portfolio.domain.base.question_text import question_lines
from portfolio.domain.base.questions import Choice, Question, remedies
from portfolio.domain.base.text import printable, shortened

EXIT_CODES = {"optimal": 0, "feasible": 0, "ranked": 0, "infeasible": 3, "unknown": 4}
_QUIET_SECONDS, _REFRESH_SECONDS = 0.5, 0.1
_WAYS_TO_STOP = ". Ctrl-C keeps this plan; --within stops sooner."


@dataclass
class Invocation:
    """What the parser learnt that is still needed once the command has failed."""

    json: bool = False
    db: str | None = None
    usage_error: Exception | None = None

    def on_same_database(self, choice: Choice) -> Choice:
        """Keep a remedy that is another command from being pasted onto another database."""
        if not (self.db and choice.command):
            return choice
        return replace(choice, flags=("--db", self.db, *choice.flags))


def accept_any_text() -> None:
    """Write UTF-8 to a pipe or a file, where Windows would use a code page that lacks most letters.

    A terminal keeps its encoding, and so does one that the user chose. What it lacks is escaped.
    """
    is_chosen = bool(os.environ.get("PYTHONIOENCODING", "").partition(":")[0])
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if is_chosen or stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def as_written(text: str) -> str:
    """Return text with the escapes that the output will give it, so that it can be measured."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return text if text.isascii() else text.encode(encoding, "backslashreplace").decode(encoding)


def say(*lines: str) -> None:
    _write(sys.stdout, "".join(f"{printable(line)}\n" for line in lines))


def say_json(text: str) -> None:
    _write(sys.stdout, f"{text}\n")


def tell(message: str) -> None:
    _write(sys.stderr, "".join(f"{printable(line)}\n" for line in message.split("\n")))


def warn(warnings: Iterable[str], questions: Sequence[Question] = ()) -> None:
    """Tell the warnings, then the questions. A question's text is a warning too, and shows once."""
    asked = {question.text for question in questions}
    for warning in warnings:
        if warning not in asked:
            tell(f"Warning: {warning}")
    for question in questions:
        tell("\n".join([f"Question: {question.text}", *question_lines(question)]))


def error(message: str) -> None:
    tell(f"Error: {message}")


def width() -> int:
    return max(shutil.get_terminal_size((110, 24)).columns, 60)


def is_interactive() -> bool:
    """Tell whether someone is there to see a question and to answer it."""
    return all(stream and stream.isatty() for stream in (sys.stdin, sys.stdout, sys.stderr))


def read_line(prompt: str) -> str | None:
    """Return what is typed, or None at the end of the input."""
    _write(sys.stderr, printable(prompt))
    line = sys.stdin.readline() if sys.stdin else ""
    if not line:
        tell("")
    return line.strip() if line else None


def ask(question: str) -> bool:
    """Ask for a yes. A script that gives no answer is told about --yes."""
    answer = read_line(f"{question} [y/N] ")
    if answer is None:
        agree = remedies(Choice("Agree without being asked", ("--yes",)))
        raise InputError("Nothing was changed, as there was no answer.", questions=agree)
    return answer.lower() in ("y", "yes")


@contextmanager
def progress() -> Iterator[Progress]:
    """Show how the work is going. Once a search has a plan, the first Ctrl-C ends it with that."""
    has_plan = is_asked = is_told = False

    def interrupted(*_: object) -> None:
        nonlocal is_asked
        if is_asked or not has_plan:
            raise KeyboardInterrupt
        is_asked = True

    def update(message: str) -> None:
        nonlocal has_plan, is_told
        has_plan = isinstance(message, SoFar)
        show(f"{message}{_WAYS_TO_STOP}" if has_plan else message)
        if is_asked and not is_told:
            is_told = True
            raise StopEarly

    with _progress_line() as show, _on_ctrl_c(interrupted):
        yield update


@contextmanager
def _on_ctrl_c(handler: Callable[..., None]) -> Iterator[None]:
    """A program that ignores Ctrl-C, or has its own use for it, is left so."""
    is_usual = signal.getsignal(signal.SIGINT) is signal.default_int_handler
    if not (is_usual and threading.current_thread() is threading.main_thread()):
        yield
        return
    signal.signal(signal.SIGINT, handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)


@contextmanager
def _progress_line() -> Iterator[Progress]:
    """Keep one line up to date, on a terminal only, once the work has lasted a moment."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield silent
        return
    started, room = time.monotonic(), width() - 1
    due = first_due = started + _QUIET_SECONDS

    def update(message: str) -> None:
        nonlocal due
        if (now := time.monotonic()) >= due:
            due = now + _REFRESH_SECONDS
            line = shortened(f"[{now - started:.0f} s] {message}", room)
            _write(sys.stderr, f"\r{line:<{room}}")

    try:
        yield update
    finally:
        if due != first_due:
            _write(sys.stderr, f"\r{'':<{room}}\r")


def _write(stream: TextIO | None, text: str) -> None:
    if stream is None:
        return
    try:
        stream.write(text)
        stream.flush()
    except OSError as failure:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        # A reader that has gone is no reason to stop. Windows reports that as EINVAL.
        if failure.errno not in (errno.EPIPE, errno.EINVAL) and stream is sys.stdout:
            raise StorageError(f"The output cannot be written: {failure.strerror}.") from failure
