"""Write commands.md from the command line's own help. Each flag is explained once."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from typer.main import get_command

from portfolio.cli.app import app
from portfolio.cli.help import COMMON, flags_by_topic

PAGE = Path(__file__).with_name("commands.md")
_INTRODUCTION = """# Commands

`portfolio COMMAND --help` shows a command's flags, with examples. This page is generated from that
help by `docs/make_commands.py`.

Every command takes `--db PATH`, and all but `serve` take [`--json`](python-api.md#json). You may
leave out `[SCENARIO]`, `[LIST]` and `--list` if there is only one. Results go to standard output,
and warnings and errors to standard error.
"""
_PLANNING = """## Flags of plan and run

The flags for reading the file belong to `plan` and `import`. Those for the report also work on
`export`, `compare` and `frontier`.
"""
_ON_EVERY_COMMAND = ("db", "json")


def reference() -> str:
    root = get_command(app)
    commands = dict(_commands(root))
    planning = _flags(commands["plan"])
    topics = flags_by_topic(planning)
    others = _other_flags(commands, {_explained(each) for each in planning})
    exit_codes = root.epilog[root.epilog.index("Exit codes:") :]
    parts = [
        _INTRODUCTION,
        _table(("Command", "What it does"), [_usage(*each) for each in commands.items()]),
        f"```text\n{exit_codes}\n```\n",
        _PLANNING,
    ]
    for topic, flags in topics.items():
        parts += [f"### {topic}\n"] * (topic != COMMON)
        parts += [_table(("Flag", "Meaning"), [_explained(each) for each in flags])]
    return "\n".join([*parts, "## Other flags\n", _table(("Of", "Flag", "Meaning"), others)])


def _commands(group: Any, before: str = "") -> Iterator[tuple[str, Any]]:
    for name, command in getattr(group, "commands", {}).items():
        yield before + name, command
        yield from _commands(command, f"{before}{name} ")


def _flags(command: Any) -> list[Any]:
    flags = (each for each in command.params if each.param_type_name == "option")
    return [each for each in flags if each.name not in _ON_EVERY_COMMAND]


def _other_flags(commands: dict[str, Any], known: set[tuple[str, str]]) -> list[tuple[str, ...]]:
    takers = defaultdict(list)
    for name, command in commands.items():
        for flag in map(_explained, _flags(command)):
            if flag not in known:
                takers[flag].append(name)
    return [(", ".join(names), *flag) for flag, names in takers.items()]


def _usage(name: str, command: Any) -> tuple[str, str]:
    arguments = [each.metavar for each in command.params if each.param_type_name == "argument"]
    return f"`{' '.join([name, *arguments])}`", " ".join(command.help.split())


def _explained(flag: Any) -> tuple[str, str]:
    usage = f"{', '.join(flag.opts)} {flag.metavar or ''}".strip()
    default = f" Default: {flag.default}." if type(flag.default) in (int, float) else ""
    return f"`{usage}`", flag.help + default


def _table(headers: tuple[str, ...], rows: list[Any]) -> str:
    head, *body = (" | ".join(c.replace("|", "\\|") for c in row) for row in [headers, *rows])
    return "\n".join([f"| {head} |", "|---" * len(headers) + "|", *(f"| {r} |" for r in body), ""])


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8")
