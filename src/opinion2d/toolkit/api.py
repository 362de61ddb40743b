"""The Python calls that simulate. docs/experiments.md lists them."""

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
from opinion2d.core.topologies import Complete, Graph
from opinion2d.errors import InputError
from opinion2d.pipeline.limits import usable_megabytes
from opinion2d.settings import inputs
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.parallel import run_together, usable_cores
from opinion2d.toolkit import run_tables, series, simulations
from opinion2d.toolkit.arguments import DEFAULTS
from opinion2d.toolkit.simulation import Simulation, parse
from opinion2d.toolkit.trajectories import Snapshots, Trajectories, column_names

Number = int | float | str | Fraction
Side = Number | tuple[int, int]
Times = Number | Iterable[Number]
Rule = str | os.PathLike[str] | Mapping[str, Any]

_COPIES = 4  # of a result that are held while it is put together
_MOST_GRAPHS = 1000  # by default: where graphs are cheap, each of the usual runs gets one


def simulate(
    side: Side | None = None,
    r: Number = "1/3",
    runs: Number = 1000,
    seed: Number = 1,
    *,
    lattice: str = "square",
    periodic: bool = True,
    start: object = "random",
    start_column: str | int | None = None,
    recode: object = None,
    shares: object = None,
    counts: object = None,
    zealots: object = None,
    zealot_counts: object = None,
    noise: Number = 0,
    engine: str = "auto",
    cores: Number | None = None,
    progress: bool | None = None,
    M: Number = 2,
    model: Rule = "m-model",
    parameters: object = None,
    graph: object = None,
    graphs: Number | None = None,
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
        lattice: "square", "triangular" or "moore"; or "ring" or "cubic", with N = L and L ** 3.
        periodic: whether the lattice's opposite edges are joined.
        start: "random", "stripes", or opinions: an array, a dict by node, a table or a file.
        start_column: the column of a table, or the attribute of the nodes, that holds them.
        recode: the opinion that each of their values stands for, as in {"red": 1, "blue": -1}.
        shares: the odds of each opinion for nodes that start at random, as in {1: 3, -1: 1}.
        counts: exactly how many of those hold each opinion. They are placed anew for each run.
        zealots: the opinions of nodes that never change. On the lattice a node is (row, column).
        zealot_counts: so many zealots of each opinion, as in {2: 5}, placed anew for each run.
        noise: the probability that a step gives a random node a random opinion instead.
        engine: "auto", "reference", "sliced" or "events". All sample the same process.
        cores: how many shards run at once. By default, as many as there are cores.
        progress: show a bar. By default a long call does, in a terminal or a notebook.
        M: the most extreme opinion.
        model: a name from docs/models.md, or a rule of your own as a YAML file or a dict.
        parameters: values for the parameters of that rule, as in {"b": 0.1}.
        graph: in place of `side`: a family such as "regular:100,4", or what `read_graph` takes.
        graphs: how many graphs to draw from a random family. By default, 20 or more.
        format, columns: as for `read_graph`.
        largest_component: run on the largest component of a disconnected graph.
        max_time: stop each run at this time.

    Returns:
        A row a run: `run`, `consensus_time`, `winner` and `stripes` ("none", "straight" or
        "diagonal"); from stripes also `breaking_time` and `breaking_gap`; and where a run can end
        without consensus, `outcome` and `end_time`; on random graphs, `graph`. `attrs` holds
        the arguments, an account of what was read, and the version.

    Raises:
        InputError: if a value is out of range, or a file cannot be understood.
    """
    arguments = {key: value for key, value in locals().items() if key in DEFAULTS}
    simulation = parse(arguments, is_series=False, most_graphs=_MOST_GRAPHS)
    parts = run_together(simulations.to_consensus(simulation), workers(cores), progress)
    table = run_tables.to_consensus(simulation, parts)
    table.attrs.update(_attrs(simulation))
    cut = list(table.get("outcome", ())).count("time limit")
    if cut and simulation.max_time is None:
        warnings.warn(
            f"{cut} of {len(table)} runs were cut at the rule's time limit, so a mean consensus "
            "time of the others is too short: give a larger max_time",
            stacklevel=2,
        )
    return table


def trajectories(
    times: Times,
    side: Side | None = None,
    r: Number = "1/3",
    runs: Number = 1000,
    seed: Number = 1,
    *,
    cores: Number | None = None,
    progress: bool | None = None,
    **options: Any,
) -> pd.DataFrame:
    """Follow each run through time. The other arguments are those of `simulate`.

    Returns:
        A row for each run and time, the times rising: `run`, `time`, the share of each opinion,
        and `rho`, the share of edges whose ends differ. A run that has ended keeps its last state.
        `attrs["batch_runs"]` has the sizes of independent batches, from which `means` takes errors.
    """
    when = sorted(set(inputs.times("times", times)))
    arguments = dict(options, side=side, r=r, runs=runs, seed=seed)
    simulation = parse(arguments, is_series=True, most_graphs=_MOST_GRAPHS)
    ensembles = simulations.at_times(simulation, when, Trajectories)
    names = column_names(simulation.model)
    has_graphs = simulation.arguments["graphs"] is not None
    if has_graphs and "graph" in names:
        raise InputError("the state graph has the name of another column: rename it")
    _check_memory(ensembles, len(when), 8 * (len(names) + 3))
    values, sizes = run_tables.densities(run_together(ensembles, workers(cores), progress))
    factors = series.understatement(values, sizes)
    if factors.max() > 1:
        warnings.warn(
            f"these runs share {'graphs' if len(ensembles) > 1 else 'random numbers'}: at time "
            f"{when[factors.argmax()]:g}, std/sqrt(runs) is {factors.max():.1f} times too small as "
            "the error of a mean. opinion2d.means, --means and --plot allow for that",
            stacklevel=2,
        )
    table = pd.DataFrame(values.reshape(-1, len(names)), columns=names)
    table.insert(0, "run", np.arange(len(values)).repeat(len(when)))
    table.insert(1, "time", np.tile(when, len(values)))
    if has_graphs:
        table.insert(1, "graph", run_tables.graph_numbers(simulation).repeat(len(when)))
    table.attrs = _attrs(simulation) | {"times": when, "batch_runs": sizes.tolist()}
    return table


class Means(pd.DataFrame):
    """A table whose labels are text, in which `table[2]` finds the column "2" of that opinion."""

    @property
    def _constructor(self) -> type["Means"]:
        return Means

    def __getitem__(self, key: Any) -> Any:
        def label(one: Any) -> Any:
            return str(one) if isinstance(one, int | np.integer) and str(one) in self else one

        return super().__getitem__([*map(label, key)] if isinstance(key, list) else label(key))


def means(table: pd.DataFrame) -> pd.DataFrame:
    """Average a table from `trajectories` over its runs, with errors from independent batches.

    Returns:
        A row a time: `time`, and for each other column NAME, even one that you have added, its
        mean as "NAME" and its standard error as "NAME_error". An opinion goes by the same label as
        in that table, as in `means(table)[2]`.
    """
    sizes, when = table.attrs.get("batch_runs", []), np.unique(table.get("time", []))
    if not len(when) or len(table) != sum(sizes) * len(when):
        raise InputError("means needs every run of a table from trajectories, with its attrs")
    ordered = table.sort_values(["run", "time"])
    labels = ["run", "time", "graph"] if table.attrs.get("graphs") else ["run", "time"]
    values = ordered.drop(columns=labels, errors="ignore").select_dtypes(["number", "bool"])
    by_run = values.to_numpy(float).reshape(sum(sizes), len(when), -1)
    found = Means(series.means(by_run, sizes, when, list(map(str, values.columns))))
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
    progress: bool | None = None,
    **options: Any,
) -> NDArray[Any]:
    """Return every node's opinion at these times. The other arguments are those of `simulate`.

    Returns:
        An array of shape (runs, times, rows, columns), with the times as given. A ring has one axis
        of sites and a cubic lattice three. A graph has one, with the nodes as in `read_graph`; from
        a random family, one graph is drawn by default. A rule with `states` gives their names.
    """
    when = inputs.times("times", times)
    arguments = dict(options, side=side, r=r, runs=runs, seed=seed)
    simulation = parse(arguments, is_series=True, most_graphs=1)
    ensembles = [_with_edges(one) for one in simulations.at_times(simulation, when, Snapshots)]
    where, names = ensembles[0].topology, np.array(simulation.model.names)
    if any(one.topology.nodes != where.nodes for one in ensembles):
        raise InputError("snapshots need graphs of one size, and these largest components differ")
    _check_memory(ensembles, len(when), where.nodes * (names.itemsize if len(names) else 1))
    parts = run_together(ensembles, workers(cores), progress)
    states = np.concatenate([arrays["opinions"] for arrays in parts])
    states = states[:, np.unique(when, return_inverse=True)[1]]  # in the order of `times`
    states = states.reshape(len(states), len(when), *simulation.shape)
    return names[states] if len(names) else states


def _with_edges(ensemble: Ensemble) -> Ensemble:
    """List the edges of a complete graph, whose own engine does not tell its nodes apart."""
    if not isinstance(ensemble.topology, Complete):
        return ensemble
    nodes = ensemble.topology.nodes
    if nodes * (nodes - 1) / 2 > inputs.MOST_EDGES:
        raise InputError(
            f"snapshots take a complete graph of at most {inputs.MOST_EDGES} edges: "
            "trajectories gives its shares at any size"
        )
    edges = np.column_stack(np.triu_indices(nodes, 1))
    return replace(ensemble, topology=Graph(nodes, edges), engine="auto")


def workers(cores: Number | None) -> int:
    """Return how many shards run at once: as many as the user asks for, and the machine has."""
    asked = usable_cores() if cores is None else inputs.whole_number("cores", cores, inputs.CORES)
    return min(asked, usable_cores())


def _check_memory(ensembles: list[Ensemble], times: int, bytes_each: int) -> None:
    runs = sum(ensemble.runs for ensemble in ensembles)
    needed, most = runs * times * bytes_each / 1e6, usable_megabytes() / _COPIES
    if needed > most:
        raise InputError(
            f"{runs} runs at {times} times would take {needed:.0f} MB, and the free "
            f"memory allows {most:.0f} MB: ask for fewer runs or times"
        )


def _attrs(simulation: Simulation) -> dict[str, Any]:
    about = {"graph_summary": simulation.summary, "version": opinion2d.__version__}
    return {**simulation.arguments, **about}
