"""Downloading next year's workbook."""

import io
import re

from flask import Blueprint, request, send_file
from werkzeug import Response

from portfolio.planning.rolling.roll import next_workbook
from portfolio.web.site import site

routes = Blueprint("next_year", __name__)


@routes.get("/scenario/next-year")
def workbook() -> Response:
    """Nothing is stored. The workbook's own sheet says what was done."""
    name, number = request.args.get("name", ""), request.args.get("run", type=int)
    rolled, content = next_workbook(name, number, site().db)
    stem = re.sub(r"[^\w -]+", "_", f"{rolled.run.list_name} {rolled.listed.years.headers[0]}")
    return send_file(io.BytesIO(content), as_attachment=True, download_name=f"{stem[-80:]}.xlsx")
