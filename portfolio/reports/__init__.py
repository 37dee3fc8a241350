"""One view of a run, a comparison or a frontier, rendered as xlsx, html, csv or json."""
