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
from opinion2d.toolkit.graphs import (
    documents,
    edge_lists,
    files,
    headers,
    matrices,
    objects,
    text_tables,
)
from opinion2d.toolkit.graphs.listing import Listing
from opinion2d.toolkit.graphs.named_graph import NamedGraph, simplified

Columns: TypeAlias = str | Iterable[str | int]

_TABLES = ("edgelist", "adjlist", *matrices.FORMATS, "konect", "sif")
FORMATS = (*_TABLES, "matrix-market", *documents.FORMATS, "xlsx")
_ALIASES = {"mtx": "matrix-market", "net": "pajek", "paj": "pajek", "node-link": "json"}
_KONECT = re.compile(r"\s*[%#]\s*(sym|asym|bip)[ \t]+\w+")  # as in "% sym unweighted"
# Lines near the top of a file that show it to be no table, and what the user can do.
_SIGNS = {
    r"\s*<([?!]|html|graphml|gexf)": "XML or a web page: add --format graphml or --format gexf",
    r'\s*(\{\s*"|\[\s*[\[{])': "JSON: add --format json",
    r".*\bgraph\s*\[": "GML: add --format gml",
    r"\*vertices": "a Pajek file: add --format pajek",
    r"%+ ?MatrixMarket": "a Matrix Market file: add --format matrix-market",
    r"version https://git-lfs": "only a pointer of Git LFS: download the data file itself",
    r"(strict )?(di)?graph\b.*\{(?![}'])": "in the DOT format: save it as GraphML",
    r"dl[\s,]+n\w?\s*=|p (edge|col|sp) \d|LEDA\.GRAPH|nodedef>|\d+,\d+,[ud],": (
        "in the DL, DIMACS, LEDA, GDF or LG format: save it as GraphML or an edge list"
    ),
    r"\S+ \d+\n\S+ \{": "a multiline adjacency list: save it as an edge list",
}


def read_graph(
    source: object, format: str | None = None, columns: Columns | None = None
) -> "nx.Graph[Any]":
    """Return the graph that a run would use, with its nodes in the order of the run.

    Args:
        source: a file, a networkx graph, a matrix, a DataFrame, a list of edges or a dict of
            neighbours.
        format: one from docs/graphs.md. By default, it is what the file's ending names, and
            else an edge list.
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
    if not isinstance(source, str | os.PathLike):
        return simplified("the graph", objects.read("the graph", source, format, wanted))
    file = files.read(Path(source).expanduser())
    if format == "xlsx":
        file, format = file._replace(ending="xlsx"), None
    return simplified(file.source, _of_file(file, format, wanted))


def _of_file(file: files.File, format: str | None, wanted: list[str]) -> Listing:
    """Read a file in the format that the user or else its ending names."""
    source, text = file.source, text_tables.text_of(file, "edges")
    by_ending = _ALIASES.get(file.ending, file.ending)
    if by_ending in ("tgf", "lgl", "metis") and not format:
        raise InputError(f"{source} is in the {by_ending.upper()} format: save it as GraphML")
    if by_ending in ("matrix-market", "adjlist", "sif", *documents.FORMATS):
        format = format or by_ending
    if wanted and format in ("adjlist", "sif", "matrix-market", *matrices.FORMATS):
        raise InputError(f"columns are for an edge list, not for the format {format}")
    if format == "matrix-market" or (by_ending == "matrix-market" and format in matrices.FORMATS):
        return matrices.read_matrix_market(source, text, format)
    if format and format in documents.FORMATS:
        return documents.read(source, text, format, wanted)

    for sign, kind in _SIGNS.items():
        if re.search(f"(?im)^(?:{sign})", text[:3000]):
            raise InputError(f"{source} is {kind}")
    konect = _KONECT.match(text)
    if format == "konect" or (konect and not format):
        table = text_tables.read(source, text, " ")
        return edge_lists.read_konect(table, konect[1] if konect else "sym", wanted)
    if format in ("adjlist", "sif"):
        separator = "" if format == "adjlist" else "\t" if "\t" in text else " "
        return edge_lists.read_neighbours(source, text_tables.rows(source, text, separator), format)
    return _of_table(source, text, format, wanted)


def _of_table(source: str, text: str, format: str | None, wanted: list[str]) -> Listing:
    """Read a matrix or an edge list."""
    whole = text_tables.read(source, text)
    table = headers.split_header(whole, [name for name in wanted if not name.isdecimal()])
    is_open = not format and not wanted
    if (is_open or format in matrices.FORMATS) and (matrix := matrices.read(table, format)):
        return matrix
    if is_open and edge_lists.may_be_neighbours(table):
        raise InputError(
            f"{source}: its rows may be edges, or the neighbours of one node after another. Add "
            "--format edgelist, or start each row with its node and add --format adjlist"
        )
    # A header that is one short may lack any title, unless R wrote it above quoted row numbers.
    is_short = table.header[:1] == [""] and whole.cells[len(whole) - len(table) - 1, 0]
    if is_short and len(table) and not (table.counts_rows(0) and '\n"1"' in text):
        table = replace(table, header=[])
    return edge_lists.read(table, wanted, format is not None)
