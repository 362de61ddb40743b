"""The Python calls."""

import os
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

import opinion2d
from opinion2d.core.arrays import Arrays
from opinion2d.core.model import Model
from opinion2d.core.observables.winding import STRIPE_TYPES
from opinion2d.core.topologies import Complete, Graph, Lattice
from opinion2d.errors import InputError
from opinion2d.pipeline.monitor import usable_megabytes
from opinion2d.reading import inputs, models, opinions
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.experiments.trajectories import Snapshots, Trajectories, column_names
from opinion2d.shards.parallel import run_all, usable_cores
from opinion2d.shards.request import Request, plain
from opinion2d.shards.runs import OUTCOMES
from opinion2d.shards.shard_file import read_shard as read_shard

Number = int | float | str | Fraction
Side = Number | tuple[int, int]
Times = Number | Iterable[Number]
Rule = str | os.PathLike[str] | Mapping[str, Any]

_COPIES = 4  # of a result that are held while it is put together


def simulate(
    side: Side | None = None,
    r: Number = "1/3",
    runs: Number = 1000,
    seed: Number = 1,
    *,
    start: object = "random",
    shares: object = None,
    zealots: object = None,
    noise: Number = 0,
    engine: str = "auto",
    cores: Number | None = None,
    progress: bool = False,
    M: Number = 2,
    model: Rule = "m-model",
    graph: object = None,
    format: str | None = None,
    columns: str | Iterable[str | int] | None = None,
    largest_component: bool = False,
    max_time: Number | None = None,
) -> pd.DataFrame:
    """Run a model to consensus; by default the paper's, on a periodic square lattice.

    Args:
        side: L, for a lattice of N = L * L sites; or (rows, columns).
        r: persuasion over compromise probability, p/q.
        runs: how many runs.
        seed: the same seed gives the same table, on any number of cores.
        start: "random", "stripes", an array of opinions, a dict of them by node, or a file.
        shares: the odds of each opinion for nodes that start at random, as in {1: 3, -1: 1}.
        zealots: the opinions of nodes that never change. On the lattice a node is (row, column).
        noise: the probability that a step gives a random node a random opinion instead.
        engine: "auto", "reference", "sliced" or "events". All sample the same process.
        cores: how many shards run at once. By default, as many as there are cores.
        progress: show a progress bar on standard error.
        M: the most extreme opinion.
        model: a name from docs/models.md, or a rule of your own as a YAML file or a dict.
        graph: in place of `side`: a family such as "regular:100,4", or what `read_graph` takes.
        format, columns: as for `read_graph`.
        largest_component: run on the largest component of a disconnected graph.
        max_time: stop each run at this time.

    Returns:
        A row a run: `run`, `consensus_time`, `winner` and `stripes` ("none", "straight" or
        "diagonal"); from stripes also `breaking_time` and `breaking_gap`; and where a run can end
        without consensus, `outcome` and `end_time`. `attrs` holds the arguments and the version.

    Raises:
        InputError: if a value is out of range, or a file cannot be understood.
    """
    arguments = dict(locals())
    del arguments["cores"], arguments["progress"]
    ensemble = (request := Request(**arguments)).to_consensus()
    has_limit = max_time is not None or ensemble.model.may_freeze
    table = _table(_run(ensemble, cores, progress), ensemble.model, has_limit)
    table.attrs.update(_attrs(request))
    return table


def trajectories(
    times: Times,
    side: Side | None = None,
    r: Number = "1/3",
    runs: Number = 1000,
    seed: Number = 1,
    *,
    cores: Number | None = None,
    progress: bool = False,
    **options: Any,
) -> pd.DataFrame:
    """Follow each run through time. The other arguments are those of `simulate`.

    Returns:
        A row for each run and time, the times rising: `run`, `time`, the share of each opinion,
        and `rho`, the share of edges whose ends differ. A run that has ended keeps its last state.
        `attrs["batch_runs"]` has the sizes of independent batches, from which `means` takes errors.
    """
    from opinion2d.stats.series import understatement

    when = sorted(set(inputs.times("times", times)))
    ensemble = (request := Request(side, r, runs, seed, **options)).at(when, Trajectories)
    names = column_names(ensemble.model)
    _check_memory(ensemble, len(when), 8 * (len(names) + 2))
    arrays = _run(ensemble, cores, progress)
    values, sizes = arrays["densities"], arrays["batch_runs"]
    if (factors := understatement(values, sizes)).max() > 1:
        warnings.warn(
            f"these runs share random numbers: at time {when[factors.argmax()]:g}, std/sqrt(runs) "
            f"is {factors.max():.1f} times too small as the error of a mean. opinion2d.means, "
            "--means and --plot allow for that",
            stacklevel=2,
        )
    table = pd.DataFrame(values.reshape(-1, len(names)), columns=names)
    table.insert(0, "run", np.arange(ensemble.runs).repeat(len(when)))
    table.insert(1, "time", np.tile(when, ensemble.runs))
    table.attrs = _attrs(request) | {"times": when, "batch_runs": sizes.tolist()}
    return table


def means(table: pd.DataFrame) -> pd.DataFrame:
    """The means over the runs of a table from `trajectories`, with right errors.

    Returns:
        A row a time: `time`, and for each other column NAME, even one that you have added, its
        mean as "NAME" and its standard error as "NAME_error".
    """
    from opinion2d.stats import series

    sizes, when = table.attrs.get("batch_runs", []), np.unique(table.get("time", []))
    if not len(when) or len(table) != sum(sizes) * len(when):
        raise InputError("means needs every run of a table from trajectories, with its attrs")
    ordered = table.sort_values(["run", "time"])
    values = ordered.drop(columns=["run", "time"]).select_dtypes(["number", "bool"])
    by_run = values.to_numpy(float).reshape(sum(sizes), len(when), -1)
    found = series.means(by_run, sizes, when, list(map(str, values.columns)))
    found.attrs = table.attrs
    return found


def snapshots(
    times: Times,
    side: Side | None = None,
    r: Number = "1/3",
    runs: Number = 1000,
    seed: Number = 1,
    *,
    cores: Number | None = None,
    progress: bool = False,
    **options: Any,
) -> NDArray[Any]:
    """Every node's opinion at these times. The other arguments are those of `simulate`.

    Returns:
        An array of shape (runs, times, rows, columns), or on a graph (runs, times, nodes), with
        the times as given and the nodes as in `read_graph`. A rule of your own gives its names.
    """
    when = inputs.times("times", times)
    ensemble = Request(side, r, runs, seed, **options).at(when, Snapshots)
    where, names = ensemble.topology, np.array(ensemble.model.names)
    if isinstance(where, Complete):  # its engine does not tell nodes apart
        if where.nodes * (where.nodes - 1) / 2 > inputs.MOST_EDGES:
            raise InputError(
                f"snapshots take a complete graph of at most {inputs.MOST_EDGES} edges: "
                "trajectories gives its shares at any size"
            )
        edges = np.column_stack(np.triu_indices(where.nodes, 1))
        ensemble = replace(ensemble, topology=Graph(where.nodes, edges), engine="auto")
    _check_memory(ensemble, len(when), where.nodes * (names.itemsize if len(names) else 1))
    states = _run(ensemble, cores, progress)["opinions"][:, np.unique(when, return_inverse=True)[1]]
    states = where.grid(states) if isinstance(where, Lattice) else states
    return names[states] if len(names) else states


def _run(ensemble: Ensemble, cores: Number | None, progress: bool) -> Arrays:
    workers = usable_cores()
    if cores is not None:
        workers = min(workers, inputs.whole_number("cores", cores, inputs.CORES))
    return run_all(ensemble, workers, progress)


def _check_memory(ensemble: Ensemble, times: int, bytes_each: int) -> None:
    needed, most = ensemble.runs * times * bytes_each / 1e6, usable_megabytes() / _COPIES
    if needed > most:
        raise InputError(
            f"{ensemble.runs} runs at {times} times would take {needed:.0f} MB, and the free "
            f"memory allows {most:.0f} MB: ask for fewer runs or times"
        )


def _attrs(request: Request) -> dict[str, Any]:
    about = {"graph_summary": list(request.place.summary), "version": opinion2d.__version__}
    return request.parameters() | about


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
    start: Iterable[Number] | Mapping[Any, Number],
    times: Times,
    r: Number = "1/3",
    *,
    M: Number = 2,
    model: Rule = "m-model",
) -> pd.DataFrame:
    """The densities of the opinions on a complete graph of infinitely many nodes.

    Args:
        start: the odds of each opinion at time 0: a dict, or a list from the lowest opinion up.
        times: when the densities are wanted.
        r, M, model: as for `simulate`.

    Returns:
        A row for each time, in rising order, and a column for each opinion.
    """
    from opinion2d.engines.rate_equations import solve

    chosen = models.read(model, r, M)
    shares, when = opinions.shares("start", start, chosen), np.unique(inputs.times("times", times))
    densities = solve(chosen, np.array(shares), when)
    table = pd.DataFrame(densities, pd.Index(when, name="time"), opinions.labels(chosen))
    table.attrs = {
        "start": list(shares),
        "r": float(inputs.ratio("r", r)),
        "M": inputs.whole_number("M", M, inputs.EXTREMES),
        "model": plain(model),
        "version": opinion2d.__version__,
    }
    return table
