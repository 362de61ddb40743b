"""Parse the graphs that programs save as JSON."""

import json
from collections.abc import Iterable
from typing import Any

from opinion2d.settings.inputs import shown
from opinion2d.toolkit.graphs.parsers.document import Document, Edges


def edges(document: Document, text: str) -> Edges:
    """Read node-link data (networkx, D3, vis.js, Cytoscape), pairs, or neighbours by node."""
    data = json.loads(text)
    for wrapper in ("elements", "graph"):
        if isinstance(data, dict) and "nodes" not in data and "nodes" in _list(data.get(wrapper)):
            data = data[wrapper]
    if not isinstance(data, dict):
        is_square = all(isinstance(row, list) and len(row) == len(data) > 2 for row in data)
        if data and is_square and all(row[n] == 0 for n, row in enumerate(data)):
            raise ValueError("it seems to hold a matrix: save that as CSV")
        data = {"edges": data}
    if "nodes" in data and "adjacency" in data:
        _note_attributes(document, map(_id, data["nodes"]), data["nodes"])
        lists = zip(data["nodes"], data["adjacency"], strict=True)
        data = {_id(node): neighbours for node, neighbours in lists}
    if "edges" in data or "links" in data:
        yield from _nodes_and_links(document, data)
    else:
        yield from _neighbours_by_node(document, data)


def _neighbours_by_node(document: Document, data: dict[str, Any]) -> Edges:
    are_lists = all(isinstance(value, list | dict) for value in data.values())
    if not are_lists or data.keys() & {"nodes", "source", "from", "columns", "data"}:
        raise ValueError('it has no list of "edges" or "links"')
    document.labels.update(dict.fromkeys(data))
    document.lists_neighbours = True
    for node, others in data.items():
        for other in others:
            about = others[other] if isinstance(others, dict) else other
            has_weight = isinstance(others, dict) or isinstance(other, dict)
            yield node, _id(other), about if has_weight else None


def _nodes_and_links(document: Document, data: dict[str, Any]) -> Edges:
    document.directed = data.get("directed") is True
    links = [_edge(document, edge) for edge in _list(data.get("edges", data.get("links")))]
    nodes = [_unwrapped(n) if isinstance(n, dict) else {"id": n} for n in _list(data.get("nodes"))]
    # Edges refer to nodes by one of their keys, or else by their place in the list.
    keys = [key for key in ("id", "key", "name", "label") if all(key in node for node in nodes)]
    options = [[_id(node[key]) for node in nodes] for key in keys]
    options.append([str(n) for n in range(len(nodes))])
    ends = {end for edge in links for end in edge[:2]}
    ids = max(options, key=lambda option: len(ends.intersection(option)))
    document.labels.update(zip(ids, options[0], strict=True))
    _note_attributes(document, ids, nodes)
    yield from links


def _note_attributes(document: Document, ids: Iterable[str], nodes: Iterable[Any]) -> None:
    for node, values in zip(ids, nodes, strict=True):
        if isinstance(values, dict):
            for title, value in values.items():
                document.attributes[title][node] = value


def _edge(document: Document, edge: Any) -> tuple[str, str, object]:
    if isinstance(edge, list) and len(edge) == 2:
        return _id(edge[0]), _id(edge[1]), None
    if isinstance(edge, list) and len(edge) == 3:
        document.weighted = True
        document.weight_title = "weight" if isinstance(edge[2], dict) else ""
        return _id(edge[0]), _id(edge[1]), edge[2]
    if not isinstance(edge, dict):
        raise ValueError(f"{shown(edge)} is not an edge")
    edge = _unwrapped(edge)
    document.weighted |= "weight" in edge or "value" in edge
    weight = edge.get("weight", edge.get("value"))
    if "from" in edge and "source" not in edge:
        return _id(edge["from"]), _id(edge["to"]), weight
    return _id(edge["source"]), _id(edge["target"]), weight


def _list(value: Any) -> Iterable[Any]:
    return value if isinstance(value, list | dict) else []


def _unwrapped(item: dict[str, Any]) -> dict[str, Any]:
    """Return a node or an edge with the keys that Cytoscape puts under "data"."""
    return item["data"] | item if isinstance(item.get("data"), dict) else item


def _id(value: Any) -> str:
    """Return the id of a node in JSON as text."""
    if value is None:
        raise ValueError("a node is null")
    if isinstance(value, dict):  # D3 puts the nodes themselves into its links
        return _id(value["id"])
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return str(tuple(value) if isinstance(value, list) else value)
