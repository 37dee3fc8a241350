"""Keeping other web sites away from a page that has no login."""

import re

from flask import Response, abort, request

_OWN_HOST = re.compile(r"(127\.0\.0\.1|localhost)(:\d{1,5})?", re.IGNORECASE)
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; "
        "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
}


def refuse_strangers() -> None:
    """Refuse a foreign Host, which DNS rebinding sends, and a post that another site caused."""
    host = request.headers.get("Host", "")
    if not _OWN_HOST.fullmatch(host):
        abort(403, "Portfolio answers only at 127.0.0.1 or localhost.")
    if request.method in ("GET", "HEAD"):
        return
    # A browser names the sender in at least one of these, and a page cannot forge them.
    own, headers = f"http://{host}", request.headers
    if (
        headers.get("Sec-Fetch-Site", "same-origin") not in ("same-origin", "none")
        or headers.get("Origin", own) != own
        or not headers.get("Referer", f"{own}/").startswith(f"{own}/")
    ):
        abort(403, "This form was sent from another site, so nothing was done.")


def add_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    return response
