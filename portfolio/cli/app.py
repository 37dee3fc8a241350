"""The `portfolio` command itself, which loads just the command that is called."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any

import typer
from typer.main import get_group

from portfolio.cli import commands, help, options as o, terminal
from portfolio.cli.usage import Correcting
from portfolio.domain.base.version import VERSION

_EXIT_CODES = """\b
Exit codes:
  0  done
  1  bad input, or a file or database problem
  2  wrong usage
  3  no plan can meet the rules
  4  time ran out before any plan was found"""


class _LoadedOnUse(Mapping[str, Any]):
    """The commands by name, as Typer keeps them."""

    def __getitem__(self, name: str) -> Any:
        if name not in commands.NAMES:
            raise KeyError(name)
        own, holder = commands.app_of(name), typer.Typer(rich_markup_mode=None)
        for command in own.registered_commands:
            command.cls = help.Command
        # With a callback it is a group of subcommands. Typer unwraps one that it has no name for.
        holder.add_typer(own, name=name if own.registered_callback else None, cls=help.CommandGroup)
        return get_group(holder).commands[name]

    def __iter__(self) -> Iterator[str]:
        return iter(commands.NAMES)

    def __len__(self) -> int:
        return len(commands.NAMES)


class _MainGroup(Correcting, help.CommandGroup):
    def __init__(self, **options: Any) -> None:
        super().__init__(**options | {"commands": _LoadedOnUse()})

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        for title, names in commands.BY_PURPOSE.items():
            rows = ((name, (self.commands[name].help or "").split("\n")[0]) for name in names)
            help.write_section(formatter, title, rows)


app = typer.Typer(
    cls=_MainGroup,
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,  # markup would be read into users' text in usage errors
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)


def _show_version(wanted: bool) -> None:
    if wanted:
        terminal.say(f"portfolio {VERSION}")
        raise typer.Exit


@app.callback(
    epilog=o.examples("plan projects.xlsx --budget 5M --picks 2 -o plan.xlsx", "serve")
    + f"\n\n{_EXIT_CODES}"
)
def portfolio(
    version: Annotated[
        bool,
        typer.Option("--version", help="Show the version.", callback=_show_version, is_eager=True),
    ] = False,
    db: o.Db = None,
) -> None:
    """Choose the best projects for a budget, with a proof and a report."""
