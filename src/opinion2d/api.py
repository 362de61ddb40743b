"""The Python calls."""

import os
from collections.abc import Iterable
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd

from opinion2d.core.arrays import Arrays
from opinion2d.core.engines import tuning
from opinion2d.core.model.models import Model, built_in
from opinion2d.core.model.process import Process
from opinion2d.core.model.topologies import Lattice, Network, Topology
from opinion2d.core.observables.winding import STRIPE_TYPES
from opinion2d.reading import inputs
from opinion2d.reading.inputs import InputError, shown
from opinion2d.shards.consensus import ThroughBreaking, ToConsensus
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.parallel import run_all, usable_cores
from opinion2d.shards.runs import OUTCOMES
from opinion2d.shards.shard_file import read_shard as read_shard

Number = int | float | str | Fraction


def simulate(
    side: Number | None = None,
    r: Number = "1/3",
    runs: Number = 1000,
    seed: Number = 1,
    *,
    start: str = "random",
    engine: str = "auto",
    cores: Number | None = None,
    progress: bool = False,
    M: Number = 2,
    model: str | os.PathLike[str] = "m-model",
    graph: object = None,
    format: str | None = None,
    columns: str | Iterable[str | int] | None = None,
    largest_component: bool = False,
    max_time: Number | None = None,
) -> pd.DataFrame:
    """Run a model to consensus; by default the paper's, on a periodic square lattice.

    Args:
        side: L; the lattice has N = L * L sites.
        r: persuasion over compromise probability, p/q.
        runs: how many runs.
        seed: the same seed gives the same table, on any number of cores.
        start: "random" or "stripes".
        engine: "auto", "reference", "sliced" or "events". All sample the same process.
        cores: how many shards run at once. By default, as many as there are cores.
        progress: show a progress bar on standard error.
        M: the most extreme opinion.
        model: a name from docs/models.md, or a YAML file with a pair rule.
        graph: in place of `side`: a family such as "regular:100,4", or what `read_graph` takes.
        format, columns: as for `read_graph`.
        largest_component: run on the largest component of a disconnected graph.
        max_time: stop each run at this time.

    Returns:
        A row a run: `run`, `consensus_time`, `winner` and `stripes` ("none", "straight" or
        "diagonal"); from stripes also `breaking_time` and `breaking_gap`; and where a run can end
        without consensus, `outcome` and `end_time`. `attrs["graph"]` says what graph was read.

    Raises:
        InputError: if a value is out of range, or a file cannot be understood.
    """
    if (side is None) == (graph is None):
        raise InputError("give a side or a graph" + ("" if side is None else ", not both"))
    if graph is None and (format is not None or columns is not None):
        raise InputError("format and columns describe a graph: give one, in place of the side")
    count = inputs.whole_number("runs", runs, inputs.RUNS)
    number = inputs.whole_number("seed", seed, inputs.SEEDS)
    method = inputs.choice("engine", engine, inputs.ENGINE_NAMES)
    workers = usable_cores()
    if cores is not None:
        workers = min(workers, inputs.whole_number("cores", cores, inputs.CORES))
    chosen = _model(model, inputs.ratio("r", r), M)
    last = chosen.max_time
    if max_time is not None:
        last = inputs.real_number("max_time", max_time, inputs.TIMES)
    from_stripes = inputs.choice("start", start, inputs.START_NAMES) == "stripes"
    if from_stripes and (graph is not None or chosen.names):
        raise InputError("start = stripes: it needs the lattice and a built-in model")

    if graph is None:
        where: Topology = Lattice.square(inputs.whole_number("side", side, inputs.SIDES))
    else:
        from opinion2d.reading.graphs.topologies import topology

        where, named = topology(graph, number, largest_component, format, columns)
    _check(Process(chosen, where), method)
    experiment = ThroughBreaking(last) if from_stripes else ToConsensus(last)
    arrays = run_all(Ensemble(experiment, chosen, where, count, number, method), workers, progress)
    table = _table(arrays, chosen, chosen.may_freeze or np.isfinite(last))
    if graph is not None:
        table.attrs["graph"] = named.summary()
    return table


def _check(process: Process, engine: str) -> None:
    if process.model.update == "majority" and process.nodes < 3:
        raise InputError("model = majority: it needs at least 3 nodes")
    listed = isinstance(process.topology, Network)
    if engine == "sliced" and listed and not tuning.most_lanes(process):
        raise InputError("engine = sliced: the rule has too many different moves; take auto")
    if engine == "events" and listed and not process.draws_bonds_evenly:
        raise InputError(
            "engine = events: it needs a pair rule that is tried equally often on every edge; "
            "take auto"
        )


def _table(arrays: Arrays, model: Model, with_outcomes: bool) -> pd.DataFrame:
    winners, outcomes = arrays["winner"].astype(np.int64), arrays["outcome"]
    if model.names:
        winners = np.where(outcomes == 0, np.array(model.names)[winners], "")
    columns = {
        "run": np.arange(len(winners)),
        "consensus_time": arrays["consensus_time"],
        "winner": winners.tolist(),
        "stripes": np.array([*STRIPE_TYPES, None], object)[arrays["stripes"]],  # the last is unread
    }
    columns |= {name: arrays[name] for name in ("breaking_time", "breaking_gap") if name in arrays}
    if with_outcomes:
        columns |= {"outcome": np.array(OUTCOMES, object)[outcomes], "end_time": arrays["end_time"]}
    return pd.DataFrame(columns)


def rate_equations(
    start: Iterable[Number],
    times: Iterable[Number],
    r: Number = "1/3",
    *,
    M: Number = 2,
    model: str | os.PathLike[str] = "m-model",
) -> pd.DataFrame:
    """The densities of the opinions on a complete graph of infinitely many nodes.

    Args:
        start: the odds of each opinion at time 0, from the lowest opinion to the highest.
        times: when the densities are wanted.
        r, M, model: as for `simulate`.

    Returns:
        A row for each time, in rising order, and a column for each opinion.
    """
    from opinion2d.core.model.rate_equations import solve

    chosen = _model(model, inputs.ratio("r", r), M)
    odds = np.array([inputs.real_number("start", share, (0, 1e12)) for share in start])
    when = np.unique([inputs.real_number("times", time, (0, inputs.TIMES[1])) for time in times])
    if len(odds) != len(chosen.opinions) or not odds.sum():
        raise InputError(f"start: must hold {len(chosen.opinions)} numbers, not all 0")
    if not len(when):
        raise InputError("times is empty: give at least one")
    densities = solve(chosen, odds / odds.sum(), when)
    return pd.DataFrame(
        densities, pd.Index(when, name="time"), [*(chosen.names or chosen.opinions)]
    )


def _model(given: object, r: Fraction, extreme: object) -> Model:
    most = inputs.whole_number("M", extreme, inputs.EXTREMES)
    name = str(given).strip().casefold().replace("_", "-")
    if name in inputs.MODEL_NAMES:
        return built_in(name, r, most)
    if not os.path.isfile(path := Path(str(given)).expanduser()):  # noqa: PTH113 (an overlong name)
        names = ", ".join(inputs.MODEL_NAMES)
        raise InputError(f"model = {shown(given)}: no such file, and none of {names}")
    from opinion2d.reading import rule_file

    return rule_file.read(path, r)
