"""Where the edges of a table start, and what the words of its header say."""

import re
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from opinion2d.toolkit.graphs.cells import Cells

MOST_ROWS_ABOVE = 12  # titles and a header
_MOST_WORDS = 50  # of a header that are looked at
_NUMBER = re.compile(r"[+-]?[.,]?\d[\d.,]*(e[+-]?\d+)?", re.IGNORECASE)

# The names of the two ends, in the order of preference. A word for a node may stand beside each.
_ENDS = [
    *map(" ".join, product(("source", "src"), ("target", "tgt", "dst", "destination", "dest"))),
    *("from to", "origin destination", "origin dest", "sender receiver", "sender recipient"),
    *("ego alter", "head tail", "i j", "u v"),
]
_ENDS_BESIDE_A_NODE = ["1 2", "a b", "start end"]
_NODE = re.compile(r"node|vertex|id|name|label|user|person|agent|actor|friend|neighbou?r|protein")
_HEADINGS = {*" ".join([*_ENDS, "start end first second left right col column"]).split()}

# What is surely no word: a number, a date, a time, or the mark of a missing value.
FIGURES = re.compile(r"[+-]?[\d.,:/ -]+(e[+-]?\d+|T[\d:.Z+-]+)?|NA|nan|true|false", re.I)
TIME = re.compile(r"t|ts|year|day|.*_at|(.*[\W_])?(date|time|datetime|timestamp)([\W_].*)?", re.I)
WEIGHT = re.compile(
    r"w|(.*[\W_])?(weight|value|count|freq|frequency|score|strength|rating|sign)s?", re.I
)
INDEX = re.compile(r"|#|unnamed: \d+|index|\.\.\.1|row(.?names?)?|(edge|row).?(id|no|number)", re.I)


class Top(NamedTuple):
    """What stands above the edges of a table."""

    rows: int  # above the first edge
    header: Cells  # empty if there is none


def is_number(cell: str) -> bool:
    """Return whether a cell holds a number and nothing else."""
    return bool(_NUMBER.fullmatch(cell))


def top_of(rows: list[Cells], wanted: Sequence[str] = (), unmarked_rows: int = 0) -> Top:
    """Find the titles and the header. `wanted` are the names of columns that the user gave."""
    top = Top(0, [])
    sure: list[Sequence[str]] = [("source", "target"), ("from", "to")]
    if wanted:
        sure.append(wanted)
    for n, cells in enumerate(rows[:MOST_ROWS_ABOVE]):
        below = [other for other in rows[n + 1 :] if other != cells]
        filled, folded = [cell for cell in cells if cell], {*map(str.casefold, cells)}
        is_edge = len(filled) > 1 and _is_edge(filled, below)
        if any({*map(str.casefold, names)} <= folded for names in sure):
            return Top(n + 1, cells)
        if not is_edge and has_usual_words(cells) and not _is_like_the_next(cells, below):
            return Top(n + 1, cells)
        if len(filled) > 1 and n >= unmarked_rows and _stands_out(cells, below, is_edge):
            top = Top(n + 1, cells)  # unless it is a title, and the header is still to come
        elif top.header or not below or is_edge:
            break
        elif len(filled) < max(2, min(map(len, below))) or n < unmarked_rows:
            top = Top(n + 1, [])
    return top


def _is_edge(cells: Cells, below: list[Cells]) -> bool:
    """Return whether a row starts with two numbers, or with a name that recurs below."""
    names = {*cells[:2]}
    return all(map(is_number, names)) or any(names.intersection(other[:3]) for other in below)


def has_usual_words(cells: Cells) -> bool:
    """Return whether a row has two words that are usual in headers, or a pair like gene1, gene2."""

    def is_usual(cell: str) -> bool:
        words = {*_words(cell)} - {*"ab0123"}
        is_heading = all(word in _HEADINGS or _NODE.fullmatch(word) for word in words)
        return bool((words and is_heading) or TIME.fullmatch(cell) or WEIGHT.fullmatch(cell))

    cells = cells[:_MOST_WORDS]
    stems = [cell[:-1] for cell in cells if len(cell) > 2 and cell[-1] in "12"]  # gene1, gene2
    return sum(map(is_usual, cells)) >= 2 or len({*stems}) < len(stems)


def _is_like_the_next(cells: Cells, below: list[Cells]) -> bool:
    """Return whether the next row has the same words: nodes too may be called user1 and user2."""
    return any(_words(cells[1])[0] in _words(cell) for row in below[:1] for cell in row[:2])


def _stands_out(cells: Cells, below: list[Cells], is_edge: bool) -> bool:
    """Return whether a row differs from those below it, as a header of unknown words does."""
    if not below:
        return False
    if not cells[0] and all(other[0] for other in below):
        return True  # an index column has no name
    if cells == [str(n) for n in range(len(cells))]:  # pandas numbers columns that have no names
        return not any(is_number(other[0]) for other in below)
    for n, cell in enumerate([] if is_edge else cells[:_MOST_WORDS]):
        column = [other[n] for other in below if len(other) > n and other[n]]
        if cell and column and not FIGURES.fullmatch(cell) and all(map(FIGURES.fullmatch, column)):
            return True
    return False


def named_ends(header: Cells) -> tuple[int, int] | None:
    """Return the columns of a pair such as source_id and target_id, but not date_from, date_to."""
    places: dict[tuple[str, ...], dict[str, int]] = {}  # by the words for a node, then by the end
    for n, cell in enumerate(header[:_MOST_WORDS]):
        words = _words(cell)
        ends = [word for word in words if not _NODE.fullmatch(word)]
        if len(ends) == 1:
            places.setdefault(tuple(filter(_NODE.fullmatch, words)), {}).setdefault(ends[0], n)
    for pair, (nouns, found) in product(_ENDS + _ENDS_BESIDE_A_NODE, places.items()):
        one, other = pair.split()
        is_series = one == "1" and (nouns == ("friend",) or "3" in found)  # of a node's neighbours
        if one in found and other in found and not is_series and (nouns or pair in _ENDS):
            return found[one], found[other]
    return None


def _words(cell: str) -> list[str]:
    """Split a title into words, the same for FromNodeId, from_node_id and "From node ID"."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", cell).casefold()
    spaced = re.sub(r"(?<=\w)(node|id|name)\b", r" \1", spaced)
    return re.findall(r"[^\W\d_]+|\d+", spaced) or [cell]
