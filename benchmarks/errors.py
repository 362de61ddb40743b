"""The variance of a batch's mean, over that for independent runs.

The systems are small, because replicas are most correlated there.
"""

from dataclasses import replace
from fractions import Fraction

import numpy as np
import pandas as pd

from opinion2d.core.model import OWN_RULE, Model
from opinion2d.core.models import built_in
from opinion2d.core.topologies import Lattice
from opinion2d.engines.multispin import sharing
from opinion2d.settings import inputs
from opinion2d.shards.ensembles import Shard
from opinion2d.shards.experiments.consensus import ThroughBreaking, ToConsensus
from opinion2d.shards.job import Job
from opinion2d.toolkit.graphs.topologies import topology

RATIOS = tuple(map(Fraction, ("0.1", "1/3", "0.9", "1", "1.1")))
ON_LATTICES = ("16", "12, from stripes")
_AT_R_10 = ("12", "12, from stripes")
PLACES = (*ON_LATTICES, "barabasi-albert:200,4")
_FEWEST_RUNS = 16


def hesitant_voter() -> Model:
    """Return the voter model with the surest moves that still let replicas share a bond."""
    voter = built_in("voter")
    moves = (move._replace(probability=move.probability * Fraction(3, 4)) for move in voter.moves)
    return replace(voter, name=OWN_RULE, moves=tuple(moves))


def ratios(model: Model, place: str, batches: int) -> dict[str, object]:
    """Return the ratio of variances for each result, from so many shards of one batch each."""
    where = topology(place, 1, False)[0] if ":" in place else Lattice.square(int(place[:2]))
    experiment = ThroughBreaking() if "stripes" in place else ToConsensus()
    shard = Shard(experiment, model, where, runs=1, seed=1, engine="sliced")
    replicas = experiment.pilot(shard).most_replicas(shard, lambda: None)
    replicas = min(replicas, sharing.most_replicas(shard.process))
    runs = max(_FEWEST_RUNS, replicas)  # all start together, which is the worst case
    results = [Job(replace(shard, runs=runs, index=index)).run() for index in range(batches)]
    row = {"model": model.name, "M": model.extreme, "r": float(model.r), "place": place}
    row["replicas"] = replicas
    for column in ("end_time", "winner", "breaking_time"):
        values = np.nan_to_num([result.get(column, [0]) for result in results])
        of_means = values.mean(axis=1).var(ddof=1)
        row[column] = runs * of_means / values.var() if values.var() else None
    return row | {"error": (2 / batches) ** 0.5}


def variance_ratios(batches: int = 1600) -> pd.DataFrame:
    """Return the ratios for the paper's model at several r, and for each other model."""
    third = Fraction(1, 3)
    cases = [(built_in("m-model", r), place, batches) for r in RATIOS for place in ON_LATTICES]
    cases.append((built_in("m-model", third), PLACES[-1], batches))
    others = [built_in(name) for name in inputs.MODEL_NAMES[1:]]
    others += [built_in("m-model", third, 3), hesitant_voter()]
    cases += [(model, place, batches) for model in others for place in PLACES]
    # These cost far more. At L = 20, replicas first fill the widest word.
    cases += [(built_in("m-model", Fraction(10)), place, batches // 2) for place in _AT_R_10]
    cases += [
        (built_in("m-model", r), "20, from stripes", batches // 4) for r in (third, RATIOS[3])
    ]
    return pd.DataFrame([ratios(*case) for case in cases])
