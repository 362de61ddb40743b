"""Formats that declare nodes and then edges: GraphML, GEXF, GML, JSON and Pajek.

Attributes are kept as they are written. The readers of networkx convert every attribute, stop at
one that they do not know, and need minutes and gigabytes for a large file.
"""

import html
import json
import re
from array import array
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from typing import Any
from xml.parsers import expat

from opinion2d.errors import InputError
from opinion2d.reading.graphs.cells import Table
from opinion2d.reading.graphs.listing import (
    Attributes,
    Listing,
    check_limit,
    numbered,
    one_way,
)
from opinion2d.reading.graphs.weights import weighed_by_column, weight_in
from opinion2d.reading.inputs import shown, warn

_GML_TOKEN = re.compile(r'#.*|(\])|(\w+)\s*(\[|"[^"]*"|[^\s\[\]]+)')
_BLOCK = 1 << 20  # characters of XML that are parsed at once
_PAJEK_VALUES = ("*partition", "*vector", "*permutation", "*cluster")

Edges = Iterator[tuple[Hashable, Hashable, object]]  # the ids of the ends, and a weight or None


class _Document:
    """What a file holds besides its edges. A reader yields the edges, and notes the rest here."""

    def __init__(self, source: str) -> None:
        self.source = source
        self.labels: dict[Hashable, str | None] = {}  # by the id of the node
        self.attributes: dict[str, dict[Hashable, object]] = defaultdict(dict)  # by name and id
        self.weights = array("d")
        self.weight_title = "weight"  # empty if the numbers might also be times
        self.graphs = 0
        self.directed = False
        self.weighted = False
        self.lists_neighbours = False  # so that an edge may stand at both of its ends

    def ends(self, edges: Edges) -> Iterator[tuple[Hashable, Hashable]]:
        """Yield the ends of the edges, and note their weights."""
        for first, second, weight in edges:
            self.weights.append(1 if weight is None else weight_in(weight))
            yield first, second


def read(source: str, text: str, format: str) -> Listing:
    """Read a graph whose nodes go by their labels, or by their ids where labels are repeated."""
    check_limit(source, _edges_at_a_glance(text, format), "edges")  # parsing would take too long
    document = _Document(source)
    try:
        edges = document.ends(_READERS[format](document, text))
        ids, pairs = numbered(source, edges, document.labels)
    except InputError:
        raise
    except (expat.ExpatError, ValueError, TypeError, RecursionError) as error:
        raise _unreadable(source, format, shown(error)) from None
    except KeyError as error:
        raise _unreadable(source, format, f"a node or an edge has no {error}") from None
    if document.graphs > 1:
        warn(source, f"read the first of its {document.graphs} graphs; save another by itself")
    if document.labels and (strays := [node for node in ids if node not in document.labels]):
        warn(source, f"an edge ends at {shown(strays[0])}, which is not among its nodes: added")
    names = [document.labels.get(node) or str(node) for node in ids]
    if len({*names}) < len(names):
        names = [str(node) for node in ids]

    name_of = dict(zip(ids, names, strict=True))
    by_id: Attributes = {"id": {node: node for node in ids}, **document.attributes}
    attributes: Attributes = {
        key: {name_of[node]: value for node, value in values.items() if node in name_of}
        for key, values in by_id.items()
    }
    listing = Listing(
        names, pairs, format, document.directed, document.weighted, attributes=attributes
    )
    listing = weighed_by_column(source, listing, document.weights, document.weight_title)
    if document.lists_neighbours:
        return replace(listing, pairs=one_way(listing.pairs))
    return listing


def _edges_at_a_glance(text: str, format: str) -> int:
    """Estimate the number of edges without parsing the text."""
    if format == "pajek":
        found = re.search(r"(?i)\*(edges|arcs)\b", text)
        return text.count("\n", found.end(), len(text.rstrip())) if found else 0
    if format == "json" and re.match(r"\s*\[\s*\[\s*[^\s\[]", text):
        return text.count("[") - 1
    marks = {"gml": ("edge [", "edge\n"), "json": ('"source"', '"from"')}.get(format, ("<edge ",))
    return max(map(text.count, marks))


def _unreadable(source: str, format: str, cause: str) -> InputError:
    return InputError(f"{source} cannot be read as a graph in the format {format}: {cause}")


class _XmlReader:
    """Handlers for the start and the end of each element of GraphML or GEXF."""

    def __init__(self, document: _Document) -> None:
        self.document = document
        self.parser = expat.ParserCreate("utf-8")  # whatever it declares, it is decoded already
        self.parser.StartElementHandler, self.parser.EndElementHandler = self.start, self.end
        self.edges: list[tuple[str, str, object]] = []  # those that have not been yielded yet
        self.opened: list[tuple[str, dict[str, str]]] = [("", {})]  # tags, with their attributes
        self.text: list[str] = []  # within the innermost element
        self.parser.CharacterDataHandler = self.text.append
        self.parser.buffer_text = True
        # The names and the defaults of data, by "node" or "edge" and then by the id of their key.
        self.titles: dict[str, dict[str, str]] = defaultdict(dict)
        self.defaults: dict[str, dict[str, str]] = defaultdict(dict)

    def start(self, name: str, values: dict[str, str]) -> None:
        tag, document = name.rpartition(":")[2], self.document
        if tag == "graph" and all(outer != "graph" for outer, _ in self.opened):
            document.graphs += 1
        parent = self.opened[-1][0]
        self.opened.append((tag, values))
        self.text.clear()
        if document.graphs > 1:
            return
        if tag == "node" and parent in ("graph", "nodes"):
            document.labels[values["id"]] = values.get("label")
        elif tag == "hyperedge":
            raise ValueError("it has hyperedges")
        kinds = map(values.get, ("edgedefault", "defaultedgetype", "type"))
        document.directed |= "directed" in kinds

    def end(self, _: str) -> None:
        tag, values = self.opened.pop()
        parent, parent_values = self.opened[-1]
        if self.document.graphs > 1:
            return
        if tag == "edge" and parent in ("graph", "edges"):
            weight = values.get("weight", self.defaults["edge"].get("weight"))
            self.document.weighted |= weight is not None
            self.edges.append((values["source"], values["target"], weight))
        elif tag == "node" and parent in ("graph", "nodes"):
            for key, value in (self.defaults["node"] | values).items():
                self.document.attributes[key][values["id"]] = value
        elif tag == "data" and parent in ("node", "edge"):  # GraphML
            self._set(parent, parent_values, values.get("key", ""), "".join(self.text).strip())
        elif tag == "attvalue" and parent == "attvalues":  # GEXF
            key = values.get("for", values.get("id", ""))
            self._set(*self.opened[-2], key, values.get("value", ""))
        elif tag == "default":
            parent_values["default"] = "".join(self.text).strip()
        elif tag in ("key", "attribute") and "id" in values:
            self._declare(values.get("for", parent_values.get("class", "all")), values)

    def _declare(self, owner: str, values: dict[str, str]) -> None:
        """Note the name and the default of a kind of data."""
        title = values.get("attr.name", values.get("title", values["id"]))
        if title.casefold() == "weight":
            title = "weight"
        for kind in ("node", "edge") if owner == "all" else (owner,):
            self.titles[kind][values["id"]] = title
            if "default" in values:
                self.defaults[kind][title] = values["default"]

    def _set(self, kind: str, owner: dict[str, str], key: str, value: str) -> None:
        """Note a datum of the node or edge that is being read."""
        title = self.titles[kind].get(key, key)
        if kind == "node" and title == "id":  # as igraph writes it; the edges use the other id
            self.document.attributes["given id"][owner["id"]] = value
        elif kind == "node" or title == "weight":
            owner[title] = value


def _xml(document: _Document, text: str) -> Edges:
    """Read GraphML or GEXF, a block at a time."""
    reader, text = _XmlReader(document), text.lstrip()
    for at in range(0, len(text) + 1, _BLOCK):
        reader.parser.Parse(text[at : at + _BLOCK].encode(), at + _BLOCK > len(text))
        yield from reader.edges
        reader.edges.clear()
    if not document.graphs:
        raise ValueError("it is XML, but holds no graph")


def _gml(document: _Document, text: str) -> Edges:
    """Read GML, in which a key is followed by a value or by a list in brackets."""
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
                yield values["source"], values["target"], values.get("weight", values.get("value"))
            elif kind == "node":
                document.labels[values["id"]] = html.unescape(values.get("label", ""))
                for title, written in values.items():
                    document.attributes[title][values["id"]] = html.unescape(written)
            elif kind == "graph":
                document.directed = values.get("directed") == "1"
    if len(opened) > 1 or not document.graphs:
        raise ValueError("a [ is not closed" if len(opened) > 1 else "there is no graph [ ... ]")


def _json(document: _Document, text: str) -> Edges:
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
    if "edges" not in data and "links" not in data:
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
        return

    document.directed = data.get("directed") is True
    edges = [_json_edge(document, edge) for edge in _list(data.get("edges", data.get("links")))]
    nodes = [_unwrapped(n) if isinstance(n, dict) else {"id": n} for n in _list(data.get("nodes"))]
    # Edges refer to nodes by one of their keys, or else by their place in the list.
    keys = [key for key in ("id", "key", "name", "label") if all(key in node for node in nodes)]
    options = [[_id(node[key]) for node in nodes] for key in keys]
    options.append([str(n) for n in range(len(nodes))])
    ends = {end for edge in edges for end in edge[:2]}
    ids = max(options, key=lambda option: len(ends.intersection(option)))
    document.labels.update(zip(ids, options[0], strict=True))
    _note_attributes(document, ids, nodes)
    yield from edges


def _note_attributes(document: _Document, ids: Iterable[str], nodes: Iterable[Any]) -> None:
    for node, values in zip(ids, nodes, strict=True):
        if isinstance(values, dict):
            for title, value in values.items():
                document.attributes[title][node] = value


def _json_edge(document: _Document, edge: Any) -> tuple[str, str, object]:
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


def _pajek(document: _Document, text: str) -> Edges:
    """Read a network. The partitions and vectors of a project become attributes of its nodes."""
    table = Table(document.source, text, " ")
    section, title, rows, first_mode = "", "", 0, 0
    for row in table:
        first, *rest = cells = row[1]
        if first.lower() == "*vertices" and section in _PAJEK_VALUES:
            section = "*values"  # of the partition or vector that has just been named
        elif first.startswith("*"):
            section, title, rows = first.lower(), " ".join(rest) or first[1:], 0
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
            document.labels[_vertex(first)] = rest[0] if rest else None
        elif section == "*values":
            rows += 1
            vertex = rows - 1 if "0" in document.labels else rows
            document.attributes[title][str(vertex)] = first
        elif section in ("*edges", "*arcs", "*edgeslist", "*arcslist"):
            document.directed |= section.startswith("*arcs")
            if first.endswith(":"):  # the number of a relation
                cells = rest
            if len(cells) < (1 if section.endswith("list") else 2):
                raise table.refusal(row, "an edge needs two nodes")
            yield from _pajek_edges(document, cells, is_list=section.endswith("list"))
        elif section == "*matrix":
            rows += 1
            values = [float(cell) for cell in cells]
            document.weighted |= not {*values} <= {0, 1}
            columns = enumerate(values, first_mode + 1)
            yield from ((str(rows), str(column), value) for column, value in columns if value)
    if not document.graphs:
        raise ValueError("it has no line *Vertices")
    # Some programs number the vertices from 0, which leaves the last number unused.
    if "0" in document.labels:
        document.labels.pop(str(len(document.labels) - 1), None)
        from_zero = {"0": document.labels.pop("0"), **document.labels}
        document.labels.clear()
        document.labels.update(from_zero)


def _pajek_edges(document: _Document, cells: list[str], is_list: bool) -> Edges:
    """Yield the edge of a row, or those to all the neighbours that it lists."""
    first, *others = map(_vertex, cells if is_list else cells[:2])
    weight = cells[2] if len(cells) > 2 and not is_list else None
    document.weighted |= weight not in (None, "1", "1.0")
    if first == "0" or "0" in others:
        document.labels.setdefault("0")
    for other in others:
        yield first, other, weight


def _vertex(number: str) -> str:
    return number.lstrip("0") or "0"


_READERS = {"graphml": _xml, "gexf": _xml, "gml": _gml, "json": _json, "pajek": _pajek}
FORMATS = tuple(_READERS)
