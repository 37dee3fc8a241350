"""One list of sections serves the terminal, the page and the files."""

from portfolio.reports import contents
from portfolio.reports.document import Section
from portfolio.reports.tables import column, table_of
from portfolio.web.app import create_app
from tests.reports.reading import Page, pages, words, workbook


def test_one_entry_shows_a_new_section_everywhere(tiny, cli, db, monkeypatch):
    def mascots(data):
        table = table_of([column("Mascot", "text", [f"Otter {data.run.number}"])])
        yield Section("Mascots", ["One for each run."], table)

    entry = contents.Topic(mascots, tab="Mascots")
    monkeypatch.setattr(contents, "CONTENTS", (*contents.CONTENTS, entry))
    client = create_app(str(db)).test_client()
    assert "view=mascots" in client.get("/scenario?name=base").text
    for said in (
        cli("show base").out,
        cli("show base --all").out,
        client.get("/scenario?name=base&view=mascots").text,
        words(workbook(tiny, "pdf", "html")["Mascots"]),
        " ".join(pages("out.pdf")),
        " ".join(Page("out.html").texts),
    ):
        assert all(each in said for each in ("Mascots", "One for each run.", "Otter 1"))
