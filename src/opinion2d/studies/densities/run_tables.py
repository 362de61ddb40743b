"""Tables of single runs, which Figs. 2, 3, 7, 8 and 10 show."""

import numpy as np
import pandas as pd

from opinion2d.core.arrays import States
from opinion2d.core.rule import OPINIONS
from opinion2d.stats.resampling import (
    Data,
)


def summary(runs: dict[str, Data]) -> pd.DataFrame:
    rows = []
    for name, run in runs.items():
        time, milestone = run.arrays["time"], run.arrays["milestone"][0]
        x1 = run.arrays["densities"][milestone, np.abs(OPINIONS) == 1].sum()
        rows.append(
            (name, run.side, run.r, run.arrays["attempt"][0], time[milestone], x1, time[-1])
        )
    names = ["run", "side", "r", "attempt", "t0", "x1_t0", "consensus_time"]
    return pd.DataFrame(rows, columns=names)


def milestone_time(run: Data) -> float:
    return float(run.arrays["time"][run.arrays["milestone"][0]])


def nearest_snapshot(run: Data, time: float) -> tuple[float, States]:
    times = run.arrays["time"][run.arrays["snapshot_samples"]]
    nearest = np.abs(times - time).argmin()
    return times[nearest], run.ensemble.process.lattice.grid(run.arrays["snapshots"][nearest])


def sites(name: str, time: float, grid: States) -> pd.DataFrame:
    row, column = np.indices(grid.shape).reshape(2, -1)
    return pd.DataFrame(
        {"snapshot": name, "time": time, "row": row, "column": column, "opinion": grid.ravel()}
    )


def snapshot(name: str, run: Data, time: float) -> pd.DataFrame:
    """The stored configuration nearest to a time, a row a site."""
    return sites(name, *nearest_snapshot(run, time))
