"""The formats that networkx reads: GraphML, GEXF, GML, Pajek and JSON."""

import io
import json
import re
import warnings
from dataclasses import replace
from typing import Any

import networkx as nx

from opinion2d.errors import InputError
from opinion2d.settings.inputs import shown
from opinion2d.toolkit.graphs import objects
from opinion2d.toolkit.graphs.files import check_limit, library_errors
from opinion2d.toolkit.graphs.listing import Listing

FORMATS = ("graphml", "gexf", "gml", "pajek", "json")
_PAJEK_SECTION = re.compile(r"(?m)^ *\*(\w+)")  # as in *Edges


def read(source: str, text: str, format: str, wanted: list[str]) -> Listing:
    """Read a graph whose nodes go by their labels, or by their ids where labels are repeated."""
    check_limit(source, len(text), "bytes for this format")
    remedy = ". Mend the file, or save the graph as an edge list"
    with library_errors(source, format, remedy), warnings.catch_warnings(action="ignore"):
        graph = _parsed(source, text, format)
    listing = objects.read(source, graph, None, wanted)

    ids, attributes = listing.names, dict(listing.attributes)
    labels = {} if format in ("graphml", "json") else attributes.get("label", {})
    names = [str(node if labels.get(node) in (None, "") else labels[node]) for node in ids]
    if len(set(names)) < len(names):
        names = [str(node) for node in ids]
    if len(set(names)) < len(names):
        raise InputError(f'{source} names a node both as a number and as text, as in 1 and "1"')
    if "id" in attributes:
        attributes["given id"] = attributes.pop("id")
    name_of = dict(zip(ids, names, strict=True))
    by_name: dict[str, dict[Any, object]] = {"id": dict(zip(names, ids, strict=True))}
    for title, values in attributes.items():
        by_name[title] = {name_of[node]: value for node, value in values.items()}
    return replace(listing, names=names, format=format, attributes=by_name)


def _parsed(source: str, text: str, format: str) -> Any:
    """Return a networkx graph, or for JSON anything else that `objects.read` takes."""
    if format == "graphml":
        if text.count("</graph>") > 1:  # networkx would read only the first
            raise InputError(f"{source} holds several graphs: save one by itself")
        return nx.parse_graphml(text)
    if format == "gexf":
        return nx.read_gexf(io.StringIO(text))  # type: ignore[arg-type]
    if format == "gml":
        return nx.parse_gml(text, label=None)  # type: ignore[call-overload]
    return _pajek(source, text) if format == "pajek" else _json(source, json.loads(text))


def _pajek(source: str, text: str) -> "nx.Graph[Any]":
    """Read a Pajek file. networkx would take other sections for edges, and merge equal labels."""
    for section in _PAJEK_SECTION.findall(text):
        if section.casefold() not in ("network", "vertices", "edges", "arcs"):
            raise InputError(f"{source} has *{shown(section)}: save only *Vertices and *Edges")
    graph: nx.Graph[Any] = nx.parse_pajek(text)
    ids = {label: values.pop("id", None) for label, values in graph.nodes(data=True)}
    if list(ids.values()) != [str(n + 1) for n in range(len(graph))]:
        raise InputError(
            f"{source} must list its vertices from 1, with different labels, and then only edges"
        )
    nx.set_node_attributes(graph, {label: label for label in graph}, "label")
    return nx.relabel_nodes(graph, ids)


def _json(source: str, data: Any) -> Any:
    """Read the node-link or adjacency data of networkx. Return a plain list or dict as such."""
    if not isinstance(data, dict):
        return data
    if "nodes" not in data:  # the keys of JSON are text, so the neighbours must be too
        return {k: list(map(str, v)) if isinstance(v, list) else v for k, v in data.items()}
    if "adjacency" in data:
        return nx.adjacency_graph(data)
    graph = nx.node_link_graph(data, edges="links" if "links" in data else "edges")
    if strangers := list(graph)[len(data["nodes"]) :]:
        raise InputError(f'{source}: an edge ends at {shown(strangers[0])}, the "id" of no node')
    return graph
