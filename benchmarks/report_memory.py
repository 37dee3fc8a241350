"""The memory of a programme's plan and reports, beside one solve by HiGHS.

    python -m benchmarks.report_memory WORKBOOK [--limit 15]

The workbook has its own budget, years and funds, and a column Funds that separates names by "; ".
HiGHS gets the compact model from a file, in a process that loads nothing of ours.
"""

import argparse
from tempfile import TemporaryDirectory

import portfolio
from benchmarks.five_years import compact_model, peak_of
from benchmarks.table import header, row
from portfolio.planning.analysis.result import query_of

_SOLVE = (
    "import highspy, sys; model = highspy.Highs(); model.readModel(sys.argv[1]);"
    "model.setOptionValue('mip_rel_gap', 0.0);"
    "model.setOptionValue('time_limit', float(sys.argv[2])); model.run()"
)


def compare(file: str, limit: float) -> None:
    with TemporaryDirectory() as folder:
        db, model = f"{folder}/plan.db", f"{folder}/model.mps"
        reports = ["--annex", "-o", f"{folder}/plan.pdf", "-o", f"{folder}/plan.xlsx"]
        own = peak_of(["-m", "portfolio", "plan", file, "--name", "own", "--db", db, *reports])
        compact_model(query_of(portfolio.show("own", db=db))).writeModel(model)
        other = peak_of(["-c", _SOLVE, model, str(limit)])
    header("The plan, paper with annex and workbook", "One solve by HiGHS", "Ratio")
    row(f"{own:.0f} MB", f"{other:.0f} MB", f"{own / other:.2f}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("workbook")
    parser.add_argument("--limit", type=float, default=15, help="seconds for HiGHS")
    options = parser.parse_args()
    compare(options.workbook, options.limit)
