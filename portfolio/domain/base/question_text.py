"""A question's choices as lines for a terminal, ready to paste."""

import re
from collections.abc import Sequence

from portfolio.domain.base.questions import Choice
from portfolio.domain.base.text import fold, for_shell, printable, shortened

_NAMING_FLAGS = ("--column", "--sheet", "--join")
_SAMPLES_SHOWN = 3
_WIDEST_ALIGNED = 44


def pasteable(words: Sequence[str]) -> str:
    """Quote flags for a shell. Names from a file are always quoted, so that a list looks even."""
    typed = ""
    for before, word in zip(("", *words), words, strict=False):
        is_blank = not word and before.startswith("--")  # Windows PowerShell drops an empty ""
        typed += "=" if is_blank else f" {for_shell(word, always=before in _NAMING_FLAGS)}"
    return typed[1:]


def choice_lines(options: Sequence[Choice]) -> list[str]:
    """Give each choice a line: what to type, then what that does not already say."""
    typed = [
        pasteable((*(["portfolio"] if each.command else []), *each.command, *each.flags))
        for each in options
    ]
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
