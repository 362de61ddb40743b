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
# The costs beside the steps: of a shard, of a run, of each node of a run, and so on.
_SHARD, _RUN, _NODE, _MEASUREMENT, _DRAWN_EDGE = 30_000, 3000, 2, 3000, 300
# The replicas that a pilot usually allows.
_REPLICAS_ON_LATTICE, _REPLICAS_ON_GRAPH, _ISING_REPLICAS = 80, 5, 4
_RUNS_FOR_PILOT = 64
_SERIES = ("coarsening", "camps", "interfaces", "wandering", "persuasion", "stationary")
_USUAL_TIMES = 30  # at which a series is measured
_BASE_MEGABYTES = 450  # the interpreter and the compiler


def expected_seconds(ensemble: Ensemble) -> float:
    """Return the CPU time of a shard, without start-up and compiling."""
    topology, experiment, runs = ensemble.topology, ensemble.experiment, ensemble.runs
    is_series = experiment.kind in _SERIES or hasattr(experiment, "times")
    cost = float(_SHARD + runs * _RUN)
    if isinstance(topology, Family):  # each run draws a graph, on which all nodes are close
        cost += runs * topology.nodes * topology.degree / 2 * _DRAWN_EDGE
        topology = Complete(topology.nodes)
    process = Process(ensemble.model, topology)

    replicas = 1 if process.on_counts else _replicas(ensemble, is_series)
    nodes = 0 if process.on_counts else process.nodes
    cost += runs * nodes * _NODE
    if is_series:
        times = len(getattr(experiment, "times", range(_USUAL_TIMES)))
        cost += times * runs * (_MEASUREMENT / replicas + nodes / 8)

    model, last = ensemble.model, experiment.last_time(process)
    to_limit = process.steps(last) * _step_cost(process, runs, replicas)
    is_restless = (model.spontaneous or model.zealots) and not _has_final_state(model)
    if math.isfinite(last) and (is_restless or experiment.kind == "stationary"):
        return _SECONDS_PER_STEP * (cost + to_limit)
    return _SECONDS_PER_STEP * (cost + min(to_limit, _cost_to_end(ensemble, process, replicas)))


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


def _replicas(ensemble: Ensemble, is_series: bool) -> int:
    """Return how many runs will share a batch."""
    process, experiment, runs = ensemble.process, ensemble.experiment, ensemble.runs
    if ensemble.engine in ("reference", "events") or not sharing.most_replicas(process):
        return 1
    if experiment.kind == "stationary":
        return math.ceil(runs / 16)
    most = min(sharing.most_replicas(process), cropping.MOST_REPLICAS)
    if hasattr(experiment, "most_replicas"):
        most = min(most, experiment.most_replicas(ensemble))
    if is_series:
        return min(most, math.ceil(runs / series.batch_count(runs, process.nodes)))
    if not isinstance(process.topology, Lattice):
        return _REPLICAS_ON_GRAPH if runs >= _RUNS_FOR_PILOT else 1
    if process.model.update == "ising":
        return _ISING_REPLICAS
    return most if process.model.name == M_MODEL else min(most, _REPLICAS_ON_LATTICE)


def _step_cost(
    process: Process, runs: float, replicas: int, activity: float = 1, columns: int = 0
) -> float:
    """Return the cost of one step of each of so many runs, by the cheaper method."""
    one_by_one = runs * choice.single_step_cost(process, activity, math.inf)
    if replicas == 1:
        return one_by_one
    return min(one_by_one, math.ceil(runs / replicas) * choice.batch_step_cost(process, columns))


def _has_final_state(model: Model) -> bool:
    """Return whether no move leads out of some state of a user's, as for the recovered in SIR."""
    changes = [pair for move in model.moves for pair in zip(move.before, move.after, strict=True)]
    changes += [(move.before, move.after) for move in model.spontaneous]
    return len({before for before, after in changes if before != after}) < len(model.names)


def _cost_to_end(ensemble: Ensemble, process: Process, replicas: int) -> float:
    """Return the cost of taking all runs to their end: domains coarsen, and stripes may remain."""
    experiment, model, runs = ensemble.experiment, process.model, ensemble.runs
    nodes, r, distance = process.nodes, float(model.r), _longest_distance(process)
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

    side, share = math.sqrt(nodes), 1 / 3  # of the runs that form stripes
    if isinstance(getattr(experiment, "start", None), Stripes):
        share = 1
    lifetime = side**4 / (0.64 * (side + 55)) * slowness * max(1, model.extreme / EXTREME) ** 2.2
    if experiment.kind == "contact":  # two interfaces on a strip diffuse until they touch
        rows, half = process.lattice.rows, process.lattice.columns / 2
        lifetime, share = (half - 1.2 * math.sqrt(rows) + 1) ** 2 * rows / 0.16, 1
    elif model.update != "edge":
        lifetime = 0.025 * nodes**1.8 * (1 if model.names else 5 ** max(0, model.extreme - EXTREME))
    columns = 0
    if cropping.may_crop(process, Stop.END, math.inf):
        columns = cropping.columns_for(process, 0, 0)

    # Lifetimes are exponential: while n runs are left, one ends every lifetime/n.
    counts = np.geomspace(0.5, share * runs + 0.5, 13)
    activity = 1 if ensemble.engine == "reference" else 2.5 / side  # of the bonds, at interfaces
    step_costs = [
        _step_cost(process, left, replicas, activity, columns)
        for left in np.sqrt(counts[1:] * counts[:-1])
    ]
    return cost + process.steps(lifetime) * sum(step_costs) * math.log(counts[1] / counts[0])


def _longest_distance(process: Process) -> float:
    """Return about how many edges an opinion must cross to reach every node."""
    if isinstance(process.topology, Graph):
        return _farthest_from_first_node(process.topology)
    return 0 if process.on_counts else math.sqrt(process.nodes)


@cached_per_network
def _farthest_from_first_node(graph: Graph) -> float:
    from scipy.sparse import coo_array, csgraph

    adjacency = coo_array((np.ones(len(graph.edges)), tuple(graph.edges.T)), (graph.nodes,) * 2)
    distances = csgraph.dijkstra(adjacency, directed=False, indices=[0])
    return float(distances[np.isfinite(distances)].max())
