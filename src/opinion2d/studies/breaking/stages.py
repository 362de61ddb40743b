"""Snapshots from the life of one stripe."""

import numpy as np
import pandas as pd

from opinion2d.core.observables.interfaces import cut_sign, stripe_edges
from opinion2d.stats.fits import Tables
from opinion2d.stats.resampling import Data
from opinion2d.studies.densities.run_tables import milestone_time, nearest_snapshot, sites


def stripe_stages(run: Data, *stages: str) -> Tables:
    """Stages of a run from stripes, turned so that the stripe that will be cut is in the middle."""
    broken, lattice = milestone_time(run), run.ensemble.process.lattice
    # Halfway through its life, the edges of the stripe are well apart and fully rough.
    moments = {"start": 0, "diffusion": broken / 2, "breaking": broken}
    moments["shrinking"] = (broken + run.arrays["time"][-1]) / 2
    loser = cut_sign(nearest_snapshot(run, broken)[1])

    snapshots, edges = [], []
    for stage in stages:
        time, grid = nearest_snapshot(run, moments[stage])
        centre = stripe_edges(grid, loser).mean()
        grid = np.roll(grid, round((lattice.columns - 1) / 2 - centre), axis=1)
        snapshots.append(sites(stage, time, grid))
        if stage != "shrinking":
            left, right = stripe_edges(grid, loser)
            rows = np.arange(lattice.rows)
            edges.append(
                pd.DataFrame({"snapshot": stage, "row": rows, "left": left, "right": right})
            )
    return {"snapshots": pd.concat(snapshots), "edges": pd.concat(edges)}
