"""Tables that hold a matrix, with or without labels around it."""

import math
from functools import lru_cache
from itertools import islice, pairwise, takewhile
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array

from opinion2d.core.arrays import Floats
from opinion2d.errors import InputError
from opinion2d.settings.inputs import shown, warn
from opinion2d.toolkit.graphs import headers
from opinion2d.toolkit.graphs.cells import Cells, Table
from opinion2d.toolkit.graphs.listing import Listing, check_limit
from opinion2d.toolkit.graphs.matrices import of_matrix

_WORDS = {"": 0, "-": 0, ".": 0, "na": 0, "n/a": 0, "nan": 0, "false": 0, "true": 1, "x": 1}
_WIDEST_EDGE_LIST = 30  # of numbers only
_SETTLE = "Settle it with --format matrix, --format two-mode or --format edgelist"


class Frame(NamedTuple):
    """What surrounds the numbers of a matrix in a table."""

    top: int  # rows
    left: int  # columns
    labels: Cells | None  # of the columns, and None if there are none


@lru_cache(maxsize=1000)
def _value(cell: str) -> float:
    """Return the number in a cell, or NaN if the cell cannot be part of a matrix."""
    try:
        return _WORDS[cell.lower()] if cell.lower() in _WORDS else float(cell.replace(",", "."))
    except ValueError:
        return np.nan


def _values(rows: list[Cells], width: int) -> Floats:
    return np.array([[*map(_value, row), *[0] * (width - len(row))] for row in rows])


def frame_of(rows: list[Cells]) -> Frame:
    """Find the titles, margins and labels around a matrix, from its first rows."""
    pairs = pairwise(rows[: headers.MOST_ROWS_ABOVE])
    titles = len([*takewhile(lambda pair: _is_title(*pair), pairs)])
    margin = min(next((n for n, cell in enumerate(row) if cell), 0) for row in rows[titles:])
    first, *body = (row[margin:] for row in rows[titles:])
    starts = [row[0] for row in body if row]
    may_be_labels = all(starts) and len({*starts}) == len(starts) > 1
    # The corner is blank; or missing, as R writes it; or 0, where only numbers can be saved.
    lacks_corner = bool(first[0]) and {*map(len, body)} == {len(first) + 1}
    is_mirrored = first[0] == "0" and _are_ids(starts) and first[1 : len(body) + 1] == starts
    is_binary = all({*row[1:]} <= {"0", "1"} for row in body)
    has_both = may_be_labels and (lacks_corner or not first[0] or (is_mirrored and is_binary))

    # Numbers are labels only if the rest is square, which the head of a wide table cannot show.
    spare = len(first) - len(body) - 1  # columns, beyond the number of rows
    is_wide = len(first) > _WIDEST_EDGE_LIST
    has_top = has_both or _has_words(first[1:]) or (_are_ids(first) and (spare == -1 or is_wide))
    has_top = has_top or (_has_words(first) and not _has_words(starts))
    has_left = has_both or _has_words(starts) or (has_top and may_be_labels and spare != -1)
    has_left = has_left or (_are_ids([first[0], *starts]) and (spare == 1 or is_wide))
    has_corner = has_left and not (has_both and lacks_corner)
    labels = first[1:] if has_corner else first
    return Frame(titles + int(has_top), margin + int(has_left), labels if has_top else None)


def _has_words(cells: Cells) -> bool:
    return any(math.isnan(_value(cell)) for cell in cells)


def _is_title(cells: Cells, following: Cells) -> bool:
    is_short = sum(map(bool, cells)) == 1 or len(cells) < len(following) - 1
    is_above_header = len(cells) < len(following) and _has_words(following[2:])
    is_count = cells == [str(len(following))] and len(following) > 2
    return is_count or (_has_words(cells) and (is_short or is_above_header))


def _are_ids(cells: Cells) -> bool:
    return len({*cells}) == len(cells) > 2 and all(map(str.isdecimal, cells))


def is_matrix(source: str, rows: list[Cells]) -> bool:
    """Return whether a table's first rows hold only numbers, and are no list of edges."""
    if len(rows) < 2:
        return False
    top, left, labels = frame_of(rows)
    body = [row[left:] for row in rows[top:]]
    width = max(map(len, [*body, labels or []]))
    sides = {row[left - 1] for row in rows[top:] if len(row) >= left > 0}
    is_mirrored = len(sides) > 1 and sides <= {*(labels or [])}
    named = headers.named_ends(rows[top - 1]) if labels else None
    if not any(body) or width < 2 or (named and not is_mirrored):
        return False
    values = _values(body, width)
    is_word = np.isnan(values)  # a few are faults in a matrix, which reading it will name
    if is_word[:, :2].mean(axis=0).max() > 0.3 or is_word.mean() > 0.25:
        return False
    is_wide = width > _WIDEST_EDGE_LIST and len({*map(len, body)}) == 1 and not is_word.any()
    if is_mirrored or (is_wide and (sides or not labels or _are_ids(labels))):
        return True
    if len(sides) not in (0, len(body)) or (width == 2 and not (sides and labels)):
        return False
    if np.isin(values[~is_word], (0, 1)).all():
        return True
    if any(headers.WEIGHT.fullmatch(cell) or headers.TIME.fullmatch(cell) for cell in labels or []):
        return False
    is_square = len(body) == width
    is_graph = is_square and (np.allclose(values, values.T, 1e-12) or not values.diagonal().any())
    if is_graph and width > 3:
        return True
    zeros = (values[:, :2] == 0).mean(axis=0)  # as ends, they would nearly all be the node 0
    is_sparse = zeros.min() > (0.1 if labels and _has_words([*sides]) else 0.4)
    if width > 2 and (is_graph or is_sparse):
        warn(source, f"took it for a matrix. {_SETTLE}")
        return True
    if (is_square and width > 3) or (sides and labels and width > 2 and _has_words([*sides])):
        warn(source, f"took it for an edge list, but it may be a matrix. {_SETTLE}")
    return False


def read(table: Table, format: str | None) -> Listing:
    """Read a table as a matrix, keeping only the entries that are not 0."""
    if not table.head:
        raise InputError(f"{table.source} has no edges")
    top, left, labels = frame_of([cells for _, cells in table.head])
    sides, found, entries, lengths, has_zeros, listed = [], [], [], [], False, 0
    for row in islice(table, top, None):
        cells = row[1][left:]
        values = np.fromiter(map(_value, cells), float, len(cells))
        if np.isnan(values).any():
            raise table.refusal(row, f"{shown(cells[np.isnan(values).argmax()])} is not a number")
        if labels and len(cells) > len(labels):
            raise table.refusal(row, f"more cells than the {len(labels)} columns of the header")
        sides.append(row[1][left - 1] if len(row[1]) >= left else "")
        found.append(np.flatnonzero(values).astype(np.int32))
        entries.append(values[found[-1]].astype(np.float32))
        lengths.append((row[0], len(cells)))
        has_zeros = has_zeros or "0" in cells
        check_limit(table.source, len(sides), "nodes")
        listed += len(found[-1])
        check_limit(table.source, listed // 2 - len(sides), "edges")
    if not listed:
        raise InputError(f"{table.source} has no edges")

    width = len(labels) if labels else max(length for _, length in lengths)
    if has_zeros:  # so a short row has lost cells, unless it ends at the diagonal
        for n, (line, length) in enumerate(lengths):
            if length not in (width, n, n + 1):
                raise InputError(f"{table.source}, line {line}: {length} numbers, not {width}")
    elif not labels:
        width = max(width, len(sides))
    places = np.repeat(np.arange(len(found), dtype=np.int32), [*map(len, found)])
    matrix = coo_array(
        (np.concatenate(entries), (places, np.concatenate(found))), (len(sides), width)
    )
    has_sides = left > 0 and all(sides)
    return of_matrix(table.source, matrix, format, sides if has_sides else None, labels, start=1)
