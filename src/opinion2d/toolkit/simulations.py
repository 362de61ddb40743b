"""Turn a user's simulation into ensembles: one, or one for each random graph."""

import math
from collections.abc import Iterable

from opinion2d.core.process import Process
from opinion2d.core.starts import Stripes
from opinion2d.engines import choice
from opinion2d.engines.multispin import sharing
from opinion2d.errors import InputError
from opinion2d.settings.traits import why_endless
from opinion2d.shards.ensembles import Ensemble, Experiment
from opinion2d.shards.experiments.consensus import ThroughBreaking, ToConsensus
from opinion2d.toolkit.simulation import Sample, Simulation
from opinion2d.toolkit.trajectories import AtTimes


def to_consensus(simulation: Simulation) -> list[Ensemble]:
    """Return ensembles whose runs go on to their end, or to the time limit."""
    model = simulation.model
    last = model.max_time if simulation.max_time is None else simulation.max_time
    if math.isinf(last) and (cause := why_endless(model)):
        raise InputError(
            f"runs may never end, since {cause}: give a max_time, or follow them with "
            "trajectories (in a sweep, give times)"
        )
    resists_zealots = model.zealots and not model.names and model.name != "voter"
    if math.isinf(last) and resists_zealots and simulation.arguments["lattice"] == "cubic":
        raise InputError(
            "on the cubic lattice, zealots may never turn a run that has gone the other way: "
            "give a max_time or times, or take the model voter"
        )
    ensembles = []
    for sample in simulation.samples:
        from_stripes = isinstance(sample.start, Stripes)
        experiment = ThroughBreaking(last) if from_stripes else ToConsensus(last, sample.start)
        ensembles.append(ensemble(experiment, sample, simulation.engine))
    return ensembles


def at_times(simulation: Simulation, times: Iterable[float], kind: type[AtTimes]) -> list[Ensemble]:
    """Return ensembles whose runs are measured at these times."""
    rising, last = tuple(sorted(set(times))), simulation.max_time
    if last is not None and rising[-1] > last:
        raise InputError(f"times go up to {rising[-1]:g}, beyond max_time = {last:g}")
    return [
        ensemble(kind(rising, sample.start), sample, simulation.engine)
        for sample in simulation.samples
    ]


def ensemble(experiment: Experiment, sample: Sample, engine: str) -> Ensemble:
    """Return the runs of an experiment on one lattice or graph, if the engine can make them."""
    process = Process(sample.model, sample.topology)
    if process.model.update == "majority" and process.nodes < 3:
        raise InputError("model = majority: it needs at least 3 nodes")
    if engine == "sliced" and not process.on_counts:
        if process.network.least_degree == 0:
            raise InputError("engine = sliced: the graph has nodes without edges; take auto")
        if not sharing.most_replicas(process):
            raise InputError("engine = sliced: the rule has too many different moves; take auto")
    if engine == "events" and not (process.on_counts or choice.can_skip_idle_steps(process)):
        raise InputError(
            "engine = events: it needs a pair rule that is tried equally often on every edge, "
            "with no noise and no spontaneous transitions; take auto"
        )
    return Ensemble(experiment, sample.model, sample.topology, sample.runs, sample.seed, engine)
