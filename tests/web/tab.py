"""A tab without a browser: it follows the links and sends the forms that its page really has."""

import html
import io
import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

from werkzeug.datastructures import MultiDict

TABS = (
    "",
    "/projects",
    "/rules",
    "/risk",
    "/reserve",
    "/frontier",
    "/alternatives",
    "/review",
    "/history",
)


@dataclass
class Form:
    action: str
    method: str
    fields: MultiDict = field(default_factory=MultiDict)


class Controls(HTMLParser):
    """Each link and button with its label, and the form that a button sends."""

    def __init__(self, text):
        super().__init__()
        self.found, self.forms, self.form, self.open, self.select = [], {}, None, None, None
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        own = dict(attributes)
        if tag == "form":
            self.form = Form(own["action"], own.get("method", "get"))
            self.forms[own.get("id")] = self.form
        elif tag in ("a", "button"):
            self.open = {"text": "", "form": self.form} | own
            self.found.append(self.open)
        elif tag == "input" and (own.get("type") != "checkbox" or "checked" in own):
            self.form.fields.add(own["name"], own.get("value", ""))
        elif tag == "select":
            self.select = [own["name"], None]
        elif tag == "option" and self.select and (self.select[1] is None or "selected" in own):
            self.select[1] = own["value"]

    def handle_data(self, text):
        if self.open:
            self.open["text"] += text

    def handle_endtag(self, tag):
        if tag in ("a", "button"):
            self.open = None
        elif tag == "select":
            self.form.fields.add(*self.select)
            self.select = None


class Tab:
    def __init__(self, client, address):
        self.client = client
        self.go(address)

    def go(self, address):
        return self._show(self.client.get(address, follow_redirects=True))

    def press(self, label, **typed):
        """Follow the first link or button with a label, after typing into its form."""
        found = [each for each in self.controls.found if label in self._labels(each)]
        assert found, f"nothing is labelled {label!r} in: {self.text}"
        control = found[0]
        if "href" in control:
            return self.go(control["href"])
        own = {control["name"]: control["value"]} if "name" in control else {}
        return self._send(control["form"], own | typed)

    def send(self, form_id, **typed):
        return self._send(self.controls.forms[form_id], typed)

    def upload(self, content, name="list.csv", action="/uploads", **fields):
        data = {"file": (io.BytesIO(content), name), **fields}
        return self._show(self.client.post(action, data=data, follow_redirects=True))

    def has(self, label):
        return any(label in self._labels(each) for each in self.controls.found)

    def section(self, element_id):
        """Return the words from an element to the end of the first section after it."""
        return words(re.search(rf'id="{element_id}".*?>(.*?)</section>', self.html, re.S)[1])

    @property
    def rows(self):
        return re.findall(r'<td class="short note">([^<]*)</td>', self.html)

    @staticmethod
    def _labels(control):
        text = control["text"].strip()
        return text, text.partition(":")[0], control.get("aria-label"), control.get("id")

    def _send(self, form, typed):
        fields = form.fields.copy()
        for name, value in typed.items():
            fields.setlist(name, value if isinstance(value, list) else [value])
        sent = {"data" if form.method == "post" else "query_string": fields}
        send = getattr(self.client, form.method)
        return self._show(send(form.action, **sent, follow_redirects=True))

    def _show(self, response):
        self.status, self.html = response.status_code, response.text
        self.address = response.request.full_path
        self.text, self.controls = words(self.html), Controls(self.html)
        assert self.status < 500, self.text
        return self


def words(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", markup)).split())
