"""How an ensemble is split, and what its shards are expected to take."""

import math
from dataclasses import fields, replace
from functools import lru_cache

from opinion2d.core.topologies import Complete, Graph
from opinion2d.engines import cost, tuning
from opinion2d.random_graphs import Family
from opinion2d.shards.ensembles import POOL, Ensemble, Shard

_SIZES = (POOL, 5000, 2500, 1000, 500, 250, 125, 64, 32)
_WANTED_SECONDS = 60
_STATE_BYTES = 2**27
# Generous, against the peaks in the published jobs.csv.
_BASE_MEGABYTES = 450  # the interpreter and the compiler
_BYTES_PER_NODE = 60  # in the tables of bonds
_BYTES_PER_DRAWN_EDGE = 1000  # in networkx


def split(ensemble: Ensemble) -> list[Shard]:
    """The size depends on the physics alone, so that more runs only add shards."""
    size = _shard_size(replace(ensemble, runs=0, seed=0, engine="auto"))
    whole = Shard(*(getattr(ensemble, field.name) for field in fields(Ensemble)))
    return [
        replace(whole, runs=min(size, ensemble.runs - start), index=index)
        for index, start in enumerate(range(0, ensemble.runs, size))
    ]


def _state_bytes(ensemble: Ensemble) -> int:
    """Of one run. Runs on graphs of their own are made one at a time."""
    return 0 if isinstance(ensemble.topology, Complete | Family) else ensemble.topology.nodes


def _shard_size(ensemble: Ensemble) -> int:
    shares_words = _state_bytes(ensemble) and tuning.most_lanes(ensemble.process)
    smallest = ensemble.experiment.smallest_shard if shares_words else _SIZES[-1]
    fitting = (size for size in _SIZES if size * _state_bytes(ensemble) <= _STATE_BYTES)
    short = (
        size
        for size in fitting
        if size <= smallest or _seconds(replace(ensemble, runs=size)) <= _WANTED_SECONDS
    )
    return next(short, _SIZES[-1])


def _estimate(ensemble: Ensemble) -> float:
    return ensemble.experiment.seconds(ensemble)


_ON_GRAPHS, _ELSEWHERE = (lru_cache(size)(_estimate) for size in (2, 1024))  # a key keeps its graph


def _seconds(ensemble: Ensemble) -> float:
    return (_ON_GRAPHS if isinstance(ensemble.topology, Graph) else _ELSEWHERE)(ensemble)


def expected_seconds(shard: Shard) -> float:
    """CPU time of the simulation itself, without start-up."""
    return _seconds(replace(shard, seed=0, index=0))


def expected_megabytes(shard: Shard, threads: int = 1) -> int:
    # A piece of work copies its runs, packs them in two planes, and has room to set those aside.
    at_once = min(shard.runs, threads * cost.WIDTHS[-1])
    per_node = shard.runs + at_once + max(cost.WIDTHS[0] / 2, at_once / 2, _BYTES_PER_NODE)
    size = _state_bytes(shard) * per_node
    if isinstance(family := shard.topology, Family):
        size += family.nodes * family.degree / 2 * _BYTES_PER_DRAWN_EDGE
    return _BASE_MEGABYTES + math.ceil(size / 1e6)
