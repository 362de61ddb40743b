"""Tables of single runs, which Figs. 2, 3, 7, 8 and 10 show."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from opinion2d.core.arrays import States
from opinion2d.settings import traits
from opinion2d.shards.runs import OUTCOMES
from opinion2d.stats.resampling import Data


def found_runs(names: Iterable[str], runs: list[Data]) -> dict[str, Data]:
    """Return single runs by name, without the runs of a type that the model never showed."""
    pairs = zip(names, runs, strict=True)
    return {name: run for name, run in pairs if run.arrays["attempt"][0] >= 0}


def outcome(run: Data) -> str:
    """Return how a run ended, as one of `OUTCOMES`."""
    consensus, frozen, cut = OUTCOMES
    if not run.arrays["has_ended"][0]:
        return cut
    return consensus if run.arrays["densities"][-1].max() == 1 else frozen


def summary(runs: dict[str, Data]) -> pd.DataFrame:
    """Return a row for each run, with the time t0 at which one sign died and the moderates then."""
    rows = []
    for name, run in runs.items():
        model = run.ensemble.model
        at_t0 = run.arrays["densities"][run.arrays["milestone"][0]]
        signs_left = set(np.sign(model.opinions)[at_t0 > 0])
        has_t0 = traits.has_signs(model) and len(signs_left) == 1
        rows.append(
            {
                "run": name,
                "side": run.side,
                "r": run.r,
                "attempt": run.arrays["attempt"][0],
                "t0": milestone_time(run) if has_t0 else np.nan,
                "x1_t0": at_t0[1:-1].sum() if has_t0 else np.nan,
                "consensus_time": run.arrays["time"][-1] if outcome(run) == "consensus" else np.nan,
                "outcome": outcome(run),
            }
        )
    return pd.DataFrame(rows)


def with_outcome(label: str, run: pd.Series) -> str:
    """Return a label for a row of `summary`, which says if the run ended short of consensus."""
    return label if run["outcome"] == "consensus" else f"{label} ({run['outcome']})"


def milestone_time(run: Data) -> float:
    """Return the time at which one sign died or, in a run from stripes, one of them broke."""
    return float(run.arrays["time"][run.arrays["milestone"][0]])


def nearest_snapshot(run: Data, time: float) -> tuple[float, States]:
    """Return the stored configuration nearest to a time: when it was stored, and its grid."""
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
