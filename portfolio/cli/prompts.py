"""Asking a blocking question as a numbered prompt."""

from collections.abc import Sequence

from portfolio.cli import terminal
from portfolio.domain.base.errors import PortfolioError
from portfolio.domain.base.question_text import another_column, choice_lines, evidence, pasteable
from portfolio.domain.base.questions import Choice, Question
from portfolio.domain.base.text import printable, width_of

_WIDEST_ALIGNED = 44
_COLUMNS_SHOWN = 3


def answer(error: PortfolioError) -> tuple[str, ...]:
    """Ask an error's first question that can be answered here, and return the answer's flags.

    One answer often settles the other questions, so they wait for the next round.
    """
    question = next(filter(_has_ready_choice, error.questions), None)
    if question is None or not terminal.is_interactive():
        return ()
    offered = [each for each in question.options if _is_for_this_command(each)]
    others = choice_lines([each for each in question.options if each not in offered])
    if another := another_column(question):
        offered = [*offered[:_COLUMNS_SHOWN], another]
    text = [] if question.text in error.problem else [question.text]
    otherwise = ["Or stop, and:", *others] if others else []
    terminal.tell("\n".join([error.problem, *text, *_numbered(offered), *otherwise]))
    chosen = _chosen(offered)
    flags = _filled_in(chosen) if chosen else ()
    terminal.tell("")
    return flags


def with_flags(arguments: Sequence[str], flags: Sequence[str]) -> list[str]:
    words = list(arguments)
    end = words.index("--") if "--" in words else len(words)  # no flag is read past this mark
    words[end:end] = flags
    return words


def recall(answers: Sequence[str], lead: str) -> None:
    if answers:
        terminal.tell(f"{lead}: {pasteable(answers)}")


def _is_for_this_command(choice: Choice) -> bool:
    return bool(choice.flags) and not choice.command


def _has_ready_choice(question: Question) -> bool:
    return any(_is_for_this_command(each) and not each.placeholder for each in question.options)


def _numbered(options: Sequence[Choice]) -> list[str]:
    labels = [printable(each.label) for each in options]
    width = max((size for size in map(width_of, labels) if size <= _WIDEST_ALIGNED), default=0)
    return [
        f"{number:>3}. {label}{' ' * (width - width_of(label))}  {evidence(choice)}".rstrip()
        for number, (label, choice) in enumerate(zip(labels, options, strict=True), 1)
    ]


def _chosen(options: Sequence[Choice]) -> Choice | None:
    by_number = {str(number): choice for number, choice in enumerate(options, 1)}
    span = "1" if len(options) == 1 else f"1 to {len(options)}"
    while typed := terminal.read_line(f"Type {span}, or just Enter to stop: "):
        if typed in by_number:
            return by_number[typed]
    return None


def _filled_in(choice: Choice) -> tuple[str, ...]:
    if not choice.placeholder:
        return choice.flags
    flags, gap = list(choice.flags), choice.placeholder
    gaps = [at for at, word in enumerate(flags) if word.endswith(gap)]
    for at in gaps:
        start = flags[at].removesuffix(gap)
        about = f" for {printable(start.rstrip('='))}" if len(gaps) > 1 else ""
        if not (value := terminal.read_line(f"{gap.capitalize()}{about}: ")):
            return ()
        flags[at] = start + value
    return tuple(flags)
