"""A question's choices as lines for a terminal, ready to paste."""

import re
from collections.abc import Sequence
from dataclasses import replace

from portfolio.domain.base.questions import Choice, Question
from portfolio.domain.base.text import fold, for_shell, printable, shortened

_NAMING_FLAGS = ("--column", "--sheet", "--join", "--reviews")
_ABOUT_COLUMNS = (("--column",), ("--ignore",))
_SAMPLES_SHOWN = _CHOICES_SHOWN = 3
_MOST_WORDS_SHOWN = 40
_WIDEST_ALIGNED = 44


def pasteable(words: Sequence[str]) -> str:
    """Quote flags for a shell. Names from a file are always quoted, so that a list looks even."""
    typed = ""
    for before, word in zip(("", *words), words, strict=False):
        is_blank = not word and before.startswith("--")  # Windows PowerShell drops an empty ""
        typed += "=" if is_blank else f" {for_shell(word, always=before in _NAMING_FLAGS)}"
    return typed[1:]


def to_type(choice: Choice) -> str:
    """Return a choice's flags, after its command if it has one."""
    return pasteable((*(["portfolio"] if choice.command else []), *choice.command, *choice.flags))


def another_column(question: Question) -> Choice | None:
    """Return the choice of any other column, if a question is about a field's column."""
    flags = {
        each.flags[1].partition("=")[0]
        for each in question.options
        if each.flags[:1] == ("--column",)
    }
    if len(flags) != 1 or any(each.flags[:1] not in _ABOUT_COLUMNS for each in question.options):
        return None
    other = Choice("another column", ("--column", f"{flags.pop()}=HEADER"), placeholder="HEADER")
    return None if any(each.flags == other.flags for each in question.options) else other


def question_lines(question: Question, *, in_full: bool = False) -> list[str]:
    """Show three choices, and how to find the rest. A refusal, `in_full`, has room for more."""
    another = another_column(question)
    shown = question.options[: _CHOICES_SHOWN * (2 if in_full and not another else 1)]
    lines = choice_lines([*map(_shortened, shown), *([another] if another else [])])
    if more := len(question.options) - len(shown):
        lines.append(f"  ... and {more:,} more (--json lists all)")
    return lines


def _shortened(choice: Choice) -> Choice:
    if len(choice.flags) <= _MOST_WORDS_SHOWN or choice.flags[0] != "--row":
        return choice
    return replace(choice, label=f"{choice.label} (--json has the flags)", flags=())


def choice_lines(options: Sequence[Choice]) -> list[str]:
    """Give each choice a line: what to type, then what that does not already say."""
    typed = [*map(to_type, options)]
    width = max((len(each) for each in typed if len(each) <= _WIDEST_ALIGNED), default=0)
    lines = []
    for text, choice in zip(typed, options, strict=True):
        label = "" if _words(choice.label) <= _words(text) else printable(choice.label)
        notes = "; ".join(filter(None, (label, evidence(choice))))
        lines.append(f"  {text:<{width}}  ({notes})" if text and notes else f"  {text or notes}")
    return lines


def evidence(choice: Choice) -> str:
    """Show some of the values that a choice would read, and their total."""
    sample = " | ".join(shortened(each, 30) for each in choice.sample[:_SAMPLES_SHOWN])
    total = "" if choice.total is None else f"total {choice.total:,f}"
    return "; ".join(filter(None, (sample and f"e.g. {sample}", total)))


def _words(text: str) -> set[str]:
    return set(re.findall(r"\w+", fold(text)))
