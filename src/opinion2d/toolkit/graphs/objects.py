"""Graphs that are given from Python. Their nodes keep their values as names."""

from collections.abc import Collection, Hashable, Iterator, Mapping, Set
from dataclasses import replace
from itertools import chain, islice
from typing import Any

import networkx as nx
import numpy as np
import pandas as pd
from networkx.classes.reportviews import OutEdgeDataView
from scipy.sparse import coo_array, issparse

from opinion2d.errors import InputError
from opinion2d.settings.inputs import shown
from opinion2d.toolkit.graphs import edge_lists, matrices, tables
from opinion2d.toolkit.graphs.files import LIMITS, check_limit
from opinion2d.toolkit.graphs.listing import Listing, weighed, weight_in
from opinion2d.toolkit.graphs.tables import Table

_NEIGHBOURS = "For lists of neighbours, give a dict, as in dict(enumerate(rows))"


def read(source: str, given: Any, format: str | None, wanted: list[str]) -> Listing:
    """List the edges of a networkx graph, a dict, a matrix, a DataFrame or a list of edges."""
    if format not in (None, "edgelist", *matrices.FORMATS):
        raise InputError(f"format = {format}: it is for files; use edgelist, matrix or two-mode")
    is_sparse: bool = issparse(given)
    if wanted and (format in matrices.FORMATS or is_sparse):
        raise InputError("columns are for an edge list, not for a matrix")
    if (is_sparse or isinstance(given, np.ndarray)) and given.ndim != 2:
        raise InputError(f"{source} has the shape {given.shape}: it needs rows and columns")
    if is_sparse and format != "edgelist":
        return matrices.of_matrix(source, coo_array(given), format or "matrix", [], [], False)
    if isinstance(given, nx.Graph | Mapping) and not isinstance(given, Set):  # graph.edges is both
        if format:
            raise InputError(f"{source} is no table, so it has no format")
        if isinstance(given, nx.Graph):
            return _of_networkx(source, given, wanted)
        listing = _of_networkx(source, _of_neighbours(source, given), wanted)
        return replace(listing, format="adjlist", directed=False, is_mirrored=True)

    if isinstance(given, pd.DataFrame | np.ndarray):
        table = _of_frame(source, pd.DataFrame(given), format == "edgelist" or bool(wanted))
    elif isinstance(given, list | tuple | Set | Iterator | OutEdgeDataView):
        table = _of_rows(source, list(islice(given, LIMITS["rows"] + 1)))
    else:
        raise InputError(
            f"graph: the type {type(given).__name__} is none of a file, a networkx graph, a "
            "matrix, a list, a dict or a pandas DataFrame. Convert it, as with to_pandas()"
        )
    is_open = not format and not wanted
    if (is_open or format in matrices.FORMATS) and (matrix := matrices.read(table, format)):
        return matrix
    usual = max(table.widths.min(initial=3), 2)  # two nodes, and perhaps a weight
    is_bare = is_open and not table.header
    if is_bare and (edge_lists.is_too_long(table, usual) or edge_lists.may_be_neighbours(table)):
        raise InputError(
            f"{source}: its rows may not be edges. {_NEIGHBOURS}; for an edge in each column, "
            "transpose it; for an edge in each row, name the ends, as in columns=(1, 2)"
        )
    return edge_lists.read(table, wanted, format is not None)


def _of_networkx(source: str, graph: "nx.Graph[Any]", wanted: list[str]) -> Listing:
    """List the edges of a networkx graph, and the attributes of its nodes."""
    if [name.casefold() for name in wanted] not in ([], ["source", "target"]):
        raise InputError(f"{source} is no table: its only columns are source,target")
    check_limit(source, len(graph), "nodes")
    place = {node: n for n, node in enumerate(graph)}
    places = map(place.__getitem__, chain.from_iterable(graph.edges()))
    pairs = np.fromiter(places, np.int32).reshape(-1, 2)
    attributes: dict[str, dict[Hashable, object]] = {}
    for node, values in graph.nodes(data=True):
        for title, value in {**graph.graph.get("node_default", {}), **values}.items():
            attributes.setdefault(str(title), {})[node] = value
    listing = Listing(list(place), pairs, "networkx", graph.is_directed(), attributes=attributes)
    weights = [weight_in(values) if values else 1 for _, _, values in graph.edges(data=True)]
    return weighed(source, listing, weights, None if wanted else "source,target")


def _of_neighbours(source: str, given: Mapping[Any, Any]) -> "nx.Graph[Any]":
    """Return a graph with an arc from each key to each of its neighbours."""
    graph: nx.DiGraph[Any] = nx.DiGraph()
    graph.add_nodes_from(given)
    for node, others in given.items():
        if not isinstance(others, Collection) or isinstance(others, str):
            raise InputError(f"{source}: the neighbours of {shown(node)} must be a list")
        for other in others:
            weight = weight_in(others[other]) if isinstance(others, Mapping) else 1
            graph.add_edge(node, _cell(other), weight=weight)
    if given and all(isinstance(key, str) and not graph.in_degree(key) for key in given):
        raise InputError(
            f"{source}: its keys may be the titles of columns, or nodes. Give "
            "pandas.DataFrame(the dict) for columns, or a key to every node"
        )
    return graph


def _of_rows(source: str, rows: list[Any]) -> Table:
    if rows and all(isinstance(row, Mapping) for row in rows):
        return _of_frame(source, pd.DataFrame(rows, dtype=object), True)
    for row in rows:
        if not isinstance(row, tuple | list | set | frozenset | np.ndarray) or len(row) < 2:
            raise InputError(f"{source}: {shown(row)} is no edge. {_NEIGHBOURS}")
    return tables.of_rows(source, ([*map(_cell, row)] for row in rows))


def _of_frame(source: str, frame: pd.DataFrame, lists_edges: bool) -> Table:
    """Return the table that a file of a DataFrame would hold, but without mere row numbers."""
    if frame.empty:
        raise InputError(f"{source} has no edges")
    check_limit(source, len(frame), "rows")
    has_header = not frame.columns.equals(pd.RangeIndex(frame.shape[1]))
    is_mirrored = has_header and len(frame) == frame.shape[1] and {*frame.index} == {*frame}
    if frame.index.nlevels > 1 and not is_mirrored:  # as from groupby on the two ends
        frame, has_header = frame.reset_index(allow_duplicates=True), True
    header, cells = list(frame) if has_header else [], frame.to_numpy(object)
    has_sides = not lists_edges and (is_mirrored or frame.index.dtype.kind not in "iu")
    if frame.index.name is not None or has_sides:
        header = [frame.index.name or "", *frame]
        cells = np.column_stack([frame.index.to_numpy(object), cells])
    cells = np.fromiter(map(_cell, cells.flat), object).reshape(cells.shape)
    return Table(source, cells, np.arange(len(cells)) + 1, list(map(_cell, header)))


def _cell(value: Any) -> Any:
    """Return a value that can stand in a table. Weights make an array all floats, so 1.0 is 1."""
    if type(value) in (int, str):
        return value
    value = value.item() if isinstance(value, np.generic) else value
    if value is None or value is pd.NA or (isinstance(value, float) and np.isnan(value)):
        return ""
    if isinstance(value, float | bool) and float(value).is_integer():
        return int(value)
    if isinstance(value, Mapping):  # the attributes of an edge, as networkx would write them
        return f"{{'weight': {weight_in(value)}}}"
    if isinstance(value, list):
        return tuple(map(_cell, value))
    if not isinstance(value, Hashable):
        raise InputError(f"the graph: {shown(value)} cannot be the name of a node")
    return value
