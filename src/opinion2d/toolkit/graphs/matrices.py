"""Adjacency matrices, and two-mode matrices, whose rows and columns are different nodes."""

import io
import re
from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any, TypeAlias

import numpy as np
import scipy.io
from scipy.sparse import coo_array

from opinion2d.errors import InputError
from opinion2d.settings.inputs import shown, warn
from opinion2d.toolkit.graphs.listing import Listing, check_limit, one_way
from opinion2d.toolkit.graphs.weights import weighed

FORMATS = ("matrix", "two-mode")

Labels: TypeAlias = Sequence[Hashable] | None


def read_matrix_market(source: str, text: str, format: str | None = None) -> Listing | None:
    """Read a .mtx file. Return None if it breaks the format's rules but still lists edges."""
    # Some collections start the file with one % in place of two.
    content = re.sub(rb"(?i)\A\s*%+ ?MatrixMarket", b"%%MatrixMarket", text.encode()) + b"\n"
    try:
        rows, columns, entries, layout, *_ = scipy.io.mminfo(io.BytesIO(content))
        check_limit(source, max(rows, columns), "nodes")
        check_limit(source, entries if layout == "coordinate" else entries // 10, "rows")
        matrix = coo_array(scipy.io.mmread(io.BytesIO(content)))
    except InputError:
        raise
    except (ValueError, OverflowError) as error:
        if format or not re.match(rb"(?i).*coordinate", content):
            raise InputError(f"{source} cannot be read as Matrix Market: {shown(error)}") from None
        cause = f"it is faulty as Matrix Market ({shown(error)})"
        warn(source, f"read as an edge list, since {cause}. Settle it with --format edgelist")
        return None
    by_shape = "matrix" if rows == columns else "two-mode"
    listing = of_matrix(source, matrix, format or by_shape, start=1)
    return replace(listing, format="matrix-market")


def of_matrix(
    source: str,
    matrix: "coo_array[Any, Any]",
    format: str | None,
    sides: Labels = None,
    labels: Labels = None,
    start: int = 0,
) -> Listing:
    """Return an edge for each entry that is not 0.

    `sides` name the rows and `labels` the columns. Without them, nodes are numbered from `start`.
    """
    height, width = matrix.shape
    check_limit(source, max(height, width), "nodes")
    for names in (sides, labels):
        if names and len({*names}) < len(names):
            twice = Counter(names).most_common(1)[0][0]
            raise InputError(f"{source}: two rows or columns are called {shown(twice)}")
    is_edge = (matrix.data != 0) & (matrix.data == matrix.data)  # NaN is no edge
    pairs = np.column_stack([matrix.row[is_edge], matrix.col[is_edge]]).astype(np.int32)
    weights = matrix.data[is_edge].real
    weighted = bool((weights != 1).any())
    if sides and labels and height == width and all(map(_is_made_from, labels, sides)):
        labels = sides
    format = format or _format_of(source, matrix, sides, labels)

    numbers = [str(n + start) if start else n for n in range(max(height, width))]
    if format == "two-mode":
        sides, labels = sides or numbers[:height], labels or numbers[:width]
        if not {*sides}.isdisjoint(labels):
            sides, labels = [f"row {n}" for n in sides], [f"column {n}" for n in labels]
        pairs[:, 1] += height
        return weighed(Listing([*sides, *labels], pairs, format, weighted=weighted), weights)

    if not (sides and labels) or {*sides}.isdisjoint(labels):
        if height != width:
            raise InputError(
                f"{source} has {height} rows and {width} columns, but an adjacency matrix is "
                "square. If rows and columns are different nodes, use --format two-mode"
            )
        sides = labels = sides or labels or numbers
    place = {name: n for n, name in enumerate(dict.fromkeys([*sides, *labels]))}
    pairs[:, 1] = np.array([place[label] for label in labels], np.int32)[pairs[:, 1]]
    single = one_way(pairs)
    is_triangle = (pairs[:, 0] <= pairs[:, 1]).all() or (pairs[:, 0] >= pairs[:, 1]).all()
    directed = single is pairs and not is_triangle
    listing = weighed(Listing(list(place), pairs, format, directed, weighted), weights)
    return replace(listing, pairs=single)


def _format_of(source: str, matrix: "coo_array[Any, Any]", sides: Labels, labels: Labels) -> str:
    """Tell an adjacency matrix from a two-mode matrix, and warn if that is not clear."""
    is_square = matrix.shape[0] == matrix.shape[1]
    numbers = matrix.astype(np.float32)
    is_symmetric = is_square and not (numbers - numbers.T).count_nonzero()
    if sides and labels:
        shared = {*sides} & {*labels}
        if len(shared) == len(sides) == len(labels):
            return "matrix"
        is_clear = not shared and not is_symmetric
        format = "two-mode" if all(str(name).isdecimal() for name in shared) else "matrix"
    else:
        is_clear = is_symmetric or (is_square and not matrix.diagonal().any())
        format = "matrix" if is_square else "two-mode"
    if not is_clear:
        taken = "the same nodes" if format == "matrix" else "different nodes"
        advice = "Settle it with --format matrix or --format two-mode"
        lone = sorted({*sides} ^ {*labels}, key=str) if sides and labels else []
        why = f" ({shown(lone[0])} is not among both)" if lone else ""
        warn(source, f"took its rows and columns for {taken}{why}. {advice}")
    return format


def _is_made_from(label: Hashable, side: Hashable) -> bool:
    """Return whether R made a label from a side: X1 or V1 from 1, or Eve.Li from "Eve Li"."""
    forms = (str(label), re.sub(r"^[XV]", "", str(label)))
    plain = {re.sub(r"\W", ".", form.casefold()) for form in forms}
    return re.sub(r"\W", ".", str(side).casefold()) in plain
