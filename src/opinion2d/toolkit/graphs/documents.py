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
from opinion2d.toolkit.graphs.files import check_limit
from opinion2d.toolkit.graphs.listing import Listing

FORMATS = ("graphml", "gexf", "gml", "pajek", "json")
_PAJEK_SECTION = re.compile(r"(?m)^[ \t]*\*(\w+)[ \t]*(.*)$")
_PAJEK_LABEL = re.compile(r'(?m)^[ \t]*0*(\d+)[ \t]+(?:"(.*?)"|(\S+))')


def read(source: str, text: str, format: str, wanted: list[str]) -> Listing:
    """Read a graph whose nodes go by their labels, or by their ids where labels are repeated."""
    check_limit(source, len(text), "bytes for this format")
    try:
        with warnings.catch_warnings(action="ignore"):  # about ports, untyped attributes and more
            graph = _parsed(source, text, format)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # networkx raises many kinds for a damaged file
        cause = f"{type(error).__name__}: {shown(error)}"
        raise InputError(f"{source} cannot be read in the format {format} ({cause})") from None

    listing = objects.read(source, graph, None, wanted)
    nodes, attributes = listing.names, dict(listing.attributes)
    labels = {} if format in ("graphml", "json") else attributes.get("label", {})
    names = ["" if labels.get(node) is None else str(labels[node]) for node in nodes]
    names = [name or str(node) for name, node in zip(names, nodes, strict=True)]
    if len({*names}) < len(names):
        names = [str(node) for node in nodes]
    if len({*names}) < len(names):
        raise InputError(f'{source} names a node both as a number and as text, as in 1 and "1"')
    if "id" in attributes:
        attributes["given id"] = attributes.pop("id")
    name_of = dict(zip(nodes, names, strict=True))
    by_name: dict[str, dict[Any, object]] = {"id": dict(zip(names, nodes, strict=True))}
    for title, values in attributes.items():
        by_name[title] = {name_of[node]: value for node, value in values.items()}
    return replace(listing, names=names, format=format, attributes=by_name)


def _parsed(source: str, text: str, format: str) -> Any:
    """Return a networkx graph, or for JSON anything else that `objects.read` takes."""
    if format == "graphml":
        groups = text.count('yfiles.foldertype="group"')  # which networkx merges into the graph
        if len(re.findall(r"<graph[\s>]", text)) > 1 + groups:
            raise InputError(f"{source} holds several graphs: save one by itself")
        # graph-tool has types of attribute that GraphML lacks.
        text = re.sub(r'attr\.type="(vector_\w+|short|python::object)"', 'attr.type="string"', text)
        return nx.parse_graphml(text.strip())
    if format == "gexf":
        return nx.read_gexf(io.StringIO(text.strip()))  # type: ignore[arg-type]
    if format == "gml":  # networkx takes repeated edges only in a multigraph
        text = re.sub(r"\bgraph\s*\[", "graph [ multigraph 1 ", text, count=1)
        text = re.sub(r"(?m) NaN(?= *\]| *$)", " NAN", text)  # as igraph writes it
        return nx.parse_gml(text, label=None)  # type: ignore[call-overload]
    return _pajek(source, text) if format == "pajek" else _json(source, json.loads(text))


def _pajek(source: str, text: str) -> "nx.Graph[Any]":
    """Read the network of a Pajek file, with its labels and partitions as attributes.

    networkx would take every line below *Edges for an edge, and merge vertices of one label.
    So it gets only the numbers of the vertices, and the sections that hold edges.
    """
    parts = _PAJEK_SECTION.split(re.sub(r"(?m)^[ \t]*%.*", "", text))
    network: list[str] = []
    attributes, size, title = {}, 0, ""
    for section, rest, body in zip(parts[1::3], parts[2::3], parts[3::3], strict=True):
        section, lines = section.casefold(), [line for line in body.split("\n") if line.strip()]
        if section in ("partition", "vector"):
            title = rest.strip('" ') or section
        elif section == "vertices" and title:
            attributes[title] = {str(n): line.strip() for n, line in enumerate(lines, 1)}
            title = ""
        elif section == "vertices" and not size:
            size, is_two_mode = int(rest.split()[0]), len(rest.split()) > 1
            check_limit(source, size, "nodes")
            network += [f"*vertices {size}", *(f"{n} {n}" for n in range(1, size + 1))]
            attributes["label"] = {n: a or b for n, a, b in _PAJEK_LABEL.findall(body)}
        elif section in ("edges", "arcs") or (section == "matrix" and not is_two_mode):
            if short := next((line for line in lines if len(line.split()) < 2), None):
                raise InputError(f"{source}: {shown(short)}: an edge needs two nodes")
            # The number of a relation may stand before an edge.
            network += [f"*{section}", *(re.sub(r"^\s*\d+:", "", line) for line in lines)]
        elif section in ("edgeslist", "arcslist"):
            lists = map(str.split, lines)
            network += [f"*{section[:-4]}", *(f"{row[0]} {n}" for row in lists for n in row[1:])]
        elif section != "network":
            what = "a second network" if section == "vertices" else f"*{shown(section)}"
            raise InputError(f"{source} has {what}, which is not read: save one network as *Edges")
    if sum(line == "*matrix" for line in network) and sum(line[0] == "*" for line in network) > 2:
        raise InputError(f"{source} has edges beside a *Matrix: save one network as *Edges")
    graph: nx.Graph[Any] = nx.parse_pajek(network)
    if len(graph) > size:
        raise InputError(f"{source}: {shown(list(graph)[size])} is no vertex from 1 to {size}")
    for node in graph:
        graph.nodes[node].clear()
        graph.nodes[node].update({key: by[node] for key, by in attributes.items() if node in by})
    return graph


def _json(source: str, data: Any) -> Any:
    """Read node-link data, as networkx, D3 and Cytoscape write it. Return other data as it is."""
    if not isinstance(data, dict):
        return data
    if "adjacency" in data and "nodes" in data:
        return nx.adjacency_graph(data)
    if isinstance(data.get("elements"), dict):
        data = {key: [item["data"] for item in items] for key, items in data["elements"].items()}
        data["edges"] = [
            e | {end: str(e[end]) for end in ("source", "target")} for e in data["edges"]
        ]
    links = data.get("edges", data.get("links"))
    if links is None and "nodes" not in data:  # the keys of JSON are text, so the neighbours too
        return {k: [*map(str, v)] if isinstance(v, list) else v for k, v in data.items()}
    if links is None:
        raise InputError(f'{source} has no list of "edges" or "links"')
    if "nodes" not in data:
        return links
    nodes = [node if isinstance(node, dict) else {"id": node} for node in data["nodes"]]
    links = [k if isinstance(k, dict) else {"source": k[0], "target": k[1]} for k in links]
    one, other = ("from", "to") if links and "from" in links[0] else ("source", "target")
    # An edge gives a node by its id. Without ids, D3 gives it by its name or by its place.
    by_name = bool(links) and isinstance(links[0][one], str) and "id" not in nodes[0]
    data = {"directed": data.get("directed"), "nodes": nodes, "edges": links}
    graph = nx.node_link_graph(
        data, source=one, target=other, name="name" if by_name else "id", edges="edges"
    )
    if len(graph) > len(nodes):
        stranger = shown(list(graph)[len(nodes)])
        raise InputError(f"{source}: an edge ends at {stranger}, which is the id of no node")
    return graph
