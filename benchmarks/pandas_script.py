"""The peer for a whole command: what an analyst would write with pandas and `milp`.

Usage: pandas_script.py LIST BUDGET PICKS OUTPUT, where PICKS is a number or a CSV table.
It stores nothing and explains nothing, so it does less than `portfolio plan`.
"""

import sys

import numpy as np
import pandas as pd
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_array

_TIME_LIMIT = 60


def main(file: str, budget: str, picks: str, output: str) -> None:
    frame = pd.read_csv(file) if file.endswith(".csv") else pd.read_excel(file, engine="openpyxl")
    codes, names = pd.factorize(frame["Department"])
    if picks.isdigit():
        wanted = np.full(len(names), float(picks))
    else:
        wanted = pd.read_csv(picks, index_col="Department")["Picks"][names].to_numpy(float)
    members = csr_array((np.ones(len(frame)), (codes, np.arange(len(frame)))))
    result = milp(
        -frame["Benefit"].to_numpy(float),
        integrality=np.ones(len(frame), dtype=int),
        bounds=Bounds(0, 1),
        constraints=[
            LinearConstraint(frame["Cost"].to_numpy(float)[None], ub=float(budget)),
            LinearConstraint(members, wanted, wanted),
        ],
        options={"mip_rel_gap": 0, "time_limit": _TIME_LIMIT},
    )
    chosen = np.zeros(len(frame), dtype=bool) if result.x is None else result.x > 0.5
    with pd.ExcelWriter(output) as book:
        totals = frame[chosen].groupby("Department")[["Cost", "Benefit"]].sum()
        totals.to_excel(book, sheet_name="Departments")
        frame[chosen].to_excel(book, sheet_name="Selected", index=False)
        frame[~chosen].to_excel(book, sheet_name="Left out", index=False)


if __name__ == "__main__":
    main(*sys.argv[1:])
