"""Write commands.md from the command line's own help."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from typer.main import get_command

from portfolio.cli.app import app
from portfolio.cli.help import COMMON, MORE, flags_by_topic

PAGE = Path(__file__).with_name("commands.md")
_INTRODUCTION = """# Commands

Generated from the commands' own help by `docs/make_commands.py`. Results go to standard output;
progress, warnings and errors to standard error. Ctrl-C exits with 130, unless it ends a search
that [has a plan to keep](explanations.md#a-plan-that-is-not-proven).

Every command takes `--db PATH` (default: `PORTFOLIO_DB`, else `portfolio.db` in the current
folder) and `--help`. Every command but `serve` takes [`--json`](python-api.md#json).
For `plan` and `run`, `--help` shows the common flags and `--help-all` shows them all.
"""


def reference() -> str:
    return "\n".join([_INTRODUCTION, *_sections("portfolio", get_command(app))])


def _sections(name: str, command: Any) -> Iterator[str]:
    yield f"## {name}\n\n{command.help}\n"
    if rows := [*_rows(name, command.params)]:
        yield "\n".join(["| Argument or flag | Meaning |", "|---|---|", *rows, ""])
    yield "```text\n" + command.epilog.replace("\b\n", "") + "\n```\n"
    for child_name, child in getattr(command, "commands", {}).items():
        yield from _sections(f"{name} {child_name}", child)


def _rows(name: str, params: list[Any]) -> Iterator[str]:
    yield from (_row(each) for each in params if each.param_type_name == "argument")
    groups = flags_by_topic([each for each in params if each.param_type_name == "option"])
    for title, flags in groups.items():
        own = [_row(each) for each in flags if each.name not in ("db", "json")]
        if name != "portfolio plan" and len(groups) > 1 and title not in (COMMON, MORE):
            yield f"| **{title}** | As for [`plan`](#portfolio-plan) |"
        else:
            yield from [f"| **{title}** | |"] * bool(own and len(groups) > 1) + own


def _row(param: Any) -> str:
    flags = ", ".join(param.opts) if param.param_type_name == "option" else ""
    usage = f"{flags} {param.metavar or ''}".strip().replace("|", "\\|")
    required = " Required." if flags and param.required else ""
    default = f" Default: {param.default}." if type(param.default) is int else ""
    return f"| `{usage}` | {param.help}{required}{default} |"


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8")
