"""How an ensemble is split, and what its shards are expected to take."""

import math
from dataclasses import replace
from functools import cache

from opinion2d.engines import cost, tuning
from opinion2d.experiments import wandering
from opinion2d.experiments.ensembles import (
    BATCH_RUNS,
    INTERFACE_SPAN,
    PERSUASION_SPAN,
    Ensemble,
    Shard,
)
from opinion2d.experiments.kinds import MODULES
from opinion2d.experiments.variants import Network

_SIZES = (10_000, 5000, 2500, 1000, 500, 250, 125, 64, 32)
_WANTED_SECONDS = 75
_STATE_BYTES = 2**27
# Stripes leave a tail that costs as much as 1500 of them, however few the shard holds; a third of
# random starts end in stripes.
_SMALLEST = {"random": 5000, "stripes": 2500, "contact": 500}
_ONE_BY_ONE = ("related", "networks")  # modules that hold one run at a time
_STRIPE_SHARE = 0.36
_SECONDS_PER_SITE_READ = 1.5e-9
_SECONDS_PER_SITE_WOUND = 3e-8
_SECONDS_PER_CHANGE = 30e-9  # on a network
_SECONDS_PER_SITE_UPDATE = 7.5e-9  # in a related model
_SAMPLES = 40  # about as many as a series takes


def split(ensemble: Ensemble) -> list[Shard]:
    """The size depends on the physics alone, so that more runs only add shards."""
    size = _shard_size(replace(ensemble, runs=0, seed=0, engine="auto"))
    whole = Shard(**vars(ensemble))
    return [
        replace(whole, runs=min(size, ensemble.runs - start), index=index)
        for index, start in enumerate(range(0, ensemble.runs, size))
    ]


@cache
def _shard_size(ensemble: Ensemble) -> int:
    one_by_one = MODULES[ensemble.kind] in _ONE_BY_ONE
    smallest = _SIZES[-1] if one_by_one else _SMALLEST.get(ensemble.kind, 4 * BATCH_RUNS)
    return next(
        size
        for size in _SIZES
        if size == _SIZES[-1]
        or (
            (one_by_one or size * ensemble.lattice.sites <= _STATE_BYTES)
            and (size <= smallest or _seconds(replace(ensemble, runs=size)) <= _WANTED_SECONDS)
        )
    )


def expected_seconds(shard: Shard) -> float:
    """CPU time of the simulation itself, without start-up."""
    return _seconds(replace(shard, seed=0, index=0))


def expected_megabytes(shard: Shard) -> int:
    """A generous peak: the interpreter and compiler, then the runs, words and tables of bonds."""
    if shard.kind == "network":
        return 450 + shard.side * Network.parse(shard.variant).degree // 2000
    sites = shard.lattice.sites
    if MODULES[shard.kind] in _ONE_BY_ONE:
        return 450 + sites // 3000
    return 450 + math.ceil(sites * (shard.runs + cost.word_width(shard.runs) / 4 + 60) / 1e6)


@cache
def _seconds(part: Ensemble) -> float:
    if MODULES[part.kind] in _ONE_BY_ONE:
        return part.runs * _seconds_per_run(part)
    sites, r, runs = part.lattice.sites, float(part.r), part.runs

    def lockstep(steps: float, together: int) -> float:
        return tuning.lockstep_seconds(part.engine, sites, r, together, steps) * runs / together

    def stripes(share: float, watch_rows: bool = False) -> float:
        steps = cost.stripe_steps(sites, r)
        return tuning.seconds(part.engine, sites, r, share * runs, steps, watch_rows=watch_rows)

    def series(time: float) -> float:
        reading = runs * sites * _SAMPLES * _SECONDS_PER_SITE_READ
        return reading + lockstep(time * sites / 2, min(runs, BATCH_RUNS))

    quick = lockstep(cost.run_steps(sites, r, stripe_share=0), runs) + runs * cost.RUN_OVERHEAD
    match part.kind:
        case "coarsening":
            return series(part.until)
        case "interfaces":
            return series(INTERFACE_SPAN * part.side**2)
        case "persuasion":
            return series(PERSUASION_SPAN / r + 4 * sites) + stripes(_STRIPE_SHARE)
        case "wandering":
            return series((wandering.SETTLING + wandering.SAMPLES) * part.until)
        case "heights" | "fates":
            return lockstep(part.until * sites / 2, runs) + runs * sites * _SECONDS_PER_SITE_WOUND
        case "contact":
            # Contact comes at a gap near 1.2 sqrt(L), and the gap diffuses as 0.16 t/L.
            distance = part.columns / 2 - 1.2 * math.sqrt(part.side) + 1
            steps = distance**2 * part.side / 0.16 * sites / 2
            return tuning.seconds(part.engine, sites, r, runs, steps, watch_rows=True)
        case "random":
            return quick + stripes(_STRIPE_SHARE)
        case "single-any" | "single-none":
            return quick
        case _:
            return quick + stripes(1, watch_rows=part.kind.endswith("stripes"))


def _seconds_per_run(part: Ensemble) -> float:
    """Off the paper's model or lattice, where no more than the order of magnitude is known."""
    if part.kind == "network":
        nodes, r, degree = part.side, float(part.r), Network.parse(part.variant).degree
        changes = nodes * math.log(nodes) * (5 + 2 * r) * (10 if degree else 1)
        return changes * _SECONDS_PER_CHANGE + nodes * degree * 3e-6
    sites = part.lattice.sites
    time = {
        "related-coarsening": part.until,
        "related-wandering": (wandering.SETTLING + wandering.SAMPLES) * part.until,
        "related-random": 0.03 * sites**1.75,
        "related-stripes": 0.1 * sites**1.75,
    }[part.kind]
    return float(time * sites * _SECONDS_PER_SITE_UPDATE)
