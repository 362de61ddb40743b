"""Adjacency matrices, and two-mode matrices, whose rows and columns are different nodes."""

import io
import re
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
import scipy.io
from scipy.sparse import coo_array

from opinion2d.core.arrays import Floats
from opinion2d.errors import InputError
from opinion2d.toolkit.graphs import headers
from opinion2d.toolkit.graphs.files import check_limit, library_errors
from opinion2d.toolkit.graphs.listing import Listing, weighed, weight_in
from opinion2d.toolkit.graphs.tables import Table

FORMATS = ("matrix", "two-mode")
# Some copies of public .mtx files have a % before their three sizes, just above a pair of nodes.
_COMMENTED_SIZES = re.compile(r"(?m)^% ?(?=\d+ \d+ \d+ *\n\d+ \d+ *$)")


def read_matrix_market(source: str, text: str, format: str) -> Listing:
    """Read a .mtx file. Unless `format` is one of `FORMATS`, it is two-mode if not square."""
    content = _COMMENTED_SIZES.sub("", text).encode() + b"\n"
    with library_errors(source, "matrix-market"):
        rows, columns, entries, layout, *_ = scipy.io.mminfo(io.BytesIO(content))
        check_limit(source, max(rows, columns), "nodes")
        check_limit(source, entries, "rows" if layout == "coordinate" else "cells")
        matrix = coo_array(scipy.io.mmread(io.BytesIO(content)))
    if format not in FORMATS:
        format = "matrix" if rows == columns else "two-mode"
    return replace(of_matrix(source, matrix, format, [], [], True), format="matrix-market")


def of_matrix(
    source: str, matrix: Any, format: str, sides: list[Any], labels: list[Any], is_file: bool
) -> Listing:
    """Return an edge for each entry that is not 0. `sides` name the rows, `labels` the columns."""
    height, width = matrix.shape
    check_limit(source, max(height, width), "nodes")
    if len(set(sides)) < len(sides) or len(set(labels)) < len(labels):
        raise InputError(f"{source}: two rows, or two columns, have the same label")
    numbers = [str(n + 1) if is_file else n for n in range(max(height, width))]
    if format == "two-mode":
        sides, labels = sides or numbers[:height], labels or numbers[:width]
        if not set(sides).isdisjoint(labels):
            sides, labels = [f"row {n}" for n in sides], [f"column {n}" for n in labels]
    else:
        sides, labels = sides or labels or numbers, labels or sides or numbers
        if height != width or set(sides) != set(labels):
            raise InputError(
                f"{source} has {height} rows and {width} columns. An adjacency matrix is square, "
                "with the same labels on both. For different nodes, use --format two-mode"
            )
    place = {name: n for n, name in enumerate(dict.fromkeys([*sides, *labels]))}
    is_edge = (matrix.data != 0) & (matrix.data == matrix.data)  # NaN is no edge
    columns = np.array([place[label] for label in labels], np.int32)[matrix.col[is_edge]]
    pairs = np.column_stack([matrix.row[is_edge], columns])
    listing = Listing(list(place), pairs, format, is_mirrored=True)
    return weighed(source, listing, matrix.data[is_edge].real, "")


def read(table: Table, format: str | None) -> Listing | None:
    """Read a table as a matrix. Without a `format`, return None if it does not look like one."""
    if not len(table) or (not format and (table.width < 3 or headers.named_ends(table.header))):
        return None
    if table.is_file and not table.header:  # it has a header if its labels are numbers
        corner, *first = table.row(0)
        is_corner = _has_words([corner]) and not _has_words(table.cells[1:200, 0])
        if is_corner or (not corner and len(set(first)) == len(first)):
            table = table.below_header(0)
    labels, column = table.header[1:], table.cells[:, 0]
    is_mirrored = len(labels) == len(table) and set(labels) == set(column)
    has_sides = is_mirrored or table.header[:1] == [""] or _has_words(column[:200])
    if not format and not is_mirrored and not _is_plain_matrix(table, has_sides):
        return None

    left = int(has_sides)
    entries = _entries(table.cells[:, left : table.width])
    is_faulty = np.isnan(entries).any(axis=1)
    # Blanks may stand for 0. But where zeros are written, a short row has lost cells.
    if not table.header or "0" in table.cells[:, left:]:
        is_faulty |= table.widths != table.width
    if is_faulty.any() or 0 < len(table.header) < table.width:
        raise table.refusal(is_faulty.argmax(), f"a matrix needs {entries.shape[1]} numbers")
    top_may_be_labels = not table.header and _may_be_labels(entries[0])
    if table.is_file and (top_may_be_labels or (not has_sides and _may_be_labels(entries[:, 0]))):
        raise InputError(
            f"{table.source}: its first row or column may hold labels or entries. Give labels to "
            "both its rows and its columns, and leave the first cell empty"
        )
    sides, labels = list(column) if has_sides else [], table.header[left:]
    matrix = coo_array(entries)
    return of_matrix(table.source, matrix, format or "matrix", sides, labels, table.is_file)


def _is_plain_matrix(table: Table, has_sides: bool) -> bool:
    """Return whether a table is a square of 0 and 1. Refuse any other that may be a matrix."""
    entries = _entries(table.cells[: table.width + 200, int(has_sides) : table.width])
    if len(entries) < 2 or np.isnan(entries).any():
        return False
    is_square, is_binary = len(table) == entries.shape[1], np.isin(entries, (0, 1)).all()
    may_be_binary = np.isin(entries[1:, 1:], (0, 1)).all() and table.width > 3  # beside labels
    is_large_square = is_square and len(table) > 3
    # Weighted arrays are common in Python, and have no labels that could pass for entries.
    is_array = is_large_square and not table.is_file and (entries == entries.T).all()
    if ((is_square and is_binary) or is_array) and not (has_sides and table.header):
        return True
    is_ragged = not table.header and table.widths.min() < table.width
    is_sparse = len(table) > 2 and (entries[:, 1:3] == 0).mean(axis=0).min() > 0.4
    has_named_rows = _has_words(table.cells[:200, 0]) and table.is_distinct(0)
    is_like_matrix = is_sparse or is_large_square or has_named_rows or may_be_binary
    if is_binary or (is_like_matrix and not is_ragged):
        raise InputError(
            f"{table.source} may be a matrix or a list. Add --format matrix if its rows and "
            "columns are the same nodes, --format two-mode if they differ, or else --format "
            "edgelist or --format adjlist"
        )
    return False


def _entries(cells: Any) -> Floats:
    """Return cells as numbers, with 0 for a blank and NaN for a word."""
    places, found = pd.factorize(np.ravel(np.asarray(cells, object)))
    numbers = [0 if cell in ("", "NA") else weight_in(cell) for cell in found]
    return np.array(numbers, float)[places].reshape(np.shape(cells))


def _has_words(cells: Any) -> bool:
    return bool(np.isnan(_entries(cells)).any())


def _may_be_labels(entries: Floats) -> bool:
    """Return whether a row or a column holds whole numbers that all differ."""
    return len(set(entries)) == len(entries) > 3 and bool((entries % 1 == 0).all())
