"""Formats that declare nodes and then edges: GraphML, GEXF, GML, JSON and Pajek.

Only nodes, ends and labels are looked at. The readers of networkx also convert every attribute,
stop at one that they do not know, and need minutes and gigabytes for a large file.
"""

import html
import json
import re
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import repeat
from typing import Any
from xml.parsers import expat

from opinion2d.errors import InputError
from opinion2d.reading.graphs.cells import Table
from opinion2d.reading.graphs.listing import Listing, check_limit, doubt, numbered, one_way
from opinion2d.reading.inputs import shown

_GML_TOKEN = re.compile(r'#.*|(\])|(\w+)\s*(\[|"[^"]*"|[^\s\[\]]+)')
_BLOCK = 1 << 20  # characters of XML that are parsed at once


@dataclass
class _Document:
    """A reader yields the edges, and notes the rest here as it meets it."""

    source: str
    labels: dict[Hashable, str | None] = field(default_factory=dict)  # by the id of the node
    graphs: int = 0
    directed: bool = False
    weighted: bool = False
    lists_neighbours: bool = False  # so that an edge may stand at both of its ends


Edges = Iterator[tuple[Hashable, Hashable]]


def read(source: str, text: str, format: str) -> Listing:
    """Nodes go by their labels, or by their ids where labels are repeated."""
    check_limit(source, _edges_at_a_glance(text, format), "edges")  # parsing would take too long
    document = _Document(source)
    try:
        ids, pairs = numbered(source, _READERS[format](document, text), document.labels)
    except InputError:
        raise
    except (expat.ExpatError, ValueError, TypeError, RecursionError) as error:
        raise _unreadable(source, format, shown(error)) from None
    except KeyError as error:
        raise _unreadable(source, format, f"a node or an edge has no {error}") from None
    if document.graphs > 1:
        doubt(source, f"read the first of its {document.graphs} graphs; save another by itself")
    if document.labels and (strays := [node for node in ids if node not in document.labels]):
        doubt(source, f"an edge ends at {shown(strays[0])}, which is not among its nodes: added")
    names = [document.labels.get(node) or str(node) for node in ids]
    if len({*names}) < len(names):
        names = [str(node) for node in ids]
    pairs = one_way(pairs) if document.lists_neighbours else pairs
    return Listing(names, pairs, format, document.directed, document.weighted)


def _edges_at_a_glance(text: str, format: str) -> int:
    if format == "pajek":
        found = re.search(r"(?i)\*(edges|arcs)\b", text)
        return text.count("\n", found.end(), len(text.rstrip())) if found else 0
    if format == "json" and re.match(r"\s*\[\s*\[\s*[^\s\[]", text):
        return text.count("[") - 1
    marks = {"gml": ("edge [", "edge\n"), "json": ('"source"', '"from"')}.get(format, ("<edge ",))
    return max(map(text.count, marks))


def _unreadable(source: str, format: str, cause: str) -> InputError:
    return InputError(f"{source} cannot be read as a graph in the format {format}: {cause}")


def _xml(document: _Document, text: str) -> Edges:
    edges: list[tuple[str, str]] = []
    path: list[str] = []

    def start(name: str, attributes: dict[str, str]) -> None:
        tag, parent = name.rpartition(":")[2], path[-1] if path else ""
        path.append(tag)
        document.graphs += tag == "graph" and "graph" not in path[:-1]
        if document.graphs > 1:
            return
        if tag == "edge" and parent in ("graph", "edges"):
            edges.append((attributes["source"], attributes["target"]))
        elif tag == "node" and parent in ("graph", "nodes"):
            document.labels[attributes["id"]] = attributes.get("label")
        elif tag == "hyperedge":
            raise ValueError("it has hyperedges")
        kinds = map(attributes.get, ("edgedefault", "defaultedgetype", "type"))
        document.directed |= "directed" in kinds
        document.weighted |= "weight" in attributes or attributes.get("attr.name") == "weight"

    parser = expat.ParserCreate("utf-8")  # whatever it declares, it is decoded already
    parser.StartElementHandler, parser.EndElementHandler = start, lambda _: path.pop()
    text = text.lstrip()
    for at in range(0, len(text) + 1, _BLOCK):
        parser.Parse(text[at : at + _BLOCK].encode(), at + _BLOCK > len(text))
        yield from edges
        edges.clear()
    if not document.graphs:
        raise ValueError("it is XML, but holds no graph")


def _gml(document: _Document, text: str) -> Edges:
    opened: list[tuple[str, dict[str, str]]] = [("", {})]
    for token in _GML_TOKEN.finditer(text):
        closes, key, value = token.groups()
        if value == "[":
            opened.append((key, {}))
            document.graphs += len(opened) == 2 and key == "graph"
        elif key:
            opened[-1][1][key] = value.strip('"')
        elif closes:
            kind, values = opened.pop()
            if not opened:
                raise ValueError("a ] has no [")
            if document.graphs > 1 or len(opened) > 2:
                continue
            if kind == "edge":
                document.weighted |= "weight" in values or "value" in values
                yield values["source"], values["target"]
            elif kind == "node":
                document.labels[values["id"]] = html.unescape(values.get("label", ""))
            elif kind == "graph":
                document.directed = values.get("directed") == "1"
    if len(opened) > 1 or not document.graphs:
        raise ValueError("a [ is not closed" if len(opened) > 1 else "there is no graph [ ... ]")


def _json(document: _Document, text: str) -> Edges:
    """As networkx, D3, vis.js and Cytoscape write it; or a list of edges; or neighbours by node."""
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
        lists = zip(data["nodes"], data["adjacency"], strict=True)
        data = {_id(node): neighbours for node, neighbours in lists}
    if "edges" not in data and "links" not in data:
        are_lists = all(isinstance(value, list | dict) for value in data.values())
        if not are_lists or data.keys() & {"nodes", "source", "from", "columns", "data"}:
            raise ValueError('it has no list of "edges" or "links"')
        document.labels.update(dict.fromkeys(data))
        document.lists_neighbours = True
        yield from ((node, _id(other)) for node in data for other in data[node])
        return

    document.directed = data.get("directed") is True
    edges = [_json_edge(document, edge) for edge in _list(data.get("edges", data.get("links")))]
    nodes = [_unwrapped(n) if isinstance(n, dict) else {"id": n} for n in _list(data.get("nodes"))]
    # Edges refer to nodes by one of their keys, or else by their place in the list.
    keys = [key for key in ("id", "key", "name", "label") if all(key in node for node in nodes)]
    options = [[_id(node[key]) for node in nodes] for key in keys]
    options.append([str(n) for n in range(len(nodes))])
    ends = {end for edge in edges for end in edge}
    ids = max(options, key=lambda option: len(ends.intersection(option)))
    document.labels.update(zip(ids, options[0], strict=True))
    yield from edges


def _json_edge(document: _Document, edge: Any) -> tuple[str, str]:
    if isinstance(edge, list) and len(edge) in (2, 3):
        document.weighted |= len(edge) == 3
        return _id(edge[0]), _id(edge[1])
    if not isinstance(edge, dict):
        raise ValueError(f"{shown(edge)} is not an edge")
    edge = _unwrapped(edge)
    document.weighted |= "weight" in edge or "value" in edge
    first, second = (
        ("from", "to") if "from" in edge and "source" not in edge else ("source", "target")
    )
    return _id(edge[first]), _id(edge[second])


def _list(value: Any) -> Iterable[Any]:
    return value if isinstance(value, list | dict) else []


def _unwrapped(item: dict[str, Any]) -> dict[str, Any]:
    return item["data"] | item if isinstance(item.get("data"), dict) else item


def _id(value: Any) -> str:
    if value is None:
        raise ValueError("a node is null")
    if isinstance(value, dict):  # D3 puts the nodes themselves into its links
        return _id(value["id"])
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return str(tuple(value) if isinstance(value, list) else value)


def _pajek(document: _Document, text: str) -> Edges:
    table, section, rows, first_mode = Table(document.source, text, " "), "", 0, 0
    for row in table:
        first, *rest = row[1]
        if first.startswith("*"):
            is_nested = section in ("*partition", "*vector", "*permutation", "*cluster")
            section, rows = "*values" if is_nested else first.lower(), 0
            document.graphs += section == "*vertices"
            document.lists_neighbours |= section in ("*matrix", "*edgeslist")
            if section == "*vertices" and document.graphs == 1:
                if not rest or not all(map(str.isdecimal, rest[:2])):
                    raise table.refusal(row, "the number of vertices must follow")
                check_limit(document.source, int(rest[0]), "nodes")
                document.labels.update((str(n + 1), None) for n in range(int(rest[0])))
                first_mode = int(rest[1]) if len(rest) > 1 else 0
        elif document.graphs > 1:
            continue
        elif section == "*vertices":
            document.labels[first.lstrip("0") or "0"] = rest[0] if rest else None
        elif section in ("*edges", "*arcs", "*edgeslist", "*arcslist"):
            is_list = section.endswith("list")
            if not rest and not is_list:
                raise table.refusal(row, "an edge needs two nodes")
            document.directed |= section.startswith("*arcs")
            document.weighted |= not is_list and rest[1:2] not in ([], ["1"], ["1.0"])
            first, *rest = (end.lstrip("0") or "0" for end in row[1][: None if is_list else 2])
            if first == "0" or "0" in rest:
                document.labels.setdefault("0")
            yield from zip(repeat(first), rest)
        elif section == "*matrix":
            rows, values = rows + 1, [float(cell) for cell in row[1]]
            document.weighted |= not {*values} <= {0, 1}
            yield from ((str(rows), str(n)) for n, on in enumerate(values, first_mode + 1) if on)
    if not document.graphs:
        raise ValueError("it has no line *Vertices")
    # Some programs number the vertices from 0, which leaves the last number unused.
    if "0" in document.labels:
        document.labels.pop(str(len(document.labels) - 1), None)


_READERS = {"graphml": _xml, "gexf": _xml, "gml": _gml, "json": _json, "pajek": _pajek}
FORMATS = tuple(_READERS)
