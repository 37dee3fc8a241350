"""Working a page in a browser by mouse or by keyboard, and checking what is then on screen."""

from contextlib import contextmanager

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

_WAY_TO = """target => {
    const [now, rows] = [document.activeElement, target.closest("[data-rows] tbody")];
    if (target === now) return "";
    const isInAnotherRow = rows?.contains(now) && now.closest("tr") !== target.closest("tr");
    const goal = target.tabIndex < 0 && rows && !rows.contains(now)
        ? rows.querySelector("[tabindex='0']") : target;
    const isBack = goal.compareDocumentPosition(now) & Node.DOCUMENT_POSITION_FOLLOWING;
    if (isInAnotherRow) return isBack ? "ArrowUp" : "ArrowDown";
    return isBack ? "Shift+Tab" : "Tab";
}"""
_IS_IN_SIGHT = """() => {
    const focused = document.activeElement.closest(".upload") ?? document.activeElement;
    const {x, y, width, height} = focused.getClientRects()[0];
    return focused.contains(document.elementFromPoint(x + width / 2, y + height / 2));
}"""
_OFF_THE_SIDE = """() => [...document.querySelectorAll("html, .scroll:not(.sheet)")]
    .filter(box => box.scrollWidth > box.clientWidth).map(box => box.innerText.slice(0, 60))"""
_MOST_TABS = 400


class Mouse:
    def __init__(self, page):
        self.page, self.clicks = page, 0

    def find(self, name, role="button"):
        return self.page.get_by_role(role, name=name, exact=isinstance(name, str)).first

    def press(self, name, role="button"):
        self.use(self.find(name, role))

    def use(self, control):
        self.clicks += 1
        self._activate(control)
        self.settle()

    def type(self, label, text):
        self.field(label).fill(text)

    def field(self, label):
        return self.page.get_by_label(label, exact=True).locator("visible=true").first

    def choose_file(self, label, file):
        with self.page.expect_file_chooser() as chooser:
            self.use(self._file_button(label))
        self.clicks += 1  # on the file itself
        with self.page.expect_response(lambda response: response.request.method == "POST"):
            chooser.value.set_files(file)
        self.settle()

    def settle(self):
        self.page.locator("main:not([aria-busy])").wait_for()

    @contextmanager
    def at_most(self, clicks):
        before = self.clicks
        yield
        assert self.clicks - before <= clicks

    def _activate(self, control):
        control.click()

    def _file_button(self, label):
        return self.page.get_by_text(label)


class Keyboard(Mouse):
    """Gets everywhere with Tab and the arrows, and checks that nothing hides where it gets to."""

    tabs = 0

    def type(self, label, text):
        self._tab_to(self.field(label))
        self.page.keyboard.press("Control+A")
        self.page.keyboard.insert_text(text)

    def _activate(self, control):
        self._tab_to(control)
        self.page.keyboard.press("Enter")

    def _file_button(self, label):
        return self.page.get_by_label(label)

    def _tab_to(self, control):
        target = control.element_handle()
        for _ in range(_MOST_TABS):
            if not (key := target.evaluate(_WAY_TO)):
                break
            self.page.keyboard.press(key)
            self.tabs += "Tab" in key
        expect(control).to_be_focused(timeout=1_000)
        assert self.page.evaluate(_IS_IN_SIGHT)


def check_fits(page):
    assert not (too_wide := page.evaluate(_OFF_THE_SIDE)), (page.url, too_wide)


def check_accessible(page):
    found = Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
    serious = (each for each in found if each["impact"] in ("serious", "critical"))
    assert not (told := [(e["id"], e["nodes"][0]["html"]) for e in serious]), (page.url, told)
