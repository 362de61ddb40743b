"""The variance of an ensemble's mean, over that for independent runs.

The systems are small, because there the pilot's limit on the lanes decides.
"""

from itertools import product

import numpy as np
import pandas as pd

from benchmarks.engines import THIRD
from opinion2d.core.models import built_in
from opinion2d.core.topologies import Lattice
from opinion2d.engines import tuning
from opinion2d.reading import inputs
from opinion2d.reading.graphs.topologies import topology
from opinion2d.shards.ensembles import Shard
from opinion2d.shards.experiments.consensus import ThroughBreaking, ToConsensus
from opinion2d.shards.job import Job

MODELS = [*((name, 2) for name in inputs.MODEL_NAMES), ("m-model", 3)]
PLACES = ("16", "12, from stripes", "barabasi-albert:200,4")
_FEWEST_RUNS = 16


def _ratios(name: str, extreme: int, place: str, batches: int) -> dict[str, object]:
    where = topology(place, 1, False)[0] if ":" in place else Lattice.square(int(place[:2]))
    experiment = ThroughBreaking() if "stripes" in place else ToConsensus()
    common = experiment, built_in(name, THIRD, extreme), where
    trial = Shard(*common, 1, 1, "sliced")
    lanes = experiment.pilot(trial).lanes(trial, lambda _: None)
    lanes = min(lanes, tuning.most_lanes(trial.process))
    runs = max(_FEWEST_RUNS, lanes)  # all start together, which is the worst case
    shards = [Job(Shard(*common, runs, 1, "sliced", index)).run() for index in range(batches)]
    row: dict[str, object] = {"model": name, "M": extreme, "place": place, "lanes": lanes}
    for column in ("end_time", "winner", "breaking_time"):
        values = np.nan_to_num([shard.get(column, [0]) for shard in shards])
        row[column] = (
            runs * values.mean(axis=1).var(ddof=1) / values.var() if values.var() else None
        )
    return row | {"error": (2 / batches) ** 0.5}


def variance_ratios(batches: int) -> pd.DataFrame:
    return pd.DataFrame(
        [_ratios(*model, place, batches) for model, place in product(MODELS, PLACES)]
    )
