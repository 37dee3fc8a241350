"""A module for each command, with its flags and help in a Typer `app`.

A command's module is imported only when that command is called, or when help lists them all.
"""

from importlib import import_module

import typer

BY_PURPOSE = {
    "Make a plan": ("plan", "serve", "import", "run", "show", "export", "template"),
    "Explain it": ("why", "compare", "frontier", "alternatives"),
    "Prepare for change": ("review", "reserve", "risk", "approve", "roll"),
    "Manage what is kept": (
        "lists",
        "departments",
        "projects",
        "budgets",
        "scenarios",
        "reports",
        "backup",
    ),
}
NAMES = tuple(name for names in BY_PURPOSE.values() for name in names)
_MODULES = {"import": "import_list"}  # a keyword cannot name a module


def app_of(name: str) -> typer.Typer:
    found: typer.Typer = import_module(f"{__name__}.{_MODULES.get(name, name)}").app
    return found
