"""Telling the format of a graph, and handing it to the reader of that format."""

import os
import re
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path, PurePath
from typing import Any, TypeAlias

import networkx as nx

from opinion2d.errors import InputError
from opinion2d.settings import inputs
from opinion2d.settings.inputs import shown
from opinion2d.toolkit.graphs import (
    documents,
    edge_lists,
    matrices,
    matrix_tables,
    neighbour_lists,
    objects,
    workbooks,
)
from opinion2d.toolkit.graphs.cells import Table
from opinion2d.toolkit.graphs.listing import Listing
from opinion2d.toolkit.graphs.named_graph import NamedGraph, simplified
from opinion2d.toolkit.graphs.unpacking import text_of, unpacked

Columns: TypeAlias = str | Iterable[str | int]

_TABLES = ("edgelist", "adjlist", *matrices.FORMATS, "konect", "sif")
FORMATS = (*_TABLES, "matrix-market", *documents.FORMATS, "xlsx")
_ALIASES = {"mtx": "matrix-market", "net": "pajek", "node-link": "json", "edge-list": "edgelist"}

# A format is told by how the text starts, or else by the ending of the file's name.
_SIGNS = {
    "gexf": r"(?s)\A\s*(<.*)?<gexf",
    "graphml": r"\A\s*<(\?xml|graphml|!)",
    "matrix-market": r"(?i)\A\s*%+ ?MatrixMarket",
    "konect": rf"\A{edge_lists.KONECT.pattern}",
    "json": r'\A\s*(\{\s*("[^"]*"\s*:|\}\s*\Z)|\[\s*[\[{\]])',
    "pajek": r"(?im)^[ \t]*\*vertices\b",
    "gml": r'(?m)^(Creator ".*")?[ \t]*graph\s*\[',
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
_SIGNS_WITHIN = 100_000  # characters
_SPARE_LINES = 20  # empty ones and comments, in a METIS file
_ENDINGS = ("graphml", "gexf", "gml", "json", "adjlist", "sif")


def read_graph(
    source: object, format: str | None = None, columns: Columns | None = None
) -> "nx.Graph[Any]":
    """Return the graph that a run would use, with its nodes in the order of the run.

    Args:
        source: a file, a networkx graph, a matrix, a DataFrame or a list of edges.
        format: one from docs/graphs.md. By default, it is told from the content.
        columns: the two ends of an edge, by header or by number from 1, as in (2, 3).

    Returns:
        A graph without directions, weights, loops or repeats. A disconnected one is whole.
        The nodes of a file are strings.

    Raises:
        InputError: if the source cannot be understood, or is past a limit.
    """
    return load(source, format, columns).to_networkx()


def load(source: object, format: str | None = None, columns: Columns | None = None) -> NamedGraph:
    """Read a graph like `read_graph`, but into arrays, and with an account of what was read."""
    if format is not None:
        format = inputs.choice("format", _ALIASES.get(str(format).casefold(), format), FORMATS)
    wanted = _two_names(columns)
    if wanted and format not in (None, "edgelist", "konect", "xlsx"):
        raise InputError(f"columns are for an edge list, not for the format {format}")
    if isinstance(source, str | os.PathLike):
        return simplified(*_of_file(Path(source).expanduser(), format, wanted))
    return simplified(objects.SOURCE, objects.read(source, format, wanted))


def _two_names(columns: Columns | None) -> list[str]:
    if columns is None:
        return []
    parts = columns.split(",") if isinstance(columns, str) else columns
    names = [str(part).strip() for part in parts] if isinstance(parts, Iterable) else []
    if len(names) != 2 or not all(names):
        raise InputError(f"columns = {shown(columns)}: must be two headers or numbers, as in 2,3")
    return names


def _of_file(path: Path, format: str | None, wanted: list[str]) -> tuple[str, Listing]:
    """Tell the format of a file, and read it. Return what messages call it, and its edges."""
    file = unpacked(path)
    source, ending = file.source, PurePath(file.name).suffix.casefold().lstrip(".")
    if file.is_zip and format in (None, "xlsx", *_TABLES):
        table = workbooks.table_of(source, file.content)
        listing = _of_table(table, None if format == "xlsx" else format, wanted)
        return source, replace(listing, format=f"{listing.format} in xlsx")
    if ending in ("tgf", "lgl") and not format:
        raise InputError(f"{source} is in the {ending.upper()} format: save it as GraphML")
    if format == "xlsx":
        raise InputError(f"{source} is not an xlsx workbook")
    text = text_of(file)
    del file  # up to 250 MB

    start = text[:_SIGNS_WITHIN]
    for kind, sign in _NOT_READ.items():
        if re.match(sign, start):
            raise InputError(f"{source} is {kind}")
    told = next((name for name, sign in _SIGNS.items() if re.search(sign, start)), None)
    if told in documents.FORMATS and format not in (None, *documents.FORMATS):
        raise InputError(f"{source} is in the format {told}, not {format}")
    format = format or told or (ending if ending in _ENDINGS and not wanted else None)
    if format and format in documents.FORMATS:
        if wanted:
            raise InputError(f"{source} is in the format {format}, which has no columns")
        return source, documents.read(source, text, format)
    if format == "matrix-market" or (told == "matrix-market" and format in matrices.FORMATS):
        modes = format if format in matrices.FORMATS else None
        if not wanted and (matrix := matrices.read_matrix_market(source, text, modes)):
            return source, matrix
        format = "edgelist"
    if told == "matrix-market":  # its line of sizes is no edge
        text = re.sub(r"\A(\s*(?:%.*\n\s*)*)(\d+) \2 \d+ *(?=\n)", r"\1", text)
    if format is None and not wanted and _is_metis(text):
        raise InputError(f"{source} is in the METIS format: save it as an edge list")
    return source, _of_table(Table(source, text, _separator(format, text)), format, wanted)


def _is_metis(text: str) -> bool:
    """Return whether a line of sizes is followed by the neighbours of node 1, node 2 and so on."""
    sizes = re.match(r"(?:%.*\n)* *(\d{1,9})[ \t]+(\d{1,9})([ \t]+[01]{1,3}\b.*)?[ \t]*\n", text)
    if not sizes or not 0 <= text.count("\n", sizes.end()) + 1 - int(sizes[1]) <= _SPARE_LINES:
        return False
    rows = [line.split() for line in text[sizes.end() :].split("\n") if line[:1] != "%"]
    if sizes[3]:  # a code that says which weights stand among the neighbours
        is_ragged = len({len(row) for row in rows if row}) > 1
        if is_ragged and sum(map(len, rows)) >= 2 * int(sizes[2]):
            return not any(rows[int(sizes[1]) :])
    arcs = {(str(node), other) for node, row in enumerate(rows, 1) for other in row}
    return len(arcs) == 2 * int(sizes[2]) > 0 and all(arc[::-1] in arcs for arc in arcs)


def _separator(format: str | None, text: str) -> str | None:
    """Return the separator that a format prescribes, or None if it is to be found from the text."""
    if format == "sif" and "\t" in text:
        return "\t"
    if format == "konect" or (format == "sif" and " " in text):
        return " "
    return None


def _of_table(table: Table, format: str | None, wanted: list[str]) -> Listing:
    """Read a table as lists of neighbours, a matrix or an edge list."""
    is_open = format is None and not wanted
    if format in ("adjlist", "sif") or (is_open and neighbour_lists.is_adjacency_list(table)):
        return neighbour_lists.read(table, format or "adjlist")
    if format in matrices.FORMATS or (
        is_open and matrix_tables.is_matrix(table.source, [cells for _, cells in table.head])
    ):
        return matrix_tables.read(table, format)
    if format == "konect":
        return edge_lists.read_konect(table, wanted)
    return edge_lists.read(table, wanted, is_stated=format is not None)
