"""Parse GraphML and GEXF, the two formats in XML."""

from collections import defaultdict
from xml.parsers import expat

from opinion2d.toolkit.graphs.parsers.document import Document, Edges

_BLOCK = 1 << 20  # characters of XML that are parsed at once


class _XmlReader:
    """Handlers for the start and the end of each element of GraphML or GEXF."""

    def __init__(self, document: Document) -> None:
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


def edges(document: Document, text: str) -> Edges:
    """Read GraphML or GEXF, a block at a time."""
    reader, text = _XmlReader(document), text.lstrip()
    for at in range(0, len(text) + 1, _BLOCK):
        reader.parser.Parse(text[at : at + _BLOCK].encode(), at + _BLOCK > len(text))
        yield from reader.edges
        reader.edges.clear()
    if not document.graphs:
        raise ValueError("it is XML, but holds no graph")
