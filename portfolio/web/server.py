"""Serving the application on the loopback interface."""

import errno
import logging
import socket
import threading
import webbrowser
from collections.abc import Callable

from waitress.server import create_server

import portfolio
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.questions import remedies, typed_value
from portfolio.web.app import create_app
from portfolio.web.guards import MAX_UPLOAD_BYTES

_LOOPBACK = "127.0.0.1"
# Waitress refuses a body far over the limit at once; one just over gets our own page.
_LARGEST_BODY = 2 * MAX_UPLOAD_BYTES


def serve(
    db: str | None, port: int, announce: Callable[[str], None], *, open_browser: bool
) -> None:
    """Serve until interrupted."""
    portfolio.all_lists(db=db)  # a database that cannot be used is reported here, not on a page
    with _listening(port) as listener:
        server = create_server(
            create_app(db),
            sockets=[listener],
            threads=12,
            max_request_body_size=_LARGEST_BODY,
            # Past these sizes it would use the temporary folder.
            inbuf_overflow=2 * _LARGEST_BODY,
            outbuf_overflow=2 * _LARGEST_BODY,
        )
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        address = f"http://{_LOOPBACK}:{listener.getsockname()[1]}/"
        announce(address)
        if open_browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        server.run()


def _listening(port: int) -> socket.socket:
    try:
        return socket.create_server((_LOOPBACK, port))
    except OSError as error:
        in_use = error.errno == errno.EADDRINUSE
        trouble = "is in use, perhaps by Portfolio itself" if in_use else "cannot be used"
        another = remedies(typed_value("Choose another", "--port", "N"))
        raise InputError(f"Port {port} {trouble}.", questions=another) from error
