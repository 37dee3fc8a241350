"""The failures a user can mend. Each message says where, what, and what to do."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from difflib import get_close_matches
from itertools import islice

from portfolio.domain.base.question_text import question_lines
from portfolio.domain.base.questions import Choice, Question
from portfolio.domain.base.text import fold, quoted, some_of

# Fuzzy matching is slow, and a suggestion is not worth a wait.
_MOST_COMPARED = 20_000


class PortfolioError(Exception):
    """Base of every error that Portfolio raises on purpose.

    `problem` says where and what, and names no flag. `questions` hold the remedies that are flags
    or commands. As text, the error has both, for a terminal.
    """

    def __init__(self, problem: str, *, questions: Iterable[Question] = ()) -> None:
        self.problem, self.questions = problem, tuple(questions)
        lines = [problem]
        for question in self.questions:
            lines += [] if question.text in problem else [question.text]
            lines += question_lines(question, in_full=True)
        super().__init__("\n".join(lines))


class InputError(PortfolioError):
    """A file, cell, amount or rule cannot be used as it is."""


class NotFoundError(InputError):
    """A name refers to nothing."""


class NoBudgetError(InputError):
    """A scenario was given no budget, and nothing implies one."""


class NoBaselineError(InputError):
    """One scenario is to be compared, and no plan is approved to compare it with."""


class NoPlanError(PortfolioError):
    """A run has no plan to explain: `proven` if none exists, otherwise because time ran out."""

    def __init__(
        self, message: str, proven: bool = True, *, questions: Iterable[Question] = ()
    ) -> None:
        super().__init__(message, questions=questions)
        self.proven = proven


class StorageError(PortfolioError):
    """The database, or a file to be written, cannot be used."""


def with_choices(error: PortfolioError, change: Callable[[Choice], Choice]) -> PortfolioError:
    """Return a like error, with its choices fitted to a caller that knows more."""
    asked = [Question(each.text, tuple(map(change, each.options))) for each in error.questions]
    return type(error)(error.problem, questions=asked) if asked else error


def not_found(
    kind: str,
    name: str,
    known: Iterable[str],
    otherwise: str = "",
    questions: Sequence[Question] = (),
) -> NotFoundError:
    """Build the error for an unknown name, with a "did you mean" or else the known names.

    `otherwise` and `questions` take the place of the known names, where none is close.
    """
    by_key = {fold(candidate): candidate for candidate in islice(known, _MOST_COMPARED)}
    wanted = fold(name)
    close = get_close_matches(wanted[:200], by_key, n=3, cutoff=0.6)
    close = close or [key for key in by_key if wanted and wanted in key][:3]
    if close:
        hint = f"Did you mean {' or '.join(quoted(by_key[key]) for key in close)}?"
    elif otherwise or questions or not by_key:
        hint = otherwise
    else:
        hint = f"Choose from {some_of([quoted(each) for each in by_key.values()])}."
    problem = f"There is no {kind} {quoted(name)}. {hint}".strip()
    return NotFoundError(problem, questions=() if close else questions)


@contextmanager
def located(place: str) -> Iterator[None]:
    """Start the message of any input error with the place that caused it."""
    try:
        yield
    except InputError as error:
        problem = f"{place}: {error.problem[:1].lower()}{error.problem[1:]}"
        raise type(error)(problem, questions=error.questions) from None
