"""Where the rows of a graph's table start, and what the words of its header say."""

import re
from collections.abc import Sequence
from typing import Any

from opinion2d.toolkit.graphs.tables import TOP_ROWS, Table

# What is surely no word: a number, a date, a time, or the mark of a missing value.
FIGURES = re.compile(r"[+−-]?[.,]?\d[\d.,:/ TZ+-]*(e[+-]?\d+)?|NA|nan|true|false", re.I)
# The titles of columns that hold no nodes. A word may stand before some, as in edge_weight.
TIME = re.compile(r"t|year|day|(.*[\W_])?(date|time|timestamp)", re.I)
WEIGHT = re.compile(r"w|(.*[\W_])?(weight|value|count|freq|score|strength|rating|sign)s?", re.I)
INDEX = re.compile(r"|unnamed: \d+|index", re.I)

_PAIRS = (
    *(("source", "target"), ("source", "destination"), ("src", "dst"), ("from", "to")),
    *(("sender", "receiver"), ("ego", "alter"), ("head", "tail"), ("i", "j"), ("u", "v")),
)
_FILLER = re.compile(r"[\W_]|node|id|name")  # what may stand beside those, as in from_node_id
_NODE = re.compile(r"(node|vertex|id|name|user|person|friend|neighbou?r|v)s?[\W_]?[12ab]?", re.I)


def named_ends(header: Sequence[Any]) -> list[int]:
    """Return the columns of a pair such as source_id and target_id, or else []."""
    titles = [str(title).casefold() for title in header[:50]]
    for one, other in _PAIRS:
        for n, title in enumerate(titles):
            partner = title.replace(one, other, 1)
            if _FILLER.sub("", title) == one and partner in titles:
                return [n, titles.index(partner)]
    return []


def split_header(table: Table, wanted: Sequence[str] = ()) -> Table:
    """Return the rows below any titles and the header. `wanted` are titles that the user gave."""
    for n in range(min(len(table), TOP_ROWS)):
        row = table.row(n)
        titles = {cell.casefold() for cell in row}
        for names in (wanted, ("source", "target"), ("from", "to")):
            if names and titles.issuperset(map(str.casefold, names)):
                return table.below_header(n)
        if sum(map(bool, row)) < 2:  # a title
            continue
        if _is_header(table, n):
            is_below_edge = n > 0 and table.widths[n - 1] == len(row) and not named_ends(row)
            return table if is_below_edge else table.below_header(n)
        if all(map(FIGURES.fullmatch, row[:2])) or _recurs(table, n):
            break
    return table


def _is_header(table: Table, n: int) -> bool:
    """Return whether a row stands above an index, has words above numbers, or has usual words."""
    row = table.row(n)[:50]
    columns = [list(filter(None, column)) for column in table.cells[n + 1 : n + 200, :50].T]
    if not row[0]:  # pandas numbers the columns that have no title
        is_numbered = row[1:] == [str(k) for k in range(len(row) - 1)]
        return bool(columns[0]) and (is_numbered or not any(map(FIGURES.fullmatch, row)))
    above_figures = [
        cell
        for cell, column in zip(row, columns, strict=False)
        if cell and column and all(map(FIGURES.fullmatch, column))
    ]
    if above_figures and not any(map(FIGURES.fullmatch, above_figures[:2])):
        return True
    is_like_below = any(cell.startswith(row[0].rstrip("12")) for cell in columns[0][:1])  # v1, v3
    is_usual = named_ends(row) or (all(map(_NODE.fullmatch, row[:2])) and not is_like_below)
    return bool(is_usual) and not _recurs(table, n)


def _recurs(table: Table, n: int) -> bool:
    """Return whether one of the first two cells of a row stands in a different row below it."""
    below = table.cells[n + 1 :]
    words = [cell for cell in table.row(n)[:2] if cell and not FIGURES.fullmatch(cell)]
    return any((below[(below == word).any(axis=1)] != table.cells[n]).any() for word in words)
