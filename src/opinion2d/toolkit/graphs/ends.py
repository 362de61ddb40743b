"""Which columns of a table hold the ends of its edges, and which their weights."""

import re
from collections.abc import Sequence
from itertools import combinations
from typing import Any

import numpy as np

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
_COLUMNS_COMPARED, _ROWS_COMPARED = 8, 1000
_MANY_IN_COMMON = 0.2  # of the names in two columns
_FEW_LOOPS = 0.03  # of the rows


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


def ends_of(table: Table) -> tuple[list[int], list[int]]:
    """Return a header's usual pair or else the first two columns, and others that may be ends."""
    if named := headers.named_ends(table.header):
        are_dates = all(_YEAR_OR_DATE.fullmatch(cell) for n in named for cell in sample(table, n))
        if not are_dates or min(named) < 2:
            return list(named), []
        raise _either(table, [f"--columns {spelled(named)}", "--columns 1,2"])

    usable = [n for n in range(min(table.width, _COLUMNS_COMPARED)) if _may_be_end(table, n)]
    ends = usable[:2] if len(usable) > 1 else [0, 1]
    further = [n for n in usable[2:] if _may_be_names(sample(table, n))]
    if any(NO_NAME.fullmatch(cell) for n in ends for cell in sample(table, n)):
        others = [n for n in usable if _may_be_names(sample(table, n))][:2]
        raise InputError(
            f"{table.source}: its columns {spelled(ends)} hold dates or fractions. Name the ends "
            f"of the edges, as in --columns {spelled(others if others[1:] else ends)}"
        )
    return ends, further


def check_others(
    table: Table, ends: list[int], further: list[int], found: list[Any], is_stated: bool
) -> None:
    """Refuse a table that can be read from the columns `further` as well as from `ends`.

    The two ends of edges have many names in common, but seldom the same name in one row.

    Args:
        table: the rows of the edges.
        ends: the two columns that would be read.
        further: other columns that may hold names.
        found: the different names in each of `ends`.
        is_stated: whether the user has called the table an edge list.
    """
    columns, (first, second), third = table.cells.T, ends, further[0]
    names = {first: {*found[0]}, second: {*found[1]}} | {n: {*columns[n]} - {""} for n in further}
    shares = {
        (a, b): len(names[a] & names[b]) / max(len(names[a] | names[b]), 1)
        for a, b in combinations(names, 2)
    }
    share = shares.pop((first, second))
    pairs = [
        (a, b)
        for a, b in shares
        if shares[a, b] >= max(0.75 * share, _MANY_IN_COMMON)
        and (columns[a] == columns[b]).mean() <= _FEW_LOOPS
    ]
    # Ends with few names in common are two kinds of node, or one is a time or a type of edge.
    is_number = {n: all(map(headers.FIGURES.fullmatch, sample(table, n))) for n in names}
    has_few_values = 2 * len(names[third]) <= len(names[second]) and all(columns[third] != "")
    are_words = not is_number[first] and not is_number[second]
    has_weights = is_number[third] and (are_words or (share > 0 and has_few_values))
    if share < _MANY_IN_COMMON and not has_weights:
        pairs = pairs or [(second, third), (first, third)]
    options = [f"--columns {spelled(pair)}" for pair in [ends, *pairs[:3]]]

    if len(names[first]) == len(table) and not has_weights and not is_stated:
        are_nodes = 2 * len(names[third] & (names[first] | names[second])) >= len(names[third])
        if are_nodes and not (columns[ends] == columns[third]).any():
            options.append("--format adjlist, if each row is a node and its neighbours")
    if len(options) > 1:
        raise _either(table, options)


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


def spelled(columns: Sequence[int]) -> str:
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
    """Return False for cells that are all 1, or have signs, fractions or dates."""
    return {*cells} != {"1"} and not any(NO_NAME.fullmatch(c) or weight_in(c) < 0 for c in cells)
