"""Where the edges of a table start, and what the words of its header say."""

import re
from collections.abc import Sequence
from itertools import product
from typing import Any

from opinion2d.toolkit.graphs.tables import TOP_ROWS, Table

# What is surely no word: a number, a date, a time, or the mark of a missing value.
FIGURES = re.compile(r"[+−-]?[.,]?\d[\d.,:/ -]*(e[+-]?\d+|T[\d:.Z+-]+)?|NA|nan|true|false", re.I)
TIME = re.compile(r"t|ts|year|day|.*_at|(.*[\W_])?(date|time|datetime|timestamp)([\W_].*)?", re.I)
WEIGHT = re.compile(
    r"w|(.*[\W_])?(weight|value|count|freq|frequency|score|strength|rating|sign)s?", re.I
)
INDEX = re.compile(r"|#|unnamed: \d+|index|\.\.\.1|row(.?names?)?|(edge|row).?(id|no|number)", re.I)

# The usual names of the two ends, in the order of preference. A word for a node may stand beside
# each, and must stand beside the last three.
_ENDS = [
    *product(("source", "src"), ("target", "tgt", "dst", "destination", "dest")),
    *product(("origin",), ("destination", "dest")),
    *product(("sender",), ("receiver", "recipient")),
    *(("from", "to"), ("ego", "alter"), ("head", "tail"), ("i", "j"), ("u", "v")),
    *(("1", "2"), ("a", "b"), ("start", "end")),
]
_NODE = re.compile(r"node|vertex|id|name|label|user|person|agent|actor|friend|neighbou?r|protein")
_USUAL = re.compile(rf"({_NODE.pattern})s?([\W_]?(id|name))?|opinion|state", re.I)
_MOST_COLUMNS, _ROWS_COMPARED = 50, 200


def named_ends(header: Sequence[Any]) -> tuple[int, int] | None:
    """Return the columns of a pair such as source_id and target_id, but not date_from, date_to."""
    places: dict[tuple[str, ...], dict[str, int]] = {}  # by the words for a node, then by the end
    for n, title in enumerate(header[:_MOST_COLUMNS]):
        words = _words(str(title))
        ends = [word for word in words if not _NODE.fullmatch(word)]
        if len(ends) == 1:
            places.setdefault(tuple(filter(_NODE.fullmatch, words)), {}).setdefault(ends[0], n)
    for (one, other), (nouns, found) in product(_ENDS, places.items()):
        lacks_noun = (one, other) in _ENDS[-3:] and not nouns
        lists_neighbours = one == "1" and ("3" in found or min(found.values()) > 0)
        if one in found and other in found and not lacks_noun and not lists_neighbours:
            return found[one], found[other]
    return None


def _words(title: str) -> list[str]:
    """Split a title into words, the same for FromNodeId, from_node_id and "From node ID"."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", title).casefold()
    spaced = re.sub(r"(?<=\w)(node|id|name)\b", r" \1", spaced)
    return re.findall(r"[^\W\d_]+|\d+", spaced)


def is_usual(row: list[str]) -> bool:
    """Return whether a row has a usual pair, one like gene1 and gene2, or two usual words."""
    is_pair = any(title[2:] and title[-1] == "1" and f"{title[:-1]}2" in row for title in row)
    is_pair = is_pair or row[:2] in (["V1", "V2"], ["X1", "X2"])  # as R calls them
    usual = [
        title
        for title in row
        if _USUAL.fullmatch(title) or TIME.fullmatch(title) or WEIGHT.fullmatch(title)
    ]
    return bool(named_ends(row)) or is_pair or len(usual) > 1


def split_header(table: Table, wanted: Sequence[str] = ()) -> Table:
    """Return the rows below the titles and the header. `wanted` are titles that the user gave."""
    titles = 0
    for n in range(min(len(table), TOP_ROWS)):
        row = table.row(n)[:_MOST_COLUMNS]
        folded = {cell.casefold() for cell in row}
        for names in (wanted, ("source", "target"), ("from", "to")):
            if names and folded.issuperset(map(str.casefold, names)):
                return table.below_header(n)
        below = table.cells[n + 1 : n + _ROWS_COMPARED]
        columns = [[*filter(None, column)] for column in below.T[: len(row)]]
        is_wide = sum(map(bool, row)) > 1
        if is_wide and columns[0] and _is_from_pandas(row, columns[0]):
            return table.below_header(n)
        if (is_wide and all(map(FIGURES.fullmatch, row[:2]))) or recurs(table, n):
            break
        above_figures = [
            cell
            for cell, column in zip(row, columns, strict=True)
            if cell and column and all(map(FIGURES.fullmatch, column))
        ]
        stands_out = above_figures and not any(map(FIGURES.fullmatch, above_figures[:2]))
        if is_wide and (stands_out or is_usual(row)):
            return table.below_header(n)
        if is_wide and above_figures:
            break
        lacks_one_end = len(row) == 2 and above_figures
        if not is_wide and not lacks_one_end and titles == n < len(table) - 1:
            titles += 1
    return table.rows(slice(titles, None))


def recurs(table: Table, n: int) -> bool:
    """Return whether one of the first two words of a row stands in a different row below it."""
    words = [cell for cell in table.row(n)[:3] if cell and not FIGURES.fullmatch(cell)][:2]
    below = table.cells[n + 1 :]
    return any((below[(below == word).any(axis=1)] != table.cells[n]).any() for word in words)


def _is_from_pandas(row: list[str], first_column: list[str]) -> bool:
    """Return whether a row leaves an index without a title, or numbers columns of words."""
    titles = row if row[0] else row[1:]
    is_numbered = titles == [str(n) for n in range(len(titles))]
    if not row[0]:
        return is_numbered or not any(map(FIGURES.fullmatch, titles))
    return is_numbered and not any(map(FIGURES.fullmatch, first_column))
