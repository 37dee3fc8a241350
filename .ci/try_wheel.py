"""Use an installed wheel from an empty folder: it must carry every file that it needs."""

import subprocess
import sys
from pathlib import Path

import portfolio
from portfolio.planning.lists.preview import sample_list
from portfolio.store.schema import MIGRATIONS
from portfolio.web.app import create_app

checkout, installed = Path(__file__).parents[1], Path(portfolio.__file__).parent
assert "site-packages" in installed.parts and MIGRATIONS.is_relative_to(installed)
for folder, home in (("portfolio", installed), ("migrations", MIGRATIONS)):
    files = (each.relative_to(checkout / folder) for each in (checkout / folder).rglob("*"))
    missing = [e for e in files if "__pycache__" not in e.parts and not (home / e).exists()]
    assert not missing, missing

Path("projects.xlsx").write_bytes(sample_list().content)
reports = [f"--output=plan.{kind}" for kind in ("xlsx", "pdf", "html", "csv", "json")]
command = [Path(sys.executable).with_name("portfolio"), "plan", "projects.xlsx", "--budget=5M"]
subprocess.run([*command, "--limit=Staff=30", *reports], check=True, stdout=subprocess.DEVNULL)
for address in ("/", "/static/site.css"):
    assert create_app(None).test_client().get(address).status_code == 200, address
