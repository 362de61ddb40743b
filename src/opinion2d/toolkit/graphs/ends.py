"""Which columns of a table hold the ends of its edges, and which their weights."""

import re
from itertools import combinations
from typing import Any

import numpy as np
from numpy.typing import NDArray

from opinion2d.errors import InputError
from opinion2d.settings.inputs import shown
from opinion2d.toolkit.graphs import headers
from opinion2d.toolkit.graphs.listing import weight_in
from opinion2d.toolkit.graphs.tables import Table

_DATE = r"\d{4}-\d\d-\d\d.*|\d\d?[/.]\d\d?[/.]\d{2,4}( .*)?|\d\d?:\d\d(:[\d.]+)?"
# Dates, fractions and the attributes of an edge are no names of nodes.
NO_NAME = re.compile(rf"{_DATE}|[+-]?\d*[.,]\d*[1-9]\d*(e[+-]00|e-\d+)?|\{{('.*)?\}}")
_YEAR_OR_DATE = re.compile(rf"(19|20)\d\d|{_DATE}")
_NO_WEIGHT = re.compile(r"(.*[\W_])?(id|index|key|label|type|layer)", re.I)
_COLUMNS_COMPARED, _ROWS_COMPARED, _ROWS_FOR_NAMES = 8, 1000, 100_000
_MANY_IN_COMMON = 0.2  # of the names in two columns


def wanted_columns(table: Table, wanted: list[str]) -> list[int]:
    """Return the columns that the user gave, by header or by number from 1."""
    places = []
    for name in wanted:
        place = table.place_of(name)
        if place is None:
            known = f"its header has {shown(', '.join(map(str, table.header)))}"
            advice = known if table.header else f"give numbers from 1 to {table.width}"
            raise InputError(f"{table.source} has no column {shown(name)}: {advice}")
        places.append(place)
    if len({*places}) < len(places):
        raise InputError(f"columns = {shown(','.join(wanted))}: must be different columns")
    return places


def ends_of(table: Table, is_stated: bool) -> list[int]:
    """Return a header's usual pair, or else the first two columns if no others serve as well.

    `is_stated` means that the user has called the table an edge list.
    """
    if named := headers.named_ends(table.header):
        are_dates = all(_YEAR_OR_DATE.fullmatch(cell) for n in named for cell in sample(table, n))
        if not are_dates or min(named) < 2:
            return list(named)
        raise _either(table, [f"--columns {spelled(list(named))}", "--columns 1,2"])

    usable = [n for n in range(min(table.width, _COLUMNS_COMPARED)) if _may_be_end(table, n)]
    ends = usable[:2] if len(usable) > 1 else [0, 1]
    named_columns = [n for n in usable if not any(map(NO_NAME.fullmatch, sample(table, n)))]
    further = [n for n in named_columns if n > ends[1] and _may_be_names(sample(table, n))]
    if not further:
        if {*ends} <= {*named_columns} or len(usable) < 2:
            return ends
        raise InputError(
            f"{table.source}: its columns {spelled(ends)} hold dates or fractions. Name the ends "
            f"of the edges, as in --columns {spelled(ends)} if those are the names of nodes"
        )
    columns = table.cells[:: len(table) // _ROWS_FOR_NAMES + 1].T
    shares = {
        (a, b): _in_common(columns[a], columns[b]) for a, b in combinations(ends + further, 2)
    }
    share = shares.pop((ends[0], ends[1]))
    rivals = [list(pair) for pair in shares if shares[pair] >= max(0.75 * share, _MANY_IN_COMMON)]
    # Times or row numbers may stand before the ends.
    if ends[0] not in named_columns or (share < _MANY_IN_COMMON and _rises(table, ends[0])):
        rivals = rivals or [[ends[1], further[0]]]
    options = [f"--columns {spelled(pair)}" for pair in [ends, *rivals[:3]]]
    if not is_stated and _may_list_neighbours(*columns[[*ends, further[0]]]):
        options.append("--format adjlist, if each row is a node and its neighbours")
    if len(options) > 1:
        raise _either(table, options)
    return ends


def weight_column(table: Table, ends: list[int]) -> tuple[int | None, bool]:
    """Return the column that may hold weights, and whether it says that it does."""
    others = [n for n in range(min(table.width, 50)) if n not in ends]
    titled = [n for n in others if headers.WEIGHT.fullmatch(table.title(n))]
    titled.sort(key=lambda n: table.title(n).casefold() != "weight")
    said = titled or [n for n in others if any(cell[0] == "{" for cell in sample(table, n))]
    if said:
        return said[0], True
    numeric = [
        n
        for n in others
        if n > max(ends)
        and not _NO_WEIGHT.fullmatch(table.title(n))
        and not headers.TIME.fullmatch(table.title(n))
        and np.isfinite([weight_in(cell) for cell in sample(table, n)]).any()
    ]
    if table.header:
        return numeric[0] if len(numeric) == 1 else None, False
    return max(ends) + 1 if max(ends) + 1 in numeric else None, False


def spelled(columns: list[int]) -> str:
    """Return columns as the option --columns takes them."""
    return ",".join(str(n + 1) for n in columns)


def sample(table: Table, n: int) -> list[str]:
    """Return the text of some filled cells, from all over a column."""
    cells = table.cells[:: len(table) // _ROWS_COMPARED + 1, n]
    return [str(cell) for cell in cells if cell != ""]


def _either(table: Table, options: list[str]) -> InputError:
    cause = "its edges can be read from several columns"
    return InputError(f"{table.source}: {cause}. Add {' or '.join(options)}")


def _may_be_end(table: Table, n: int) -> bool:
    """Return False for an empty column, and for one headed as an index, a time or a weight."""
    title = table.title(n)
    if n < len(table.header) and headers.INDEX.fullmatch(title) and table.width > 2:
        return bool(sample(table, n)) and not table.is_distinct(n)
    is_measure = headers.TIME.fullmatch(title) or headers.WEIGHT.fullmatch(title)
    return not is_measure and not {*sample(table, n)} <= {"->", "--", "-"}


def _may_be_names(cells: list[str]) -> bool:
    """Return False for cells that are all 1 or have signs, as weights do."""
    return {*cells} != {"1"} and not any(weight_in(cell) < 0 for cell in cells)


def _in_common(one: NDArray[Any], other: NDArray[Any]) -> float:
    """Return the share of names that stand in both columns; 0 if the two would make many loops."""
    first, second = {*one} - {""}, {*other} - {""}
    return len(first & second) / max(len(first | second), 1) if (one == other).mean() <= 0.25 else 0


def _may_list_neighbours(first: NDArray[Any], second: NDArray[Any], third: NDArray[Any]) -> bool:
    """Return whether each row starts with another node, and a third column holds further nodes."""
    if len({*first}) < len(first) or (third == first).any() or (third == second).any():
        return False
    further = {*third} - {""}
    return 2 * len(further & {*first, *second}) >= len(further)


def _rises(table: Table, n: int) -> bool:
    numbers = np.array([weight_in(cell) for cell in sample(table, n)])
    return bool((np.diff(numbers) >= 0).all() and numbers[0] < numbers[-1])
