"""How soon a what-if appears on the web page, beside the same change on the command line.

python -m benchmarks.what_if [FILE BUDGET [PICKS]]    With no file, 10,000 invented projects.
"""

import argparse
import csv
import random
import re
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from playwright.sync_api import Page, sync_playwright

import portfolio
from benchmarks.table import header, row, seconds

_REPEATS = 9
_INVENTED = 10_000
_PORTFOLIO = (sys.executable, "-m", "portfolio")
# From the click to the first frame that is painted after the page has stopped being busy.
_TIMED_CLICK = """control => new Promise(done => {
    const [main, started] = [document.querySelector("main"), performance.now()];
    const painted = () => setTimeout(() => done((performance.now() - started) / 1000));
    new MutationObserver((_, observer) => {
        if (main.hasAttribute("aria-busy")) return;
        observer.disconnect();
        requestAnimationFrame(painted);
    }).observe(main, {attributeFilter: ["aria-busy"]});
    control.click();
})"""


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.what_if", description=__doc__)
    for name in ("file", "budget", "picks"):
        parser.add_argument(name, nargs="?")
    options = parser.parse_args()
    with TemporaryDirectory() as folder:
        db, is_table = Path(folder, "what-if.db"), Path(options.picks or "").is_file()
        run = portfolio.plan(
            options.file or _invented(Path(folder, "invented.csv")),
            budget=options.budget if options.file else "300M",
            picks=None if is_table else options.picks,
            departments=options.picks if is_table else None,
            name="base",
            db=db,
        )
        times: dict[str, list[float]] = {}
        for action, taken in _on_the_page(db):
            times.setdefault(action, []).append(taken)
        command = median(_on_the_command_line(db) for _ in range(3))
    print(f"{run.candidates.count:,} projects. `portfolio run --budget` takes {seconds(command)}.")
    header("On the page", f"Median of {_REPEATS}", "Slowest", "Median, against the command")
    for action, own in times.items():
        row(action, seconds(median(own)), seconds(max(own)), f"{median(own) / command:.2f}")


def _invented(file: Path) -> Path:
    draw = random.Random(1).randint
    with file.open("w", newline="") as out:
        writer = csv.writer(out)
        writer.writerow(["ID", "Department", "Project", "Cost", "Benefit"])
        for n in range(_INVENTED):
            writer.writerow(
                [f"X{n}", f"Ward {n % 40}", f"Job {n}", draw(9, 500) * 500, draw(1, 999)]
            )
    return file


def _on_the_page(db: Path) -> Iterator[tuple[str, float]]:
    serve = [*_PORTFOLIO, "serve", "--port", "0", "--no-browser", "--db", str(db)]
    with subprocess.Popen(serve, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            site = re.findall(r"http://\S+/", server.stdout.readline())[0]
            with sync_playwright() as playwright:
                browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
                page = browser.new_page()
                page.goto(f"{site}scenario?name=base&only=left")
                for number in range(_REPEATS):
                    yield from _one_round(page, number)
        finally:
            server.terminate()


def _one_round(page: Page, number: int) -> Iterator[tuple[str, float]]:
    """Each round asks something new, as the server remembers its answers."""

    def click(selector: str, which: int = 0) -> float:
        taken: float = page.locator(selector).nth(which).evaluate(_TIMED_CLICK, timeout=120_000)
        return taken

    page.fill("#budget [name=budget]", f"+{500 + 10 * number}k")
    yield "Add to the budget", click("#budget button")
    yield "Undo", click("#undo")
    yield "Must fund a project", click("button[id^=force-]", 5 * number)
    yield "Switch to fewest changes", click("#fewest")
    click("#discard")
    click("#page-Next")
    yield "Turn a page of projects", click("#page-Previous")


def _on_the_command_line(db: Path) -> float:
    started = time.perf_counter()
    command = [*_PORTFOLIO, "run", "base", "--budget", "+500k", "--db", str(db)]
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - started


if __name__ == "__main__":
    main()
