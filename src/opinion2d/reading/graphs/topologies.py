"""From what the user gives as a graph to a connected topology."""

import os
from dataclasses import replace
from pathlib import Path

import numpy as np

from opinion2d.core.topologies import Complete, Graph
from opinion2d.errors import InputError
from opinion2d.random_graphs import Family
from opinion2d.reading import inputs
from opinion2d.reading.graphs.loading import Columns, load
from opinion2d.reading.graphs.named_graph import NamedGraph
from opinion2d.reading.graphs.numbering import components
from opinion2d.reading.inputs import shown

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
) -> tuple[Graph | Complete, NamedGraph]:
    """`given` is a family with its parameters, or whatever `load` takes."""
    # Unlike Path.exists, this allows an overlong name.
    if isinstance(given, str) and not os.path.exists(Path(given).expanduser()):  # noqa: PTH110
        graph = _of_family(given, seed)
        if format is not None or columns is not None:
            raise InputError(f"graph = {shown(given)}: a family has no format and no columns")
    else:
        graph = load(given, format, columns)
    if graph.format == "complete":
        return Complete(len(graph.names)), graph
    graph = _connected(graph, largest_component)
    return Graph(len(graph.names), graph.edges), graph


def _of_family(given: str, seed: int) -> NamedGraph:
    written, _, numbers = given.partition(":")
    family = written.strip().casefold().replace("_", "-").translate(str.maketrans("őöéá", "ooea"))
    if family not in _FAMILIES:
        forms = ", ".join(f"{name}:{form}" for name, form in _FAMILIES.items())
        raise InputError(f"graph = {shown(given)}: no such file, and none of {forms}")
    values = numbers.split(",")
    if len(values) != len(_FAMILIES[family].split(",")):
        raise InputError(f"graph = {shown(given)}: must be written {family}:{_FAMILIES[family]}")
    if family == "complete":
        nodes = inputs.whole_number("graph: N", values[0], inputs.COMPLETE_NODES)
        return NamedGraph(shown(given), range(nodes), np.empty((0, 2), np.int64), family)
    graph = load(Family(family, *_parameters(family, *values)).draw(seed))
    return replace(graph, source=f"{shown(given)} with seed {seed}", format=family)


def _parameters(
    family: str, nodes: object, degree: object, rewiring: object = 0
) -> tuple[int, float, float]:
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
    count, kept = components(graph.names, graph.edges)
    if count == 1:
        return graph
    if largest_component:
        return graph.only(kept)

    cause = (
        f"{graph.source} is disconnected, so it may never reach consensus: it has {count} "
        f"components, and node {shown(graph.names[int(kept.argmin())])} lies outside the largest"
    )
    if graph.advice:
        raise InputError(f"{cause}. {graph.advice}")
    raise InputError(
        f"{cause}. To run on that one, with {kept.sum()} of the {len(kept)} nodes, "
        "add --largest-component (in Python, largest_component=True)"
    )
