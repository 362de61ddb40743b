"""Graphs that are given from Python. Their nodes keep their own values as names."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any, cast

import networkx as nx
import numpy as np
import pandas as pd
from scipy.sparse import coo_array, sparray, spmatrix

from opinion2d.errors import InputError
from opinion2d.settings.inputs import shown, warn
from opinion2d.toolkit.graphs import matrices
from opinion2d.toolkit.graphs.cells import HEAD_CELLS, HEAD_ROWS, Cells
from opinion2d.toolkit.graphs.ends import ends_of
from opinion2d.toolkit.graphs.listing import (
    LIMITS,
    Listing,
    check_limit,
    has_both_ways,
    numbered,
    one_way,
)
from opinion2d.toolkit.graphs.matrix_tables import is_matrix
from opinion2d.toolkit.graphs.weights import weighed, weighed_by_column, weight_in

SOURCE = "the graph"


def read(given: Any, format: str | None, wanted: list[str]) -> Listing:
    """List the edges of a networkx graph, a dict, a matrix, a DataFrame or a list of pairs."""
    is_sparse = isinstance(given, sparray | spmatrix)  # one kind of which is a dict
    if isinstance(given, dict) and not is_sparse and (wanted or _has_columns(given)):
        given = pd.DataFrame({name: pd.Series(column) for name, column in given.items()})
    if isinstance(given, np.ndarray) and given.dtype.names:
        given = pd.DataFrame(given)
    if (is_sparse or isinstance(given, np.ndarray)) and given.ndim != 2:
        raise InputError(f"{SOURCE} has the shape {given.shape}: it needs rows and columns")
    if isinstance(given, nx.Graph | dict) and not is_sparse:
        if format or wanted:
            raise InputError(f"{SOURCE} is no table, so it has no format and no columns")
        return _of_networkx(given) if isinstance(given, nx.Graph) else _of_neighbours(given)
    if format not in (None, "edgelist", *matrices.FORMATS):
        raise InputError(f"format = {format}: it is for files; use edgelist, matrix or two-mode")
    if is_sparse:
        if format == "edgelist" or wanted:
            raise InputError(f"{SOURCE} is a sparse matrix, not an edge list with columns")
        return matrices.of_matrix(SOURCE, coo_array(cast(Any, given)), format)
    if isinstance(given, pd.DataFrame):
        return _of_frame(given, format, wanted)
    if isinstance(given, np.ndarray):
        return _of_frame(pd.DataFrame(np.asarray(given)), format, wanted)
    if isinstance(given, Iterable) and not isinstance(given, bytes):
        return _of_rows(list(islice(given, LIMITS["rows"] + 1)), format, wanted)
    kinds = "a file, a networkx graph, a matrix, a DataFrame or a list of edges"
    raise InputError(f"graph = {shown(given)}: must be {kinds}")


def _has_columns(given: dict[Any, Any]) -> bool:
    return {"source", "target"} <= given.keys() or {"from", "to"} <= given.keys()


def _of_networkx(graph: "nx.Graph[Any]") -> Listing:
    check_limit(SOURCE, len(graph), "nodes")
    weighted = any("weight" in values for _, _, values in graph.edges(data=True))
    names, pairs = numbered(SOURCE, graph.edges(), graph)
    attributes: dict[str, dict[Hashable, object]] = {}
    for node, values in graph.nodes(data=True):
        for key, value in values.items():
            attributes.setdefault(str(key), {})[node] = value
    directed = graph.is_directed()
    listing = Listing(names, pairs, "networkx", directed, weighted, attributes=attributes)
    if not weighted:
        return listing
    return weighed(listing, [weight_in(values) for _, _, values in graph.edges(data=True)])


def _of_neighbours(neighbours: Mapping[Any, Any]) -> Listing:
    for node, others in neighbours.items():
        if isinstance(others, str) or not isinstance(others, Iterable):
            raise InputError(f"{SOURCE}: the neighbours of {shown(node)} must be a list")
    edges = ((node, _name(other)) for node, others in neighbours.items() for other in others)
    names, pairs = numbered(SOURCE, edges, neighbours)
    listing = Listing(names, pairs, "adjlist")
    if all(isinstance(others, Mapping) for others in neighbours.values()):
        values = (value for others in neighbours.values() for value in others.values())
        listing = weighed(listing, [weight_in(value) for value in values])
    return replace(listing, pairs=one_way(listing.pairs))


def _of_rows(rows: list[Any], format: str | None, wanted: list[str]) -> Listing:
    check_limit(SOURCE, len(rows), "rows")
    for row in rows:
        if isinstance(row, str | bytes) or not hasattr(row, "__len__") or len(row) < 2:
            raise InputError(f"{SOURCE}: {shown(row)}: an edge needs two nodes")
    if all(isinstance(row, Mapping) for row in rows):
        return _of_frame(pd.DataFrame(rows, dtype=object), format, wanted)
    return _of_frame(pd.DataFrame(map(tuple, rows), dtype=object), format, wanted)


def _of_frame(frame: pd.DataFrame, format: str | None, wanted: list[str]) -> Listing:
    """Read a DataFrame as a matrix or as an edge list, by the rules for tables in files."""
    if isinstance(frame.index, pd.MultiIndex):  # as from groupby on the two ends
        frame = frame.reset_index(allow_duplicates=True)
    if frame.empty:
        raise InputError(f"{SOURCE} has no edges")
    check_limit(SOURCE, len(frame), "rows")
    has_header = not frame.columns.equals(pd.RangeIndex(frame.shape[1]))
    is_open = not (format or wanted or has_header)
    if is_open and len(frame) == 2 and frame.shape[1] > 3 and not frame.isin([0, 1]).all(axis=None):
        advice = "Settle it by transposing it, or with columns=(1, 2) if each row is one"
        warn(SOURCE, f"took each of its columns for an edge. {advice}")
        frame = frame.T
    header = [str(name) for name in frame.columns] if has_header else []
    start = frame.head(min(HEAD_ROWS, HEAD_CELLS // frame.shape[1] + 2))
    rows = [[_text(value) for value in row] for row in start.itertuples(index=False)]

    # A numbered index that does not match the columns is only what is left of row numbers.
    is_mirrored = len(frame) == frame.shape[1] and {*frame.index} == {*frame.columns}
    has_sides = frame.index.dtype.kind not in "iu" or (has_header and is_mirrored)
    if format in matrices.FORMATS or (
        not format and not wanted and _is_matrix(start, header, rows, has_sides)
    ):
        if not has_sides and has_header and isinstance(frame.iat[0, 0], str):
            frame, has_sides = frame.set_index(frame.columns[0]), True
        try:
            matrix = coo_array(frame.to_numpy(np.float32, na_value=np.nan))
        except (ValueError, TypeError):
            raise InputError(f"{SOURCE}: a matrix must hold only numbers") from None
        sides = list(frame.index) if has_sides else None
        return matrices.of_matrix(SOURCE, matrix, format, sides, [*frame] if has_header else None)

    if frame.index.name is not None and (not wanted or frame.index.name in wanted):
        return _of_frame(frame.reset_index(allow_duplicates=True), "edgelist", wanted)
    if frame.shape[1] < 2:
        raise InputError(f"{SOURCE} has one column, but an edge needs two nodes")
    ends = ends_of(SOURCE, header, rows, wanted)
    both = frame.iloc[:, list(ends.places)]
    lacking = both.isna().any(axis=1)
    if lacking.any():
        raise InputError(f"{SOURCE}, row {shown(lacking.idxmax())}: an edge needs two nodes")
    names, pairs = numbered(SOURCE, _edges(both))
    listing = Listing(names, pairs, "edgelist", False, ends.weighted, ends.names, ends.advice)
    if ends.weight is not None:
        column = frame.iloc[:, ends.weight]
        weights = column if column.dtype.kind in "iuf" else column.map(weight_in)
        title = "weight" if isinstance(column.iloc[0], Mapping) else ends.weight_title
        listing = weighed_by_column(SOURCE, listing, weights.astype(float), title)
    return replace(listing, directed=has_both_ways(listing.pairs))


def _is_matrix(start: pd.DataFrame, header: Cells, rows: list[Cells], has_sides: bool) -> bool:
    if has_sides:
        rows = [[str(side), *row] for side, row in zip(start.index, rows, strict=True)]
    if header:
        rows = [["", *header] if has_sides else header, *rows]
    return is_matrix(SOURCE, rows)


def _edges(both: pd.DataFrame) -> Iterator[Any]:
    columns: Sequence[Any] = [both.iloc[:, 0], both.iloc[:, 1]]
    return zip(*(c if c.dtype.kind in "iu" else map(_name, c) for c in columns), strict=True)


def _name(value: Any) -> Hashable:
    """Return a node's name. Weights turn a whole array into floats, so 1.0 is the node 1."""
    value = value.item() if isinstance(value, np.generic) else value
    if isinstance(value, float) and value.is_integer():
        return int(value)
    if isinstance(value, list):
        return tuple(map(_name, value))
    if not isinstance(value, Hashable):
        raise InputError(f"{SOURCE}: {shown(value)} cannot be the name of a node")
    return value


def _text(value: Any) -> str:
    """Return a value as the cell that a file would have for it."""
    if isinstance(value, Mapping):  # the attributes of an edge, as networkx gives them
        return str(value.get("weight", ""))
    return "" if value is None or value is pd.NA else str(value).removesuffix(".0")
