"""Rough estimates of a shard's time and memory, for the scheduler and the progress line.

No result depends on this module, so it can be corrected without setting any shard aside. Seconds
are those of the machine in docs/performance.md. Durations are fits to the published tables named.
"""

import math
import time
from collections.abc import Callable
from contextlib import suppress

import numpy as np

from opinion2d.core.model import EXTREME, Model
from opinion2d.core.process import Process
from opinion2d.core.starts import Stripes
from opinion2d.core.stops import Stop
from opinion2d.core.topologies import Complete, Lattice, Network
from opinion2d.engines import choice
from opinion2d.engines.multispin import cropping, sharing
from opinion2d.engines.multispin.circuit import Draw, code_of
from opinion2d.random_graphs import Family
from opinion2d.shards import series
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.experiments.consensus import ToConsensus

# Seconds.
_PLAIN_STEP, _STEP_ON_COUNTS, _CHANGE = 20e-9, 16e-9, 70e-9
_WORD_STEP = {Draw.BOND: 4.5e-9, Draw.TWO_PAIRS: 19e-9, Draw.NODE: 12e-9}  # of 256 replicas
_STAR_STEP = 15e-9
_CALL = 100e-6  # for each run
_NODE = 25e-9  # for each node of a run: drawing, packing and measuring it
_NODE_IN_SERIES = 170e-9  # the same, at the 30 or so times of a series
_DRAWN_EDGE = 6e-6  # of a random graph
_PATIENCE = 30  # for which a user may wait for pilot runs

_CACHE_BYTES, _OVERFLOW_EXPONENT = 5e5, 0.3  # a step slows as a power of the words' excess size
_CHECKING_ROWS = 1.6  # the factor on a step of an uncropped batch that may break
_REPLICAS_ON_GRAPHS, _ISING_REPLICAS = 30, 4  # that a pilot usually allows
_BASE_MEGABYTES = 450  # the interpreter and the compiler
_SERIES = ("coarsening", "camps", "interfaces", "wandering", "persuasion")


def expected_seconds(ensemble: Ensemble) -> float:
    """Return the CPU time of a shard, without start-up and compiling."""
    where, experiment, runs = ensemble.topology, ensemble.experiment, ensemble.runs
    if not isinstance(where, Network):
        return runs * _run_off_networks(ensemble)

    process = ensemble.process
    limit = process.steps(experiment.last_time(process))
    is_series = experiment.kind in _SERIES
    set_up = runs * (_CALL + process.nodes * (_NODE_IN_SERIES if is_series else _NODE))
    replicas = sharing.WIDEST_WORD if isinstance(where, Lattice) else _REPLICAS_ON_GRAPHS
    if process.model.update == "ising":
        replicas = _ISING_REPLICAS
    if is_series or experiment.kind == "trajectories":
        replicas = math.ceil(runs / series.batch_count(runs, process.nodes))

    columns = _likely_columns(process)
    from_stripes = isinstance(getattr(experiment, "start", None), Stripes)
    is_cropped = (from_stripes or experiment.kind == "interfaces") and not is_series
    to_limit = limit * _step(ensemble, runs, replicas, columns if is_cropped else 0)
    if not process.model.ends_by_sign and math.isfinite(experiment.last_time(process)):
        return set_up + to_limit

    if experiment.kind == "contact":
        return set_up + _with_tail(ensemble, runs, _contact_steps(process), replicas, columns)
    striped = 1 if from_stripes or experiment.kind.startswith("single") else 1 / 3
    to_end = run_steps(process, striped=0) * _step(ensemble, runs, replicas, 0)
    to_end += _with_tail(ensemble, striped * runs, stripe_steps(process), replicas, columns)
    return set_up + min(to_limit, to_end)


def tried_seconds(ensemble: Ensemble) -> float | None:
    """Return a better estimate from the pilot runs, where the parameters tell too little."""
    experiment = ensemble.experiment
    if not isinstance(experiment, ToConsensus):
        return None
    pilot, process = experiment.pilot(ensemble), ensemble.process
    is_known = isinstance(process.topology, Lattice) and process.model.ends_by_sign
    if is_known or not pilot.batches(ensemble):
        return None
    with suppress(TimeoutError):
        replicas, steps = pilot.findings(_giving_up_after(_PATIENCE))
        to_limit = pilot.last * _step(ensemble, ensemble.runs, replicas, 0)
        return min(to_limit, _with_tail(ensemble, ensemble.runs, steps, replicas, 0))
    return None


def _giving_up_after(seconds: float) -> Callable[[], None]:
    deadline = time.monotonic() + seconds

    def check() -> None:
        if time.monotonic() > deadline:
            raise TimeoutError

    return check


def expected_megabytes(ensemble: Ensemble) -> int:
    """Return a generous bound on the memory of a shard's job."""
    where = ensemble.topology
    size = 0.0
    if isinstance(where, Family):
        size = 500 * where.nodes * where.degree  # in networkx
    elif isinstance(where, Network):
        # A byte for each node of each run, copies of one batch, and the tables of bonds.
        batch = max(sharing.WIDTHS[0], min(ensemble.runs, sharing.WIDEST_WORD))
        size = where.nodes * (ensemble.runs + batch + 15 * where.mean_degree)
    return _BASE_MEGABYTES + math.ceil(size / 1e6)


# What steps cost.


def _run_off_networks(ensemble: Ensemble) -> float:
    """Return the seconds of one run on the complete graph, or on a random graph of its own."""
    where = ensemble.topology
    process = Process(ensemble.model, Complete(where.nodes))
    steps = min(run_steps(process), process.steps(ensemble.experiment.last_time(process)))
    if isinstance(where, Family):
        return _CALL + steps * _PLAIN_STEP + where.nodes * where.degree / 2 * _DRAWN_EDGE
    return _CALL + steps * _STEP_ON_COUNTS


def _step(ensemble: Ensemble, runs: float, replicas: int, columns: int) -> float:
    """Return the seconds for one step of each of so many runs."""
    process = ensemble.process
    alone = _PLAIN_STEP
    if ensemble.engine != "reference" and choice.can_skip_idle_steps(process):
        alone = min(alone, _CHANGE * _activity(process))
    replicas = min(replicas, sharing.most_replicas(process), cropping.MOST_REPLICAS)
    if ensemble.engine in ("reference", "events") or not replicas:
        return runs * alone
    word = _word_step(process, columns)
    if ensemble.experiment.kind in ("stripes", "contact") and not columns:
        word *= _CHECKING_ROWS
    return min(runs * alone, math.ceil(runs / replicas) * word)


def _word_step(process: Process, columns: int) -> float:
    draw, planes = sharing.draw_of(process), code_of(process.model).planes
    shown = columns / process.lattice.columns if columns else 1
    size = process.nodes * shown * planes * cropping.MOST_REPLICAS / 8
    seconds = _WORD_STEP.get(draw, _STAR_STEP) * max(1, size / _CACHE_BYTES) ** _OVERFLOW_EXPONENT
    if draw is Draw.NODE:
        seconds *= process.network.mean_degree / 4
    if process.model.has_pair_rule:
        seconds *= max(1, planes / 2) ** 2
    return float(seconds * shown * sharing.useful_share(process))


def _with_tail(ensemble: Ensemble, runs: float, steps: float, replicas: int, columns: int) -> float:
    """Return the seconds for runs whose lengths are exponential, with a mean of `steps`.

    While n are left, one of them ends every `steps`/n steps.
    """
    counts = np.geomspace(0.5, runs + 0.5, 25)
    seconds = 0.0
    for left in np.sqrt(counts[1:] * counts[:-1]):
        # The last batch costs more: it holds the runs that are wide, or near their stop.
        last_batch = _step(ensemble, min(left, cropping.MOST_REPLICAS), replicas, columns)
        seconds += _step(ensemble, left, replicas, columns) + last_batch / 2
    return float(seconds * steps * np.log(counts[1] / counts[0]))


def _likely_columns(process: Process) -> int:
    """Return the columns to which straight stripes will be cropped, or 0."""
    if not (stripe_steps(process) and cropping.may_crop(process, Stop.END, math.inf)):
        return 0
    roughness = 2.6 if process.model.update == "edge" else 3.5
    needed = roughness * math.sqrt(process.lattice.rows)  # by two interfaces
    return cropping.columns_for(process, needed, needed)


# How long runs last.


def run_steps(process: Process, striped: float = 1 / 3) -> float:
    """Return the mean steps of a run, if this share of the runs forms stripes."""
    nodes, model = process.nodes, process.model
    r = float(model.r)
    on_lattice = isinstance(process.topology, Lattice)
    if _is_a_voter(model):  # related_times
        coarsening = nodes * (0.23 * math.log(nodes) if on_lattice else 0.7)
        coarsening *= 2 + 2 * r if model.update == "edge" else 1
    elif on_lattice:  # fig4_times
        coarsening = nodes * (0.5 + 0.3 * _slowness(model))
    else:  # mean_field_complete and networks_degrees
        coarsening = 5 * math.log(nodes) * (1 + r)
    return (
        _in_steps(process, coarsening) + _hardening_steps(process) + striped * stripe_steps(process)
    )


def stripe_steps(process: Process) -> float:
    """Return the mean steps for which stripes last."""
    model, nodes = process.model, process.nodes
    if not isinstance(process.topology, Lattice) or _is_a_voter(model) or model.update == "ising":
        return 0
    if model.update != "edge":  # related_times; each further opinion costs a factor of 5
        depth = 1 if model.names else 5 ** max(0, model.extreme - EXTREME)
        return _in_steps(process, 0.025 * depth * nodes**1.8)
    side = math.sqrt(nodes)
    lifetime = side**4 / (0.64 * (side + 55)) * _slowness(model)  # fig9_times
    lifetime *= (model.extreme / EXTREME) ** 2.2
    tension = float(model.r) * nodes / 15  # below 1, interfaces are as wide as the lattice
    return _in_steps(process, lifetime * tension / (1 + tension))


def _hardening_steps(process: Process) -> float:
    r = float(process.model.r)
    return _in_steps(process, math.log(process.nodes) * (1 + r) / r)


def _contact_steps(process: Process) -> float:
    """Return the mean steps until the interfaces on a strip touch: large_sizes_times."""
    lattice = process.lattice
    distance = lattice.columns / 2 - 1.2 * math.sqrt(lattice.rows) + 1
    return process.steps(distance**2 * lattice.rows / 0.16)


def _activity(process: Process) -> float:
    """Return the share of a run's steps that change something."""
    if not isinstance(process.topology, Lattice) or _is_a_voter(process.model):
        return 1
    at_interfaces = 3.4 / (process.lattice.columns * (1.3 + float(process.model.r)))
    steps = run_steps(process)
    return (at_interfaces * (steps - _hardening_steps(process)) + process.nodes) / steps


def _slowness(model: Model) -> float:
    """Return how much slower interfaces move than at r = 1/3: fig4_times."""
    r = float(model.r)
    return 1.5 * math.sqrt(r) + 0.4 * r + 0.3 * r**2


def _is_a_voter(model: Model) -> bool:
    """With two opinions, a pair rule gives no surface tension."""
    return model.has_pair_rule and len(model.opinions) == 2


def _in_steps(process: Process, duration: float) -> float:
    quickness = {"majority": 0.25, "ising": 0.15}.get(process.model.update, 1)  # related_times
    return quickness * duration * process.nodes / process.model.nodes_per_step
