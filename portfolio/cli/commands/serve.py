"""`portfolio serve`: the web page."""

import gc
from typing import Annotated

import typer

from portfolio.cli import options as o, terminal

app = typer.Typer()


@app.command(epilog=o.examples("serve", "serve --port 8080 --no-browser"))
def serve(
    port: Annotated[
        int, typer.Option(min=0, max=65_535, metavar="N", help="The port, or 0 for any free one.")
    ] = 8765,
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Do not open a browser.")
    ] = False,
    db: o.Db = None,
) -> None:
    """Work in a browser, on this computer only."""
    from portfolio.web.server import serve

    def announce(address: str) -> None:
        terminal.say(f"Portfolio is at {address}  (Ctrl-C stops it)")

    gc.enable()  # unlike other commands, this one runs for days
    serve(db, port, announce, open_browser=not no_browser)
