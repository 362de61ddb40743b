"""From what the user gives as a graph to a connected topology."""

import io
import os
import re
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import ParseError

import networkx as nx
import numpy as np

from opinion2d.core.model import topologies as graphs
from opinion2d.core.model.families import Family
from opinion2d.reading import edge_list, inputs
from opinion2d.reading.inputs import InputError, shown
from opinion2d.reading.text import read_text

_FAMILIES = {
    "complete": "N",
    "erdos-renyi": "N,K",
    "barabasi-albert": "N,K",
    "watts-strogatz": "N,K,P",
    "regular": "N,K",
}


def topology(given: object, seed: int, largest_component: bool) -> graphs.Graph | graphs.Complete:
    """`given` is a networkx graph, a file, or a family with its parameters."""
    if isinstance(given, nx.Graph):
        return _connected(nx.Graph(given), "the graph", largest_component)
    if not isinstance(given, str | os.PathLike):
        raise InputError(f"graph = {shown(given)}: must be a networkx graph, a file or a family")
    if os.path.exists(path := Path(given).expanduser()):  # noqa: PTH110 (allows an overlong name)
        return _connected(_read(path), str(path), largest_component)

    written, _, numbers = str(given).partition(":")
    family = written.strip().casefold().replace("_", "-").translate(str.maketrans("őöéá", "ooea"))
    if family not in _FAMILIES:
        forms = ", ".join(f"{name}:{form}" for name, form in _FAMILIES.items())
        raise InputError(f"graph = {shown(given)}: no such file, and none of {forms}")
    values = numbers.split(",")
    if len(values) != len(_FAMILIES[family].split(",")):
        raise InputError(f"graph = {shown(given)}: must be written {family}:{_FAMILIES[family]}")
    if family == "complete":
        return graphs.Complete(inputs.whole_number("graph: N", values[0], inputs.COMPLETE_NODES))
    network = Family(family, *parameters(family, *values)).draw(seed)
    return _connected(network, f"{shown(given)} with seed {seed}", largest_component)


def parameters(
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


def _read(path: Path) -> "nx.Graph[Any]":
    text, suffix = read_text(path).lstrip(), path.suffix.casefold()
    try:
        if suffix == ".graphml" or text.startswith(("<?xml", "<graphml")):
            undeclared = re.sub(r"^<\?xml.*?\?>", "", text)  # it is decoded already
            return nx.Graph(nx.read_graphml(io.BytesIO(undeclared.encode())))
        if suffix == ".gml" or re.search(r"^graph\s*\[", text, re.MULTILINE):
            return _gml(text)
    except (nx.NetworkXError, ParseError, ValueError, KeyError, TypeError, IndexError) as error:
        raise InputError(f"{path} cannot be read as a graph: {shown(error)}") from None
    return nx.Graph(edge_list.read(path))


def _gml(text: str) -> "nx.Graph[Any]":
    """Nodes go by their labels, or by their ids where labels are missing or repeated."""
    # networkx wants repeated edges declared, and characters beyond ASCII escaped.
    if not re.search(r"^\s*multigraph 1", text, re.MULTILINE):
        text = re.sub(r"\bgraph\s*\[", "graph [ multigraph 1 ", text, count=1)
    escaped = text.encode("ascii", "xmlcharrefreplace").decode()
    network: nx.Graph[Any] = nx.Graph(nx.parse_gml(escaped, "id"))
    labels = {node: str(data.get("label", node)) for node, data in network.nodes(data=True)}
    return nx.relabel_nodes(network, labels) if len({*labels.values()}) == len(labels) else network


def _connected(network: "nx.Graph[Any]", name: str, largest_component: bool) -> graphs.Graph:
    if not any(a != b for a, b in network.edges()):
        raise InputError(f"{name} has no edges")
    if network.number_of_edges() > inputs.MOST_EDGES:
        raise InputError(f"{name} has more than the limit of {inputs.MOST_EDGES} edges")
    largest = _largest(network)
    if len(largest) < len(network) and not largest_component:
        stray = shown(next(node for node in network if node not in largest))
        raise InputError(
            f"{name} is disconnected, so it may never reach consensus: it has "
            f"{nx.number_connected_components(network)} components, and node {stray} lies outside "
            f"the largest. To run on that one, with {len(largest)} of the {len(network)} nodes, "
            "add --largest-component (in Python, largest_component=True)"
        )
    return _numbered(largest)


def largest_component(network: "nx.Graph[Any]") -> graphs.Graph:
    return _numbered(_largest(network))


def _largest(network: "nx.Graph[Any]") -> "nx.Graph[Any]":
    parts = nx.connected_components(network)
    nodes = min(parts, key=lambda part: (-len(part), min(map(str, part))))
    return network if len(nodes) == len(network) else nx.Graph(network.subgraph(nodes))


def _numbered(network: "nx.Graph[Any]") -> graphs.Graph:
    """Nodes and edges are sorted, so the order in which they were listed does not matter."""
    labels = sorted(network, key=lambda label: (len(str(label)), str(label)))
    number = {label: n for n, label in enumerate(labels)}
    edges = np.array([(number[a], number[b]) for a, b in network.edges() if a != b], np.int64)
    return graphs.Graph(len(labels), np.unique(np.sort(edges, axis=1), axis=0))
