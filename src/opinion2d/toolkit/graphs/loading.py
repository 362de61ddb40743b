"""Telling the format of a graph, and handing it to the reader of that format."""

import os
import re
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeAlias

import networkx as nx

from opinion2d.errors import InputError
from opinion2d.settings import inputs
from opinion2d.settings.inputs import shown
from opinion2d.settings.text import decoded
from opinion2d.toolkit.graphs import documents, edge_lists, files, matrices, objects, text_tables
from opinion2d.toolkit.graphs.listing import Listing
from opinion2d.toolkit.graphs.named_graph import NamedGraph, simplified
from opinion2d.toolkit.graphs.tables import Table

Columns: TypeAlias = str | Iterable[str | int]

_TABLES = ("edgelist", "adjlist", *matrices.FORMATS, "konect", "sif")
FORMATS = (*_TABLES, "matrix-market", *documents.FORMATS, "xlsx")
_ALIASES = {"mtx": "matrix-market", "net": "pajek", "node-link": "json", "edge-list": "edgelist"}
_ENDINGS = ("graphml", "gexf", "gml", "json", "adjlist", "sif")

# Some formats declare themselves at the start of a file.
_KONECT = r"\s*[%#]\s*(sym|asym|bip)[ \t]+\w+"
_DECLARATIONS = {
    "gexf": r"(?s)\s*(<.*)?<gexf",
    "graphml": r"\s*<(\?xml|graphml|!)",
    "matrix-market": r"(?i)\s*%+ ?MatrixMarket",
    "konect": _KONECT,
    "json": r'\s*(\{\s*("[^"]*"\s*:|\}\s*\Z)|\[\s*[\[{\]])',
    "pajek": r"(?i)(.*\n)*?[ \t]*\*vertices\b",
    "gml": r'(.*\n)*?(Creator ".*")?[ \t]*graph\s*\[',
}
_NOT_READ = {
    "a web page: download the data file itself": r"(?i)\s*<(!doctype html|html)",
    "only a pointer of Git LFS: download the data file itself": r"version https://git-lfs",
    "in the DOT format: save it as GraphML": r'\s*(/\*.*\s*)?(strict )?(di)?graph( +[\w"]+)?\s*\{',
    "in the DL format: save it as Pajek or CSV": r"(?i)\s*dl[\s,]+n[rcm]?\s*=",
    "in the DIMACS format: save it as an edge list": r"(c.*\n)*p (edge|col|sp) \d+ \d+",
    "a multiline adjacency list: save it as an edge list": r"(#.*\n)*\S+ \d+\n\S+ \{",
    "in the LEDA format: save it as GraphML": r"(#.*\n)*LEDA\.GRAPH",
    "in the GDF format: save it as GEXF": r"nodedef>",
    "in the LG format of Graphs.jl: delete its first line, which is no edge": r"\d+,\d+,[ud],",
}
_NODE_AND_COLON = re.compile(r"(?m)^([^\n:,;\t#%{]+):(?:[ \t]+|$)")


def read_graph(
    source: object, format: str | None = None, columns: Columns | None = None
) -> "nx.Graph[Any]":
    """Return the graph that a run would use, with its nodes in the order of the run.

    Args:
        source: a file, a networkx graph, a matrix, a DataFrame, a list of edges or a dict of
            neighbours.
        format: one from docs/graphs.md. By default, it is what the file declares or its ending
            names, and else an edge list.
        columns: the two ends of an edge, by header or by number from 1, as in (2, 3). A third
            holds the weights.

    Returns:
        A graph without directions, weights, loops or repeats. A disconnected one is whole.
        The nodes of a file are strings.

    Raises:
        InputError: if the source cannot be understood, can mean two graphs, or is past a limit.
    """
    return load(source, format, columns).to_networkx()


def load(source: object, format: str | None = None, columns: Columns | None = None) -> NamedGraph:
    """Read a graph like `read_graph`, but into arrays, and with an account of what was read."""
    if format is not None:
        format = inputs.choice("format", _ALIASES.get(str(format).casefold(), format), FORMATS)
    parts = columns.split(",") if isinstance(columns, str) else inputs.items(columns)
    wanted = [] if columns is None else [str(part).strip() for part in parts]
    if columns is not None and (len(wanted) not in (2, 3) or not all(wanted)):
        raise InputError(f"columns = {shown(columns)}: must be two headers or numbers, as in 2,3")
    if wanted and format in ("adjlist", "sif", "matrix-market", *matrices.FORMATS):
        raise InputError(f"columns are for an edge list, not for the format {format}")
    if not isinstance(source, str | os.PathLike):
        return simplified("the graph", objects.read("the graph", source, format, wanted))
    file = files.read(Path(source).expanduser())
    name, ending = file.source, file.ending
    if format == "xlsx" or ending in ("xlsx", "xlsm"):
        text, separator = text_tables.text_of_workbook(file, "edges")
        listing = _of_table(name, text, separator, format if format in _TABLES else None, wanted)
        return simplified(name, replace(listing, format=f"{listing.format} in xlsx"))
    return simplified(name, _of_text(name, ending, decoded(name, file.content), format, wanted))


def _of_text(source: str, ending: str, text: str, format: str | None, wanted: list[str]) -> Listing:
    """Read a text in the format that the user, the text or else its ending names."""
    start = text[:20_000]
    for kind, sign in _NOT_READ.items():
        if re.match(sign, start):
            raise InputError(f"{source} is {kind}")
    if ending in ("tgf", "lgl", "metis") and not format:
        raise InputError(f"{source} is in the {ending.upper()} format: save it as GraphML")
    declared = next((name for name, sign in _DECLARATIONS.items() if re.match(sign, start)), None)
    if declared in documents.FORMATS and format in _TABLES:
        raise InputError(f"{source} is in the format {declared}, not {format}")
    format = format or declared or (ending if ending in _ENDINGS and not wanted else None)
    if format and format in documents.FORMATS:
        return documents.read(source, text, format, wanted)
    if format == "matrix-market" or (declared == "matrix-market" and format in matrices.FORMATS):
        return matrices.read_matrix_market(source, text, format)
    if format == "konect":
        konect = re.match(_KONECT, start)
        table = text_tables.read(source, text, " ")
        return edge_lists.read_konect(table, konect[1] if konect else "sym", wanted)
    if format == "sif":
        return _of_table(source, text, "\t" if "\t" in text else " ", format, wanted)
    has_colons = 2 * len(_NODE_AND_COLON.findall(start)) > start.count("\n") + 1
    if format == "adjlist" or (has_colons and not format and not wanted):
        separator = "," if "," in start else " "
        text, format = _NODE_AND_COLON.sub(rf"\1{separator}", text), "adjlist"
    return _of_table(source, text, "", format, wanted)


def _of_table(
    source: str, text: str, separator: str, format: str | None, wanted: list[str]
) -> Listing:
    """Read a table as lists of neighbours, a matrix or an edge list."""
    if format in ("adjlist", "sif"):
        return edge_lists.read_neighbours(source, text_tables.rows(source, text, separator), format)
    table, is_open = text_tables.read(source, text, separator), not format and not wanted
    if is_open and _is_metis(table):
        raise InputError(f"{source} is in the METIS format: save it as an edge list")
    if (is_open or format in matrices.FORMATS) and (matrix := matrices.read(table, format)):
        return matrix
    if is_open and len(table) > 3 and any(edge_lists.lists_neighbours(table, n) for n in (0, 1)):
        raise InputError(
            f"{source}: its rows may be edges, or the neighbours of one node after another. Add "
            "--format edgelist, or start each row with its node and add --format adjlist"
        )
    return edge_lists.read(table, wanted, format is not None)


def _is_metis(table: Table) -> bool:
    """Return whether a line of sizes is followed by the neighbours of node 1, node 2 and so on."""
    if len(table) < 3 or table.cells[0, 0] != str(len(table) - 1) or len(table.row(0)) < 2:
        return False
    has_weights = table.row(0)[2:3] in (["1"], ["001"], ["10"], ["010"], ["11"], ["011"])
    is_ragged = len({*table.widths}) > 1
    return (has_weights and is_ragged) or edge_lists.lists_neighbours(table.rows(slice(1, None)), 1)
