"""Formats that declare nodes and then edges: GraphML, GEXF, GML, JSON and Pajek.

Attributes are kept as they are written. The readers of networkx convert every attribute, stop at
one that they do not know, and need minutes and gigabytes for a large file.
"""

import re
from dataclasses import replace
from xml.parsers import expat

from opinion2d.errors import InputError
from opinion2d.settings.inputs import shown, warn
from opinion2d.toolkit.graphs.listing import Attributes, Listing, check_limit, numbered, one_way
from opinion2d.toolkit.graphs.parsers import gml, graphml, node_link, pajek
from opinion2d.toolkit.graphs.parsers.document import Document
from opinion2d.toolkit.graphs.weights import weighed_by_column

_PARSERS = {
    "graphml": graphml.edges,
    "gexf": graphml.edges,
    "gml": gml.edges,
    "json": node_link.edges,
    "pajek": pajek.edges,
}
FORMATS = tuple(_PARSERS)


def read(source: str, text: str, format: str) -> Listing:
    """Read a graph whose nodes go by their labels, or by their ids where labels are repeated."""
    check_limit(source, _edges_at_a_glance(text, format), "edges")  # parsing would take too long
    document = Document(source)
    try:
        edges = document.ends(_PARSERS[format](document, text))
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
