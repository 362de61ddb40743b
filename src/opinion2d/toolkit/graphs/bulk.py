"""A shortcut for the usual large edge list, several times faster than going row by row."""

import re
from collections.abc import Hashable
from itertools import islice
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from opinion2d.core.arrays import Floats, Ints
from opinion2d.toolkit.graphs.cells import Table
from opinion2d.toolkit.graphs.listing import Pairs, check_limit

_MOST_BYTES = 400_000_000  # of all ends, each padded to the same length
# Empty lines and comments, by whether names start with #.
_NO_EDGE = {
    False: re.compile(r"\n[ \t]*(?:(?:[#%]|//).*)?(?=\n|\Z)"),
    True: re.compile(r"\n[ \t]*(?:(?:#(?![^\s#])|%|//).*)?(?=\n|\Z)"),
}
# What a `Table` may read otherwise, in names with one to a line.
_NEEDS_CARE = re.compile(r"""["\t]|\n[\s,;'({]|[ ,;]\n|[ ,;|]\{|[ \d.+-]#|#[\s#]""")


def plain_edges(
    table: Table, line: int, places: tuple[int, int], weight: int | None
) -> tuple[list[Hashable], Pairs, Floats] | None:
    """Return the names, edges and weights from `line` on, or None unless every cell is plain.

    `places` are the columns of the ends, and `weight` that of the weights, if there is one.
    """
    *above, first = islice(table.lines(), line)
    if table.is_lined_up:
        return None
    start = sum(len(skipped) + 1 for skipped in above)
    text = _NO_EDGE[table.has_hashtags].sub("", table.text[start:])
    rows = text.count("\n") + 1
    ends = _padded_ends(table, text, rows, places)
    if ends is None or len(ends) != 2 * rows:
        return None
    numbers = _numbered(ends)
    check_limit(table.source, int(numbers.max()) // 2, "nodes")  # as in `listing.numbered`
    distinct = np.empty(numbers.max() + 1, ends.dtype)
    distinct[numbers] = ends
    listed = b"\n".join(distinct.tolist()).decode()
    names: list[Any] = listed.split("\n")
    if len(names) != len(distinct) or _NEEDS_CARE.search(f"\n{listed}\n"):
        return None
    if table.mark == " " and ("," in listed or ";" in listed):
        return None
    # Where spaces separate the cells, a line with more of them may have a name of two words.
    is_even = table.mark != " " or text.count(" ") == rows * first.count(" ")
    if not is_even and not all(map(str.isdecimal, names)):
        return None
    weights = np.empty(0) if weight is None else _weights(table, text, weight)
    if weights is None:
        return None
    return names, numbers.astype(np.int32).reshape(-1, 2), weights


def _weights(table: Table, text: str, place: int) -> Floats | None:
    """Return a column of numbers, or None if a cell is empty or holds something else."""
    mark = None if table.mark == " " else table.mark
    try:
        return np.loadtxt(
            table.lines(text), comments=None, delimiter=mark, quotechar='"', usecols=place, ndmin=1
        )
    except ValueError:
        return None


def _padded_ends(
    table: Table, text: str, rows: int, places: tuple[int, int]
) -> NDArray[Any] | None:
    """Return the ends of all edges in a row, as UTF-8 strings of one length, or None."""
    is_ascii, length = text.isascii(), 8
    while 2 * rows * length <= _MOST_BYTES:
        lines = table.lines(text)
        try:
            ends = np.loadtxt(
                lines if is_ascii else (line.encode().decode("latin-1") for line in lines),
                f"S{length}",
                comments=None,
                delimiter=None if table.mark == " " and is_ascii else table.mark,
                quotechar='"',
                usecols=places,
            ).ravel()
        except ValueError:
            return None
        if not ends.view(np.uint8)[length - 1 :: length].any():  # so no name was cut short
            return ends
        length *= 2
    return None


def _numbered(ends: NDArray[Any]) -> Ints:
    """Give equal names equal numbers. They are compared eight bytes at a time, as integers."""
    first, *further = ends.view(np.uint64).reshape(len(ends), -1).T
    numbers = pd.factorize(first, size_hint=1)[0]
    for part in further:
        if part.any():
            numbers *= len(ends)
            numbers += pd.factorize(part, size_hint=1)[0]
            numbers = pd.factorize(numbers, size_hint=1)[0]
    return numbers
