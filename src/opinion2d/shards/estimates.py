"""Rough estimates of a shard's time and memory, for the scheduler and the progress bar.

The time is the number of steps, times their cost in `engines.choice`, times one constant. It aims
at a factor of 3. No result depends on this module, so a correction sets no shard aside.
"""

import math

import numpy as np

from opinion2d.core.model import EXTREME, M_MODEL, Model
from opinion2d.core.process import Process
from opinion2d.core.starts import Stripes
from opinion2d.core.stops import Stop
from opinion2d.core.topologies import Complete, Graph, Lattice, Network
from opinion2d.engines import choice
from opinion2d.engines.multispin import cropping, sharing
from opinion2d.engines.per_network import cached_per_network
from opinion2d.random_graphs import Family
from opinion2d.shards import series
from opinion2d.shards.ensembles import Ensemble

_SECONDS_PER_STEP = 15e-9  # of the plain loop, whose step is the unit of every cost
# The costs beside the steps: of a run, of each of its nodes, and so on.
_RUN, _NODE, _MEASUREMENT, _DRAWN_EDGE = 3000, 2, 3000, 300
_REPLICAS, _FEW_REPLICAS = 80, 4  # that a pilot usually allows on the lattice, and elsewhere
_RUNS_FOR_PILOT = 64
_SERIES = ("coarsening", "camps", "interfaces", "wandering", "persuasion")
_BASE_MEGABYTES = 450  # the interpreter and the compiler


def expected_seconds(ensemble: Ensemble) -> float:
    """Return the CPU time of a shard, without start-up and compiling."""
    topology, experiment, runs = ensemble.topology, ensemble.experiment, ensemble.runs
    cost = float(runs * _RUN)
    if isinstance(topology, Family):  # each run draws a graph, on which all nodes are close
        cost += runs * topology.nodes * topology.degree / 2 * _DRAWN_EDGE
        topology = Complete(topology.nodes)
    model, process = ensemble.model, Process(ensemble.model, topology)

    nodes, replicas = (0, 1) if process.on_counts else (process.nodes, _replicas(ensemble))
    times = len(getattr(experiment, "times", ()))
    cost += runs * (nodes * _NODE + times * (_MEASUREMENT / replicas + nodes / 8))

    last = experiment.last_time(process)
    stepping = process.steps(last) * _step_cost(process, runs, replicas)
    is_restless = (model.spontaneous or model.zealots) and not _has_final_state(model)
    if math.isinf(last) or not (is_restless or experiment.kind == "stationary"):
        stepping = min(stepping, _cost_to_end(ensemble, process, replicas))
    return _SECONDS_PER_STEP * (cost + stepping)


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
    # Three copies of a series, with a float for each opinion and for rho.
    times = len(getattr(ensemble.experiment, "times", ()))
    size += 3 * 8 * ensemble.runs * times * (len(ensemble.model.opinions) + 1)
    return _BASE_MEGABYTES + math.ceil(size / 1e6)


def _replicas(ensemble: Ensemble) -> int:
    """Return how many runs will share a batch."""
    process, experiment, runs = ensemble.process, ensemble.experiment, ensemble.runs
    most = min(sharing.most_replicas(process), cropping.MOST_REPLICAS)
    if ensemble.engine in ("reference", "events") or not most:
        return 1
    if experiment.kind == "stationary":
        return math.ceil(runs / 16)
    if hasattr(experiment, "most_replicas"):
        most = min(most, experiment.most_replicas(ensemble))
    if experiment.kind in _SERIES or hasattr(experiment, "times"):
        return min(most, math.ceil(runs / series.batch_count(runs, process.nodes)))
    if not isinstance(process.topology, Lattice) or process.model.update == "ising":
        return _FEW_REPLICAS if runs >= _RUNS_FOR_PILOT else 1
    return most if process.model.name == M_MODEL else min(most, _REPLICAS)


def _step_cost(process: Process, runs: int, replicas: int) -> float:
    """Return the cost of one step of each of so many runs, by the cheaper method."""
    batches = math.ceil(runs / replicas) if replicas > 1 else math.inf
    return min(runs, batches * choice.batch_step_cost(process))


def _has_final_state(model: Model) -> bool:
    """Return whether no move leads out of some state of a user's, as for the recovered in SIR."""
    changes = [pair for move in model.moves for pair in zip(move.before, move.after, strict=True)]
    changes += [(move.before, move.after) for move in model.spontaneous]
    return len({before for before, after in changes if before != after}) < len(model.names)


def _cost_to_end(ensemble: Ensemble, process: Process, replicas: int) -> float:
    """Return the cost of taking all runs to their end: domains coarsen, and stripes may remain."""
    experiment, model, runs = ensemble.experiment, process.model, ensemble.runs
    nodes, r, side = process.nodes, float(model.r), math.sqrt(process.nodes)
    distance = 0 if process.on_counts else side  # in edges, that an opinion must cross
    if isinstance(process.topology, Graph):
        distance = _farthest_from_first_node(process.topology)
    # The laws of interfaces and lifetimes are rough fits to the tables of Figures 4 and 9.
    slowness = 1.5 * math.sqrt(r) + 0.4 * r + 0.3 * r**2  # of interfaces, against r = 1/3
    is_voter = model.has_pair_rule and len(model.opinions) == 2  # which has no surface tension
    coarsening = distance**2 * (1 + slowness) * (0.5 + 2 * distance / nodes)  # longer on a chain
    if _has_final_state(model):  # a front that moves at a steady speed
        coarsening, distance = 4 * distance, 0
    coarsening += math.log(nodes) * (1 + r) * (5 + 1 / r)  # in which moderates harden
    coarsening = (coarsening + nodes * is_voter) / (1 if model.has_pair_rule else 4)
    cost = process.steps(coarsening) * _step_cost(process, runs, replicas)
    is_flat = distance**2 >= nodes / 5  # of two dimensions at most
    if not is_flat or is_voter or model.update == "ising":
        return cost

    starts_striped = isinstance(getattr(experiment, "start", None), Stripes)
    share = 1 if starts_striped else 1 / 3  # of the runs that have stripes
    lifetime = side**4 / (0.64 * (side + 55)) * slowness * max(1, model.extreme / EXTREME) ** 2.2
    if experiment.kind == "contact":  # two interfaces on a strip diffuse until they touch
        rows, half = process.lattice.rows, process.lattice.columns / 2
        lifetime, share = (half - 1.2 * math.sqrt(rows) + 1) ** 2 * rows / 0.16, 1
    elif model.update != "edge":
        lifetime = 0.025 * nodes**1.8 * (1 if model.names else 5 ** max(0, model.extreme - EXTREME))

    may_crop = cropping.may_crop(process, Stop.END, math.inf)
    columns = cropping.columns_for(process, 0, 0) if may_crop else 0
    activity = 1 if ensemble.engine == "reference" else 2.5 / side  # of the bonds, at interfaces
    step_cost = share * runs * choice.single_step_cost(process, activity, math.inf)
    if replicas > 1:  # lifetimes are exponential, so the last runs keep a batch going for long
        batches = share * runs / replicas + 3
        step_cost = min(step_cost, batches * choice.batch_step_cost(process, columns))
    return cost + process.steps(lifetime) * step_cost


@cached_per_network
def _farthest_from_first_node(graph: Graph) -> float:
    from scipy.sparse import coo_array, csgraph

    adjacency = coo_array((np.ones(len(graph.edges)), tuple(graph.edges.T)), (graph.nodes,) * 2)
    distances = csgraph.dijkstra(adjacency, directed=False, indices=[0])
    return float(distances[np.isfinite(distances)].max())
