"""Where the edges of a table start, and what the words of its header say."""

import re
from collections.abc import Sequence
from itertools import permutations
from typing import NamedTuple

from opinion2d.reading.graphs.cells import Cells

MOST_ROWS_ABOVE = 12  # titles and a header
_MOST_WORDS = 50  # of a header that are looked at
_NUMBER = re.compile(r"[+-]?[.,]?\d[\d.,]*(e[+-]?\d+)?", re.IGNORECASE)

# The two ends, in the order of preference. After these come pairs that often mean something else.
_ENDS = [
    *[(first, second) for first in ("source", "src") for second in ("target", "tgt", "trg", "dst")],
    *[
        (first, second)
        for first in ("source", "src", "origin")
        for second in ("destination", "dest")
    ],
    *map(str.split, ("from to", "sender receiver", "sender recipient", "ego alter", "i j", "u v")),
    *map(str.split, ("head tail", "1 2", "a b")),
]
_LOOSE_ENDS = [("start", "end"), ("first", "second"), ("left", "right")]
_NODE_WORDS = set(
    "node nodes vertex id name label user person agent actor friend neighbor neighbour".split()  # noqa: SIM905
)
_HEADINGS = _NODE_WORDS.union(*_ENDS, *_LOOSE_ENDS, ["col", "column"])

# What is surely no word: a number, a date, a time, or the mark of a missing value.
FIGURES = re.compile(r"[+-]?[\d.,:/ -]+(e[+-]?\d+|T[\d:.Z+-]+)?|NA|nan|true|false", re.I)
TIME = re.compile(r"t|ts|year|day|(.*[\W_])?(date|time|datetime|timestamp)([\W_].*)?", re.I)
WEIGHT = re.compile(r"w|(.*[\W_])?(weight|value|count|score|strength|rating)s?", re.I)
INDEX = re.compile(r"|#|unnamed: \d+|index|row|row.?names?|(edge|row).?(id|no|number)", re.I)


class Top(NamedTuple):
    rows: int  # above the first edge
    header: Cells  # empty if there is none


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def top_of(rows: list[Cells], wanted: Sequence[str] = (), unmarked_rows: int = 0) -> Top:
    """`wanted` are the names of columns that the user gave."""
    top = Top(0, [])
    for n, cells in enumerate(rows[:MOST_ROWS_ABOVE]):
        below = [other for other in rows[n + 1 :] if other != cells]
        filled, folded = [cell for cell in cells if cell], {*map(str.casefold, cells)}
        sure = [("source", "target"), ("from", "to"), *([wanted] if wanted else [])]
        if any({*map(str.casefold, names)} <= folded for names in sure):
            return Top(n + 1, cells)
        if len(filled) > 1 and _is_usual_header(cells, below):
            return Top(n + 1, cells)
        if len(filled) > 1 and n >= unmarked_rows and _stands_out(cells, below):
            top = Top(n + 1, cells)  # unless it is a title, and the header is still to come
        elif top.header or not below or (len(filled) > 1 and _is_edge(filled, below)):
            break
        elif len(filled) < max(2, min(map(len, below))) or n < unmarked_rows:
            top = Top(n + 1, [])
    return top


def _is_edge(cells: Cells, below: list[Cells]) -> bool:
    """Its ends are numbers, or one of its names recurs."""
    names = {*cells[:2]}
    return all(map(is_number, names)) or any(names.intersection(other[:3]) for other in below)


def _is_usual_header(cells: Cells, below: list[Cells]) -> bool:
    """Unless the next row is like it: nodes too may be called user1 and user2."""
    if _is_edge([cell for cell in cells if cell], below):
        return False
    if below and [_words(cell)[0] for cell in cells[:2]] == [_words(c)[0] for c in below[0][:2]]:
        return False
    return has_usual_words(cells) or _has_numbered_twins(cells)


def has_usual_words(cells: Cells) -> bool:
    def is_usual(cell: str) -> bool:
        words = {*_words(cell)} - {*"ab0123"}
        return bool(TIME.fullmatch(cell) or WEIGHT.fullmatch(cell)) or set() < words <= _HEADINGS

    return sum(map(is_usual, cells[:_MOST_WORDS])) >= 2


def _has_numbered_twins(cells: Cells) -> bool:
    """As protein1 and protein2 are."""
    found = named_ends(cells)
    return bool(found and len(_words(cells[found[0][0]])) > 1)


def _stands_out(cells: Cells, below: list[Cells]) -> bool:
    """From the rows below it, as a header with unknown words does."""
    if not below:
        return False
    if not cells[0] and all(other[0] for other in below):
        return True  # an index column has no name
    if cells == [str(n) for n in range(len(cells))]:  # pandas numbers columns that have no names
        return not any(is_number(other[0]) for other in below)
    if _is_edge([cell for cell in cells if cell], below):
        return False
    for n, cell in enumerate(cells[:_MOST_WORDS]):
        column = [other[n] for other in below if len(other) > n and other[n]]
        if cell and column and not FIGURES.fullmatch(cell) and all(map(FIGURES.fullmatch, column)):
            return True
    return False


def named_ends(header: Cells) -> tuple[tuple[int, int], bool] | None:
    """Two columns whose names differ as those of two ends do, and whether that is beyond doubt.

    It is for source_id and target_id, but not for date_from and date_to.
    """
    words = [_words(cell) for cell in header[:_MOST_WORDS]]
    differences: dict[tuple[str, ...], list[tuple[tuple[int, int], bool]]] = {}
    for (i, one), (j, other) in permutations(enumerate(words), 2):
        differing = [(a, b) for a, b in zip(one, other, strict=False) if a != b]
        if len(one) == len(other) and len(differing) == 1:
            stem = {*one} - {*differing[0]}
            is_sure = stem <= _NODE_WORDS and bool(stem or differing[0][0] not in "1a")
            differences.setdefault(differing[0], []).append(((i, j), is_sure))
    found = [option for pair in _ENDS for option in differences.get(tuple(pair), [])]
    found += [(ends, False) for pair in _LOOSE_ENDS for ends, _ in differences.get(pair, [])]
    return max(found, key=lambda option: option[1], default=None)


def _words(cell: str) -> list[str]:
    """FromNodeId, from_node_id and "From node ID" have the same."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", cell).casefold()
    spaced = re.sub(r"(?<=\w)(node|id|name)\b", r" \1", spaced)
    return re.findall(r"[^\W\d_]+|\d+", spaced) or [cell]
