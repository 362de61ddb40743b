"""How an ensemble is split into shards, by a few rules in steps, nodes and runs.

Every shard ends in a tail of a few long runs, which cost as much however small it is. So only long
ensembles are split, and into shards whose bulk costs at least as much as their tail.
"""

import math
from dataclasses import fields, replace

from opinion2d.core.starts import Stripes
from opinion2d.core.topologies import Lattice, Network
from opinion2d.engines.multispin import sharing
from opinion2d.shards.ensembles import Ensemble, Shard

_SIZES = (10_000, 5000, 3334, 1250, 500, 250, 125, 64, 32)  # runs in a shard
_MOST_NODES = 2**27  # in all runs of a shard, which take a byte each
# The steps of all runs in a shard: as replicas on a lattice or a graph, and one by one.
_STEPS_ON_LATTICE, _STEPS_ON_GRAPH, _STEPS_ONE_BY_ONE = 1.5e12, 4e10, 4e9
_FEWEST_STRIPED_RUNS = 800  # whose bulk costs as much as their tail


def split(ensemble: Ensemble) -> list[Shard]:
    """Return the shards. Their size depends on the physics alone, so more runs only add shards."""
    size, largest = _shard_runs(ensemble), _SIZES[0]
    whole = Shard(*(getattr(ensemble, field.name) for field in fields(Ensemble)))
    shards: list[Shard] = []
    done = 0
    while done < ensemble.runs:
        # A shard also ends at each multiple of 10,000 runs, so that 10,000 more redo no shard.
        runs = min(size, largest - done % largest, ensemble.runs - done)
        shards.append(replace(whole, runs=runs, index=len(shards)))
        done += runs
    return shards


def _shard_runs(ensemble: Ensemble) -> int:
    topology, nodes = ensemble.topology, ensemble.topology.nodes
    steps = nodes * min(nodes, 1000)  # of a run, to within an order of magnitude or two
    if not isinstance(topology, Network):
        return _size_up_to(_STEPS_ONE_BY_ONE / steps)

    process, experiment = ensemble.process, ensemble.experiment
    limit = max(1, process.steps(experiment.last_time(process)))
    if not sharing.most_replicas(process):
        runs = _STEPS_ONE_BY_ONE / min(steps, limit)
    elif isinstance(topology, Lattice):
        # From a random start, a third of the runs form stripes, which take most of the steps.
        striped_share = 1 if isinstance(getattr(experiment, "start", None), Stripes) else 1 / 3
        slowness = max(1.0, float(1 + process.model.r) ** 2 / 2)  # interfaces slow down as 1/q^2
        runs = _STEPS_ON_LATTICE / min(striped_share * slowness * nodes**3 / 700, limit)
        runs = max(runs, 2 * _FEWEST_STRIPED_RUNS / striped_share)
    else:
        runs = max(_STEPS_ON_GRAPH / min(steps, limit), sharing.WIDEST_WORD)
    return _size_up_to(math.floor(min(runs, _MOST_NODES / nodes)))


def _size_up_to(runs: float) -> int:
    return next((size for size in _SIZES if size <= runs), _SIZES[-1])
