"""Which two columns of a table hold the ends of its edges."""

import re
from itertools import combinations, pairwise
from typing import NamedTuple

from opinion2d.reading import inputs
from opinion2d.reading.graphs import headers
from opinion2d.reading.graphs.cells import Cells
from opinion2d.reading.graphs.listing import doubt
from opinion2d.reading.inputs import InputError, shown

_COLUMNS_COMPARED = 6
# Dates, times of day, seconds since 1970 and fractions are seldom the names of nodes.
_MOMENT = re.compile(
    r"\d+[-/.]\d+[-/.]\d+([ T].*)?|\d\d?:\d\d(:[\d.]+)?|1\d{9}(\d{3})?|\d+\.\d*[1-9]\d*"
)


class Ends(NamedTuple):
    places: tuple[int, int]  # from 0
    names: tuple[str, ...]  # by header or number
    assumed: bool  # the first two of more columns, for want of any sign
    weighted: bool


def overlap(one: Cells, other: Cells) -> float:
    """The share of the names that occur in both columns. It is high for the two ends."""
    first, second = {*one} - {""}, {*other} - {""}
    return len(first & second) / max(len(first | second), 1)


def columns_of(rows: list[Cells]) -> list[Cells]:
    width = max(map(len, rows), default=0)
    return [[row[n] if n < len(row) else "" for row in rows] for n in range(min(width, 200))]


def ends_of(
    source: str, header: Cells, rows: list[Cells], wanted: list[str], starts_quoted: bool = False
) -> Ends:
    """`rows` are the first edges, and `wanted` the columns that the user gave, if any."""
    columns = columns_of(rows)
    if _has_row_names(header, rows, columns, starts_quoted):
        header = ["", *header]
        if not starts_quoted and not wanted:
            _doubt(source, (1, 2), (0, 1), "the first column seems to hold row names")
    filled = [n for n, column in enumerate(columns) if any(column)]
    named, assumed = headers.named_ends(header), False
    if wanted:
        first, second = (_place(source, name, header, rows) for name in wanted)
        if first == second:
            raise InputError(f"columns = {shown(','.join(wanted))}: must be two different columns")
    elif named and named[1]:
        first, second = named[0]
    else:
        usable = [n for n in filled if not _is_no_end(n, header, columns)]
        usable = usable if len(usable) > 1 else filled if len(filled) > 1 else [0, 1]
        first, second = _by_content(source, usable, columns, named[0] if named else None)
        assumed = len(filled) > 2 and [first, second] == usable[:2]

    def name(n: int) -> str:
        return header[n] if n < len(header) else ""

    weighted = any(
        headers.WEIGHT.fullmatch(name(n))
        or (not name(n) and n == second + 1 and any(map(headers.is_number, columns[n])))
        for n in {*filled} - {first, second}
    )
    names = tuple(name(n) or str(n + 1) for n in (first, second))
    return Ends((first, second), names, assumed, weighted)


def _place(source: str, wanted: str, header: Cells, rows: list[Cells]) -> int:
    width = max(map(len, [header, *rows]))
    if re.fullmatch(r"[+-]?\d+", wanted) and (wanted not in header or 0 < int(wanted) <= width):
        return inputs.whole_number(f"{source}: columns", wanted, (1, width)) - 1
    for names, name in ((header, wanted), ([*map(str.casefold, header)], wanted.casefold())):
        if name in names:
            return names.index(name)
    known = f"its header has {shown(', '.join(header))}" if header else "give numbers from 1"
    raise InputError(f"{source} has no column {shown(wanted)}: {known}")


def _has_row_names(header: Cells, rows: list[Cells], columns: list[Cells], quoted: bool) -> bool:
    """R writes them in quotes, with no cell above them in the header."""
    if len(header) < 2 or len(columns) != len(header) + 1 or len({*columns[0]}) < len(rows):
        return False
    before, after = overlap(*columns[:2]), overlap(*columns[1:3])
    counts_rows = columns[0] == [str(n + 1) for n in range(len(rows))]
    return after > before or (counts_rows and (quoted or not before))


def _is_no_end(n: int, header: Cells, columns: list[Cells]) -> bool:
    """By its header, the column holds times, weights or the numbers of the rows."""
    if n >= len(header):
        return False
    if headers.TIME.fullmatch(header[n]) or headers.WEIGHT.fullmatch(header[n]):
        return True
    if n + 2 >= len(columns) or len({*columns[n]}) < len(columns[n]):
        return False
    if header[n].casefold() == "id":  # in "id,parent,age" it is an end
        return overlap(columns[n + 1], columns[n + 2]) > overlap(columns[n], columns[n + 1])
    return bool(headers.INDEX.fullmatch(header[n]))


def _by_content(
    source: str, usable: list[int], columns: list[Cells], hinted: tuple[int, int] | None
) -> tuple[int, int]:
    """The first two columns, unless the same names fill two others much more clearly."""
    first = usable[0], usable[1]
    if len(usable) == 2:
        return first
    shared = {
        pair: overlap(columns[pair[0]], columns[pair[1]])
        for pair in combinations(usable[:_COLUMNS_COMPARED], 2)
    }
    later = [pair for pair in pairwise(usable[1:_COLUMNS_COMPARED]) if shared[pair] > shared[first]]
    leading = columns[first[0]]
    is_moment = all(map(_MOMENT.fullmatch, leading))
    if hinted and hinted != first and not shared[first]:
        _doubt(source, hinted, first, "their headers are like those of two ends")
        return hinted
    if later and (is_moment or _rises(leading)) and _has_no_loops(later[0], columns):
        is_counter = len({*leading}) == len(leading) > 100
        is_better = is_counter or shared[later[0]] > 3 * shared[first]
        if is_better and (is_moment or shared[later[0]] > 0.2):
            _doubt(source, later[0], first, f"column {first[0] + 1} seems to count time or rows")
            return later[0]
        if later[0][0] == first[1]:
            _doubt(source, first, later[0], f"column {first[0] + 1} may count time or rows")
            return first
    best = max(shared, key=shared.__getitem__)
    if is_moment and not any(map(_MOMENT.fullmatch, columns[first[1]])):
        _doubt(source, first, (usable[1], usable[2]), f"column {first[0] + 1} may hold times")
    elif shared[best] > 10 * shared[first] and shared[best] > 0.1:
        _doubt(source, first, best, "they have few names in common")
    return first


def _rises(column: Cells) -> bool:
    if not all(cell.isdecimal() and len(cell) < 20 for cell in column):
        return False
    numbers = [int(cell) for cell in column]
    return numbers == sorted(numbers) and numbers[0] < numbers[-1]


def _has_no_loops(pair: tuple[int, int], columns: list[Cells]) -> bool:
    """Or next to none. A column of weights would often equal its neighbour."""
    loops = sum(a == b for a, b in zip(columns[pair[0]], columns[pair[1]], strict=True))
    return loops <= len(columns[0]) / 100


def _doubt(source: str, taken: tuple[int, int], other: tuple[int, int], why: str) -> None:
    used, instead = (f"{a + 1},{b + 1}" for a, b in (taken, other))
    doubt(
        source,
        f"took columns {used} for the ends, but check: {why}. "
        f"Settle it with --columns {used} or --columns {instead}",
    )
