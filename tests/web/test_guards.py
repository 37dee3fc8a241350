"""The guards of a page that has no login, and the limits of its inputs."""

import base64
import io
import re
import socket
import tempfile
import zlib
from pathlib import Path

import pytest

import portfolio as p
from portfolio.planning.trials.trial import TrialStep
from portfolio.web import guards, site
from portfolio.web.forms import trial_steps
from tests.support import HOSTILE_NAMES
from tests.web.tab import TABS


def upload(client, content, name="list.csv"):
    return client.post("/uploads", data={"file": (io.BytesIO(content), name)})


def post(client, address, **form):
    return client.post(address, data=form, follow_redirects=True)


@pytest.mark.parametrize(
    "host", ["evil.example", "localhost.evil.example", "127.0.0.1@evil.example"]
)
def test_a_foreign_host_is_refused(client, base, host):
    response = client.get("/", headers={"Host": host})
    assert (response.status_code, ">base<" in response.text) == (403, False)


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "http://evil.example"},
        {"Origin": "null"},
        {"Origin": "http://localhost:1"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
        {"Referer": "http://localhost.evil.example/"},
    ],
    ids=str,
)
def test_a_cross_site_post_changes_nothing(client, base, headers):
    address, form = "/scenario/history?name=base", {"delete": 1}
    assert client.post(address, data=form, headers=headers).status_code == 403
    assert p.all_scenarios()
    assert (
        client.post(address, data=form, headers={"Origin": "http://localhost"}).status_code == 303
    )
    assert not p.all_scenarios()


def test_pages_forbid_foreign_scripts_and_frames(client):
    policy = client.get("/").headers["Content-Security-Policy"]
    assert "script-src 'self'" in policy
    assert "frame-ancestors 'none'" in policy


@pytest.mark.parametrize(
    "address", ["//evil.example", "/\\evil.example", "/\t/evil.example", "x:y"]
)
def test_no_redirect_leaves_the_site(address):
    assert site.local(address) == "/"


def test_an_upload_over_the_limit_gets_a_message(client):
    client.application.config["MAX_CONTENT_LENGTH"] = 1000
    response = upload(client, b"x" * 2000)
    assert (response.status_code, "too large" in response.text) == (413, True)


def test_an_uploaded_name_is_never_a_path(client, small, db):
    preview = upload(client, Path(small).read_bytes(), "../outside.csv").location
    post(client, preview)
    assert p.projects("outside")[0].file == "outside.csv"
    assert {each.name for each in Path().iterdir()} == {small, db.name}
    assert not Path("../outside.csv").exists()


def test_users_text_is_escaped_on_every_page(client, write_list):
    name = '"><script>x</script>/..?a=1#'
    rows = [[text, text, text, 1, n, text] for n, text in enumerate(HOSTILE_NAMES)]
    file = write_list([["ID", "Department", "Project", "Cost", "Benefit", name], *rows])
    p.set_budget(name, 5)
    p.plan(file, budget=name, name=name, list_name=name, rules=[p.Force(HOSTILE_NAMES[1])])
    p.run("other", budget=3)
    addresses = [site.link(f"/scenario{tab}", name=name, changed=1) for tab in TABS]
    addresses += [
        "/",
        site.link("/new", list=name, imported=1),
        site.link("/scenario/why", name=name, project=HOSTILE_NAMES[1]),
        site.link("/list", name=name, since=1, edit=HOSTILE_NAMES[1]),
        site.link("/scenario", name=name, edit=HOSTILE_NAMES[1], search="<script>"),
        post(client, addresses[0], do="try", add=f"exclude={HOSTILE_NAMES[1]}").request.full_path,
        site.link("/compare", name=[name, "other"]),
        post(client, addresses[0], format="csv").request.full_path,
        upload(client, Path(file).read_bytes(), "<script>.csv").location,
    ]
    for address in addresses:
        response = client.get(address)
        assert response.status_code == 200, address
        assert "&lt;script&gt;" in response.text, address
        assert not re.search("<script>|\x1b|\x07", response.text), address
    assert client.get("/reports/1").headers["Content-Disposition"].isprintable()
    assert "<script>" not in client.get(site.link("/scenario", name="<script>")).text


def test_a_port_in_use_gets_a_message(cli):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"Port {port} is in use" in cli(f"serve --no-browser --port {port}", code=1).err


def test_a_large_upload_is_never_put_in_a_file(client, monkeypatch):
    monkeypatch.setattr(tempfile, "TemporaryFile", lambda *_, **__: pytest.fail("it went to disk"))
    body = b'--x\r\nContent-Disposition: form-data; name="file"; filename="a.csv"\r\n\r\n'
    body += b"1" * 2**21 + b"\r\n--x--\r\n"
    sent = client.post("/uploads", data=body, content_type="multipart/form-data; boundary=x")
    assert sent.status_code == 303


def test_neither_an_address_nor_a_form_opens_a_file_on_this_computer(client, base):
    Path("mine.csv").write_text("A1\nB1\n")
    trial = trial_steps.packed([TrialStep(add=("draft=mine.csv",))])
    for response in (
        client.get("/scenario/review?name=base&draft=mine.csv"),
        client.get(f"/scenario?name=base&try={trial}"),
        post(client, "/scenario?name=base", add="draft=mine.csv"),
    ):
        assert (response.status_code, "a yes/no column of the list" in response.text) == (400, True)


def test_a_link_on_another_site_does_not_replace_the_risk_that_reports_show(client, base, tab):
    tab("/scenario/risk?name=base&cost=5%25&draws=20")
    foreign = {"Sec-Fetch-Site": "cross-site"}
    assert client.get("/scenario/risk?name=base&draws=9", headers=foreign).status_code == 400
    assert "With 20 draws" in tab("/scenario/risk?name=base").text


@pytest.mark.parametrize(
    ("address", "told"),
    [
        ("/scenario?name=base&search=" + "x" * 2_001, "the limit is 2,000"),
        ("/scenario?name=base&try=" + "x" * 30_000, "the limit is 30,000"),
        ("/scenario?name=base&changes=1001", "from 0 to 1,000"),
        ("/scenario?name=base&run=" + "9" * 30, "give a whole number"),
        ("/scenario?name=base&run=0", "give a whole number"),
        ("/scenario/frontier?name=base&points=1001", "from 2 to 1,000"),
        ("/scenario/frontier?name=base&points=many", "from 2 to 1,000"),
        ("/scenario/alternatives?name=base&top=101", "from 1 to 100"),
        ("/scenario/risk?name=base&draws=100001", "from 1 to 100,000"),
        ("/scenario/risk?name=base&correlation=2", "from 0 to 1"),
        ("/scenario/risk?name=base&cost=lots", "Write 20%"),
        ("/scenario/reserve?name=base&at=" + "+".join(map(str, range(101))), "at most 100"),
        ("/scenario/reserve?name=base&at=90%3D1+80", "each budget one chance"),
        ("/scenario/review?name=base&steps=51", "from 0 to 50"),
        ("/list?name=small&version=2", "from 1 to 1"),
        ("/compare?" + "name=base&" * 13, "to 12 scenarios"),
        ("/reports/" + "9" * 30, "no report"),
    ],
    ids=lambda each: each[:45],
)
def test_an_input_past_its_limit_is_refused_with_the_limit(tab, base, address, told):
    page = tab(address)
    assert 400 <= page.status < 500
    assert told in page.text


def test_a_form_has_only_so_many_fields_and_files(client, base):
    fields = {"add": ["force=A1"] * guards.MOST_FIELDS, "do": "try"}
    assert "the limit is 10,000" in post(client, "/scenario?name=base", **fields).text
    files = [(io.BytesIO(b"x"), "a.csv") for _ in range(guards.MOST_FILES + 1)]
    assert "at most 50 files" in client.post("/uploads", data={"file": files}).text


def test_a_trial_has_only_so_many_steps(tab, base):
    page = tab(
        f"/scenario?name=base&try={trial_steps.packed([TrialStep('+1')] * trial_steps.MOST_STEPS)}"
    )
    assert "at most 100 steps" in page.press("Try", budget="+1").text
    page.press("Keep")
    assert p.show("base").budget == 200


@pytest.mark.parametrize("text", ["", "7", "[[1]]", '[["1",2,[],0,0,0]]', "[" * 5_000])
def test_a_damaged_trial_is_refused(tab, base, text):
    word = base64.urlsafe_b64encode(zlib.compress(text.encode())).decode()
    for each in (word, word[:-9], "é"):
        assert (
            "cut short or damaged" in tab(site.link("/scenario", name="base", **{"try": each})).text
        )
