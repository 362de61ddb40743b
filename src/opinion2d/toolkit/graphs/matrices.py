"""Adjacency matrices, and two-mode matrices, whose rows and columns are different nodes."""

import io
import re
from collections import Counter
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
import scipy.io
from scipy.sparse import coo_array

from opinion2d.core.arrays import Floats
from opinion2d.errors import InputError
from opinion2d.settings.inputs import shown
from opinion2d.toolkit.graphs import headers
from opinion2d.toolkit.graphs.files import check_limit
from opinion2d.toolkit.graphs.listing import Listing, weighed, weight_in
from opinion2d.toolkit.graphs.tables import TOP_ROWS, Table

FORMATS = ("matrix", "two-mode")
_MARKS = {"": 0, "-": 0, ".": 0, "na": 0, "n/a": 0, "nan": 0, "x": 1}
_ROWS_COMPARED = 200


def read_matrix_market(source: str, text: str, format: str) -> Listing:
    """Read a .mtx file. Unless `format` is one of `FORMATS`, it is two-mode if not square."""
    # Some collections start the file with one % in place of two, or comment out its sizes.
    text = re.sub(r"(?i)\A\s*%+ ?MatrixMarket", "%%MatrixMarket", text)
    text = re.sub(r"\A((?:%.*\n)+)% ?(\d+ \d+ \d+) *\n(?!%|\2)", r"\1\2\n", text)
    content = text.encode() + b"\n"
    try:
        rows, columns, entries, layout, *_ = scipy.io.mminfo(io.BytesIO(content))
        check_limit(source, max(rows, columns), "nodes")
        check_limit(source, entries, "rows" if layout == "coordinate" else "cells")
        matrix = coo_array(scipy.io.mmread(io.BytesIO(content)))
    except InputError:
        raise
    except (ValueError, OverflowError) as error:
        raise InputError(
            f"{source} cannot be read as Matrix Market: {shown(error)}. If it lists edges, "
            "put % before its line of sizes, and add --format edgelist"
        ) from None
    if format not in FORMATS:
        format = "matrix" if rows == columns else "two-mode"
    return replace(of_matrix(source, matrix, format, [], [], True), format="matrix-market")


def of_matrix(
    source: str, matrix: Any, format: str, sides: list[Any], labels: list[Any], is_file: bool
) -> Listing:
    """Return an edge for each entry that is not 0. `sides` name the rows, `labels` the columns."""
    height, width = matrix.shape
    check_limit(source, max(height, width), "nodes")
    for names in (sides, labels):
        if len({*names}) < len(names):
            twice = Counter(names).most_common(1)[0][0]
            raise InputError(f"{source}: two rows or columns are called {shown(twice)}")
    numbers = [str(n + 1) if is_file else n for n in range(max(height, width))]
    if format == "two-mode":
        sides, labels = sides or numbers[:height], labels or numbers[:width]
        if not {*sides}.isdisjoint(labels):
            sides, labels = [f"row {n}" for n in sides], [f"column {n}" for n in labels]
    elif {*sides}.isdisjoint(labels):
        if height != width:
            raise InputError(
                f"{source} has {height} rows and {width} columns, but an adjacency matrix is "
                "square. If rows and columns are different nodes, use --format two-mode"
            )
        sides = labels = sides or labels or numbers
    place = {name: n for n, name in enumerate(dict.fromkeys([*sides, *labels]))}
    is_edge = (matrix.data != 0) & (matrix.data == matrix.data)  # NaN is no edge
    columns = np.array([place[label] for label in labels], np.int32)[matrix.col[is_edge]]
    pairs = np.column_stack([matrix.row[is_edge], columns])
    listing = Listing(list(place), pairs, format, is_mirrored=True)
    return weighed(source, listing, matrix.data[is_edge].real, "")


def read(table: Table, format: str | None) -> Listing | None:
    """Read a table as a matrix. Without a `format`, return None if it shows no sign of one."""
    if not format:  # a table that is far longer than wide is judged by its top
        top = table.rows(slice(_ROWS_COMPARED + table.cells.shape[1]))
        format = _format_of(*_parts(top)) if len(table) > 1 and table.cells.shape[1] > 2 else None
    if not format or not len(table):
        return None
    body, entries, sides, labels = _parts(table)
    if np.isnan(entries).any():
        raise body.refusal(np.isnan(entries).any(axis=1).argmax(), "not all its cells are numbers")
    lengths, places = body.widths - bool(sides), np.arange(len(body))
    is_triangle = (lengths == places + 1).all() or (sides and (lengths == places).all())
    # Where zeros are written, a row of another length has lost or gained cells.
    width = len(labels) or entries.shape[1]
    must_be_full = "0" in body.cells[:, 1:] and (not is_triangle or entries.diagonal().any())
    is_faulty = lengths != width if must_be_full else lengths > width
    if is_faulty.any():
        raise body.refusal(is_faulty.argmax(), f"it needs {width} numbers")
    return of_matrix(table.source, coo_array(entries), format, sides, labels, table.is_file)


def _entries(cells: Any) -> Floats:
    """Return cells as numbers, with NaN for one that cannot be part of a matrix."""
    places, found = pd.factorize(np.ravel(np.asarray(cells, object)))
    numbers = [_MARKS.get(str(cell).casefold(), weight_in(cell)) for cell in found]
    return np.array(numbers, float)[places].reshape(np.shape(cells))


def _has_words(cells: Any) -> bool:
    return bool(np.isnan(_entries(cells)).any())


def _is_counting(cells: list[str]) -> bool:
    return len(cells) > 2 and any(cells == [str(k + n) for n in range(len(cells))] for k in (0, 1))


def _has_corner(table: Table) -> bool:
    """Return whether the first cell stands between labels of rows and labels of columns."""
    first, column = table.row(0), list(table.cells[:, 0])
    is_mirrored = len(first) > 3 and first == column and {*table.cells.diagonal()[1:]} == {"0"}
    is_corner = not first[0] or (is_mirrored and (_has_words(first) or _is_counting(first)))
    return is_corner and len({*column}) == len(column)


def _parts(table: Table) -> tuple[Table, Floats, list[Any], list[Any]]:
    """Return the rows of a matrix, its entries, and any labels of its rows and of its columns."""
    if table.is_file:
        for _ in range(min(TOP_ROWS, len(table) - 2)):
            first, second = table.row(0), table.row(1)
            is_short = sum(map(bool, first)) == 1 or len(first) < len(second) - 1
            if is_short and (_has_words(first) or first == [str(len(second))]):
                table = table.rows(slice(1, None))  # a title, or the number of nodes
        table = table.without_margin()
        has_corner = _has_corner(table)
        first = table.row(0)
        is_spare = len(table) == len(first) + 1 == table.width + 1 and _is_counting(first)
        is_short = len(table) == len(first) + 1 == table.width and _is_counting(first)  # as in R
        if has_corner or is_spare or is_short or _has_words(first[1:]):
            table = table.below_header(0)
            table = replace(table, header=["", *first[1:]]) if has_corner else table
    is_spare = table.width == len(table) + 1 and table.is_distinct(0)
    is_spare = is_spare and (bool(table.header) or len(table) > 3)
    left = int(table.header[:1] == [""] or is_spare or _has_words(table.cells[:, 0]))
    sides, labels = list(table.cells[:, 0]) if left else [], table.header[left:]
    if len(sides) == len(labels) and all(map(_is_made_from, labels, sides)):
        labels = sides
    return table, _entries(table.cells[:, left : table.width]), sides, labels


def _format_of(table: Table, entries: Floats, sides: list[Any], labels: list[Any]) -> str | None:
    """Return the format of a table that can only be a matrix, and None if it cannot be one."""
    height, width = entries.shape
    is_word = np.isnan(entries)  # a few are faults in a matrix, which reading it will name
    if min(height, width) < 2 or is_word[:, 0].mean() > 1 / 3 or is_word.mean() > 1 / 4:
        return None
    if sides and {*sides} == {*labels} and len(sides) == len(labels):
        return "matrix"
    has_labels = bool(sides and labels)
    is_even = len({*table.widths}) == 1 or (np.diff(table.widths) == 1).all()
    if any(map(headers.named_ends, [table.header, *table.cells[:3]])) or len({*sides}) < len(sides):
        return None
    if not has_labels and (width < 3 or not is_even):
        return None
    is_binary = np.isin(entries, (0, 1)).all()
    if is_binary and has_labels and height != width and {*sides}.isdisjoint(labels):
        return "two-mode"
    is_square = height == width > 2
    is_graph = is_square and (not entries.diagonal().any() or (entries == entries.T).all())
    if is_graph and not has_labels and (is_binary or width > 3):
        return "matrix"
    is_sparse = width > 2 and (entries[:, :2] == 0).mean(axis=0).min() > 0.4
    is_named = _has_words(sides) and not any(map(headers.WEIGHT.fullmatch, map(str, labels)))
    if is_binary or is_graph or is_sparse or is_named or (is_square and width > 3):
        raise InputError(
            f"{table.source} may be a matrix or an edge list. Add --format matrix if its rows and "
            "columns are the same nodes, --format two-mode if they differ, or --format edgelist"
        )
    return None


def _is_made_from(label: Any, side: Any) -> bool:
    """Return whether R made a label from a side: X1 or V1 from 1, or Eve.Li from "Eve Li"."""
    made = re.sub(r"\W", ".", str(side))
    return label in (made, f"X{made}", f"V{made}")
