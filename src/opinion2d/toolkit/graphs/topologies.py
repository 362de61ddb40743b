"""From what the user gives as a graph to the topology of a run."""

import os
from dataclasses import replace
from pathlib import Path

import numpy as np

from opinion2d.core.topologies import Complete, Graph
from opinion2d.errors import InputError
from opinion2d.random_graphs import Family
from opinion2d.settings import inputs
from opinion2d.settings.inputs import shown
from opinion2d.toolkit.graphs.loading import Columns, load
from opinion2d.toolkit.graphs.named_graph import NamedGraph
from opinion2d.toolkit.graphs.numbering import components

_FAMILIES = {
    "complete": "N",
    "erdos-renyi": "N,K",
    "barabasi-albert": "N,K",
    "watts-strogatz": "N,K,P",
    "regular": "N,K",
}


def topology(
    given: object,
    seed: int,
    largest_component: bool,
    format: str | None = None,
    columns: Columns | None = None,
    may_be_disconnected: bool = False,
) -> tuple[Graph | Complete, NamedGraph]:
    """Return the topology of a run, and the same graph with the names of its nodes.

    `given` is a family with its parameters, as in "regular:100,4", or whatever `load` takes.
    """
    family = family_of(given)
    if family is None:
        graph = load(given, format, columns)
    elif format is not None or columns is not None:
        raise InputError(f"graph = {shown(given)}: a family has no format and no columns")
    elif family.name == "complete":
        names, no_edges = range(family.nodes), np.empty((0, 2), np.int64)
        named = NamedGraph(shown(given), names, no_edges, family.name, names, names)
        return Complete(family.nodes), named
    else:
        graph, source = load(family.draw(seed)), f"{shown(given)} with seed {seed}"
        graph = replace(graph, source=source, format=family.name, listed_names=graph.all_names)
    if largest_component or not may_be_disconnected:
        graph = _connected(graph, largest_component)
    return Graph(len(graph.names), graph.edges), graph


def family_of(given: object) -> Family | None:
    """Return the family that a text such as "regular:100,4" names; None for a file or an object."""
    # Unlike Path.exists, os.path.exists allows an overlong name.
    if not isinstance(given, str) or os.path.exists(Path(given).expanduser()):  # noqa: PTH110
        return None
    written, _, numbers = given.partition(":")
    name = written.strip().casefold().replace("_", "-").translate(str.maketrans("őöéá", "ooea"))
    if name not in _FAMILIES:
        forms = ", ".join(f"{name}:{form}" for name, form in _FAMILIES.items())
        raise InputError(f"graph = {shown(given)}: no such file, and none of {forms}")
    values = numbers.split(",")
    if len(values) != len(_FAMILIES[name].split(",")):
        raise InputError(f"graph = {shown(given)}: must be written {name}:{_FAMILIES[name]}")
    if name == "complete":
        nodes = inputs.whole_number("graph: N", values[0], inputs.COMPLETE_NODES)
        return Family(name, nodes, nodes - 1)
    return Family(name, *_parameters(name, *values))


def _parameters(
    family: str, nodes: object, degree: object, rewiring: object = 0
) -> tuple[int, float, float]:
    """Check and return the number of nodes, the mean degree and the probability of rewiring."""
    count = inputs.whole_number("graph: N", nodes, inputs.NODES)
    most = min(count - 1, 2 * inputs.MOST_EDGES // count)
    if family == "erdos-renyi":
        return count, inputs.real_number("graph: K", degree, (0.01, most)), 0
    whole = inputs.whole_number("graph: K", degree, (1, most))
    if family == "regular" and count * whole % 2:
        raise InputError(f"graph: N = {count}, K = {whole}: a regular graph needs N K to be even")
    if family != "regular" and whole % 2:
        raise InputError(f"graph: K = {whole}: must be even for {family}")
    return count, whole, inputs.real_number("graph: P", rewiring, (0, 1))


def _connected(graph: NamedGraph, largest_component: bool) -> NamedGraph:
    """Return a connected graph as it is; of another, the largest component or a refusal."""
    count, kept = components(graph.names, graph.edges)
    if count == 1:
        return graph
    if largest_component:
        return graph.only(kept)

    raise InputError(
        f"{graph.source} is disconnected, so it may never reach consensus: it has {count} "
        f"components, and node {shown(graph.names[int(kept.argmin())])} lies outside the largest. "
        f"To run on that one, with {kept.sum()} of the {len(kept)} nodes, "
        "add --largest-component (in Python, largest_component=True)"
    )
