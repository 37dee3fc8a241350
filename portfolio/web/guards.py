"""Keeping other web sites away from a page that has no login, and inputs within their limits."""

import io
import re
from typing import IO, Any

from flask import Request, Response, abort, request

from portfolio.domain.base.text import quoted

MAX_UPLOAD_BYTES = 100 * 2**20
MOST_FILES = 50
MOST_FIELDS = 10_000
LONGEST_FIELD = 2_000
LONGEST_ADDRESS = 30_000
LONGEST_TYPED_LIST = 2_000_000
_LONGER_FIELDS = dict.fromkeys(("try", "discarded", "back", "rows"), LONGEST_ADDRESS)
_LONGER_FIELDS["cells"] = LONGEST_TYPED_LIST

_OWN_HOST = re.compile(r"(127\.0\.0\.1|localhost)(:\d{1,5})?", re.IGNORECASE)
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
}


class RequestInMemory(Request):
    """Werkzeug would put a large upload in the temporary folder, where it could be left."""

    def _get_file_stream(self, *_: Any, **__: Any) -> IO[bytes]:
        return io.BytesIO()


def refuse_strangers() -> None:
    """Refuse a foreign Host, which DNS rebinding sends, and a post that another site caused."""
    if not _OWN_HOST.fullmatch(request.headers.get("Host", "")):
        abort(403, "Portfolio answers only at 127.0.0.1 or localhost.")
    if request.method not in ("GET", "HEAD") and not is_from_here():
        abort(403, "This form was sent from another site, so nothing was done.")


def is_from_here() -> bool:
    """A browser names the sender in at least one of these headers, and a page cannot forge them."""
    own, headers = f"http://{request.headers['Host']}", request.headers
    return (
        headers.get("Sec-Fetch-Site", "same-origin") in ("same-origin", "none")
        and headers.get("Origin", own) == own
        and headers.get("Referer", f"{own}/").startswith(f"{own}/")
    )


def refuse_excess() -> None:
    if len(request.query_string) > LONGEST_ADDRESS:
        abort(414, f"The address is too long: the limit is {LONGEST_ADDRESS:,} characters.")
    fields = [*request.args.items(multi=True), *request.form.items(multi=True)]
    if len(fields) > MOST_FIELDS:
        abort(400, f"The form has {len(fields):,} fields, and the limit is {MOST_FIELDS:,}.")
    if len(request.files.getlist("file")) > MOST_FILES:
        abort(400, f"Choose at most {MOST_FILES} files at a time.")
    for name, text in fields:
        limit = _LONGER_FIELDS.get(name, LONGEST_FIELD)
        if len(text) > limit:
            told = f"has {len(text):,} characters, and the limit is {limit:,}"
            abort(400, f"The field {quoted(name)} {told}.")


def add_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    if response.mimetype == "text/html":  # the Back button must not bring back an old plan
        response.headers["Cache-Control"] = "no-store"
    return response
