"""Tables of single runs, which Figs. 2, 3, 7, 8 and 10 show."""

import numpy as np
import pandas as pd

from opinion2d.core.arrays import States
from opinion2d.core.rule import OPINIONS
from opinion2d.stats.resampling import Data


def summary(runs: dict[str, Data]) -> pd.DataFrame:
    """Return a row for each run, with the time t0 at which one sign died and the moderates then."""
    rows = []
    for name, run in runs.items():
        at_t0 = run.arrays["densities"][run.arrays["milestone"][0]]
        rows.append(
            {
                "run": name,
                "side": run.side,
                "r": run.r,
                "attempt": run.arrays["attempt"][0],
                "t0": milestone_time(run),
                "x1_t0": at_t0[np.abs(OPINIONS) == 1].sum(),
                "consensus_time": run.arrays["time"][-1],
            }
        )
    return pd.DataFrame(rows)


def milestone_time(run: Data) -> float:
    """Return the time at which one sign died or, in a run from stripes, one of them broke."""
    return float(run.arrays["time"][run.arrays["milestone"][0]])


def nearest_snapshot(run: Data, time: float) -> tuple[float, States]:
    """Return the stored configuration nearest to a time: its own time, and its (L, L) grid."""
    times = run.arrays["time"][run.arrays["snapshot_samples"]]
    nearest = np.abs(times - time).argmin()
    return times[nearest], run.ensemble.process.lattice.grid(run.arrays["snapshots"][nearest])


def sites(name: str, time: float, grid: States) -> pd.DataFrame:
    """Return a configuration as a table, with a row for each site."""
    row, column = np.indices(grid.shape).reshape(2, -1)
    return pd.DataFrame(
        {"snapshot": name, "time": time, "row": row, "column": column, "opinion": grid.ravel()}
    )


def snapshot(name: str, run: Data, time: float) -> pd.DataFrame:
    """Return the stored configuration nearest to a time, with a row for each site."""
    stored_time, grid = nearest_snapshot(run, time)
    return sites(name, stored_time, grid)
