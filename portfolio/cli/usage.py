"""After a usage error, the same command as it should have been typed."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from difflib import SequenceMatcher
from pathlib import Path
from typing import Any

from typer import BadParameter, TyperException
from typer.core import TyperGroup

from portfolio.cli.terminal import Invocation
from portfolio.domain.base.amounts import parse_amount
from portfolio.domain.base.errors import InputError, NoBudgetError
from portfolio.domain.base.question_text import pasteable
from portfolio.domain.rules import KINDS

_A_SLIP = 0.6  # the likeness of two flags' words; their dashes make any two look alike


class Correcting(TyperGroup):
    """Notes a usage error on its way to Typer, which prints it and exits."""

    def invoke(self, ctx: Any) -> Any:
        try:
            return super().invoke(ctx)
        except TyperException as error:
            ctx.ensure_object(Invocation).usage_error = error
            raise


class _MissingBudget(BadParameter):
    def format_message(self) -> str:
        return f"Missing option '--budget'. {self.message}".strip()


@contextmanager
def needing_a_budget(budget: object, files: Sequence[object]) -> Iterator[None]:
    """Only the file can tell whether a plan needs --budget. To leave it out is a usage error."""
    if budget is None and any(_is_amount(str(e)) and not Path(str(e)).exists() for e in files):
        raise _MissingBudget("")
    try:
        yield
    except NoBudgetError as error:
        causes = error.problem.splitlines()[1:]
        reason = " ".join(
            ["It is needed unless there are funds, or a budget for every year.", *causes]
        )
        raise _MissingBudget(reason) from None


def example_after(error: Exception, arguments: Sequence[str]) -> str | None:
    """Mend the slip if it is a known one, and else show the command's first example."""
    if mended := _mended(error, list(arguments)):
        return f"Try: portfolio {pasteable(mended)}"
    context = getattr(error, "ctx", None)
    lines = (context.command.epilog or "").splitlines() if context else []
    first = next((line.strip() for line in lines if line.startswith("  portfolio ")), None)
    return first and f"For example: {first}"


def _mended(error: Exception, words: list[str]) -> list[str] | None:
    if near := getattr(error, "possibilities", None):  # a misspelt flag
        typed = getattr(error, "option_name", "")
        if (kind := typed.removeprefix("--no-")) in KINDS:  # the nearest flag is its opposite
            rest = [each for each in words if each != typed]
            return [*rest, "--drop", kind] if "run" in words else rest
        if SequenceMatcher(None, typed.lstrip("-"), near[0].lstrip("-")).ratio() < _A_SLIP:
            return None
        return [near[0] + e[len(typed) :] if e.partition("=")[0] == typed else e for e in words]
    if isinstance(error, _MissingBudget):
        return _with_budget(words)
    if "extra argument" in str(error):  # a value that needed quotation marks
        for at in (at for at, word in enumerate(words) if word.startswith("--")):
            end = next((e for e in range(at + 1, len(words)) if words[e][:1] == "-"), len(words))
            if end > at + 2:
                return [*words[: at + 1], _rejoined(words[at], words[at + 1 : end]), *words[end:]]
    return None


def _rejoined(flag: str, pieces: Sequence[str]) -> str:
    """Any shell splits a value at spaces. Windows PowerShell splits it at commas too."""
    kind = KINDS.get(flag.removeprefix("--"))
    is_list = kind is not None and "," in kind.guide.form and "," not in "".join(pieces)
    is_number = all(re.fullmatch(r"\d{3}(\.\d+)?", each) for each in pieces[1:])
    return ("," if is_list or (is_number and pieces[0][-1:].isdigit()) else " ").join(pieces)


def _with_budget(words: list[str]) -> list[str]:
    """An amount that follows no flag is the budget."""
    for at in (at for at in range(1, len(words)) if not words[at - 1].startswith("-")):
        if _is_amount(words[at]):
            return [*words[:at], "--budget", *words[at:]]
    return [*words, "--budget", "5M"]


def _is_amount(word: str) -> bool:
    try:
        parse_amount(word)
    except InputError:
        return False
    return True
