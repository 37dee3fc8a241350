"""Output in a form that reads well in a diff, and is the same on any day and computer."""

import json
import re
from html.parser import HTMLParser

from portfolio import __version__

_VARYING = {
    r"\d{4}-\d\d-\d\d[ T]\d\d:\d\d(:\d\d)?(\+00:00|Z| UTC)?": "TIME",
    r"\b\d\d? [A-Z][a-z]+ 20\d\d\b": "DATE",
    r"\b\d+\.\d+ s\b": "SECONDS",
    r'(?<="seconds": )[\d.e-]+': "0",
    r'(?<="path": ")[^"]+': "PATH",
    r"\b[0-9a-f]{64}\b": "DIGEST",
    rf"\b{re.escape(__version__)}\b": "VERSION",
}
_UNSEEN = {"head", "script", "style", "svg", "datalist", "select"}
_BLOCKS = """article aside caption details div dl fieldset figcaption figure footer form h1 h2 h3 h4
    header legend li main nav p section summary table tr"""
_OPENINGS = dict.fromkeys(_BLOCKS.split(), "\n") | {"li": "\n- ", "td": " | ", "th": " | "}
_OPENINGS |= {f"h{level}": f"\n{'#' * level} " for level in range(1, 5)}


def steady(text):
    for pattern, stand_in in _VARYING.items():
        text = re.sub(pattern, stand_in, text)
    return text


def folded_json(value, indent=""):
    """Put each innermost record, such as a project, on one line."""
    if not _holds_records(value) and (indent or not isinstance(value, dict)):
        return json.dumps(value, ensure_ascii=False)
    deeper = f"{indent}  "
    if isinstance(value, list):
        lines, ends = (deeper + folded_json(each, deeper) for each in value), "[]"
    else:
        pairs = ((json.dumps(key), folded_json(each, deeper)) for key, each in value.items())
        lines, ends = (f"{deeper}{key}: {each}" for key, each in pairs), "{}"
    return "\n".join([ends[0], ",\n".join(lines), indent + ends[1]])


def _holds_records(value):
    if isinstance(value, list):
        return any(isinstance(each, dict) for each in value)
    return isinstance(value, dict) and any(map(_holds_records, value.values()))


def outline(markup):
    """Return what a reader sees of a page: its headings, sentences, rows and charts' labels."""
    parser = _Outline()
    parser.feed(markup)
    lines = (" ".join(line.split()) for line in "".join(parser.pieces).split("\n"))
    return "".join(f"{line}\n" for line in lines if line)


class _Outline(HTMLParser):
    def __init__(self):
        super().__init__()
        self.pieces, self.unseen, self.in_row = [], 0, False

    def handle_starttag(self, tag, attributes):
        if tag == "svg" and (label := dict(attributes).get("aria-label")):
            self.pieces.append(f"\n[chart: {label}]\n")
        self.unseen += tag in _UNSEEN
        is_cell = tag in ("td", "th")
        self.pieces.append(_OPENINGS.get(tag, " ") if is_cell or not self.in_row else " ")
        self.in_row |= tag == "tr"

    def handle_endtag(self, tag):
        self.unseen -= tag in _UNSEEN
        self.in_row &= tag != "tr"
        if not self.in_row and _OPENINGS.get(tag, " ")[0] == "\n":
            self.pieces.append("\n")

    def handle_data(self, text):
        if not self.unseen:
            self.pieces.append(text.replace("\n", " "))
