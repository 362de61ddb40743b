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

_DATE = r"\d+[-/.]\d\d?[-/.]\d+([ T].*)?|\d\d?:\d\d(:[\d.]+)?"  # or a time of day
_FRACTION = r"[+-]?\d*[.,]\d*[1-9]\d*(e[+-]00|e-\d+)?"
_ATTRIBUTES = r"\{('.*)?\}"  # of an edge, as networkx writes them
NO_NAME = re.compile(f"{_DATE}|{_FRACTION}|{_ATTRIBUTES}")
_YEAR = re.compile(r"(19|20)\d\d")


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
    if len(set(places)) < len(places):
        raise InputError(f"columns = {shown(','.join(wanted))}: must be different columns")
    return places


def ends_of(table: Table) -> tuple[list[int], list[int]]:
    """Return a header's usual pair or else the first two columns, and others that may be ends."""
    if named := headers.named_ends(table.header):
        are_times = all(_YEAR.match(cell) for n in named for cell in sample(table, n))
        if are_times and min(named) >= 2:  # as in who,whom,from,to
            raise _either(table, [named, [0, 1]])
        return named, []

    usable = [n for n in range(min(table.width, 8)) if _may_be_end(table, n)]
    ends = usable[:2] if len(usable) > 1 else [0, 1]
    further = [n for n in usable[2:] if _may_be_names(sample(table, n))]
    if any(NO_NAME.fullmatch(cell) for n in ends for cell in sample(table, n)):
        raise _either(table, [ends, [ends[1], further[0]]] if further else [ends])
    if not any(_are_numbers(table, n) for n in ends):  # numbers beside two words are no end
        further = [n for n in further if not _are_numbers(table, n)]
    return ends, further


def check_further(table: Table, ends: list[int], further: list[int], found: list[Any]) -> None:
    """Refuse a table unless its `ends`, with the names `found`, share more names than others do."""
    names = dict(zip(ends, map(set, found), strict=True))
    names |= {n: set(table.cells[:, n]) for n in further}
    shares = {
        (a, b): len(names[a] & names[b]) / len(names[a] | names[b])
        for a, b in combinations(names, 2)
    }
    share = shares.pop((ends[0], ends[1]))
    rivals = [pair for pair in shares if shares[pair] >= max(0.75 * share, 0.2)]
    is_index = len(names[ends[0]]) == len(table)  # or a node before its neighbours
    if rivals or share < 0.2 or is_index:
        rivals = rivals or [(ends[1], further[0]), (ends[0], further[0])]
        adjlist = ", or --format adjlist for a node and its neighbours" if is_index else ""
        raise _either(table, [ends, *rivals[:3]], adjlist)


def weight_column(table: Table, ends: list[int]) -> tuple[int | None, bool]:
    """Return the column that may hold weights, and whether it says that it does."""
    others = [n for n in range(min(table.width, 50)) if n not in ends]
    said = [n for n in others if table.title(n).casefold() == "weight"]
    said += [n for n in others if headers.WEIGHT.fullmatch(table.title(n))]
    said += [n for n in others if any(cell.startswith("{") for cell in sample(table, n))]
    if said:
        return said[0], True
    for n in others:
        is_id_or_time = table.title(n).casefold() == "id" or headers.TIME.fullmatch(table.title(n))
        has_numbers = np.isfinite([weight_in(cell) for cell in sample(table, n)]).any()
        if n > max(ends) and has_numbers and not is_id_or_time:
            return n, False
    return None, False


def spelled(columns: Sequence[int]) -> str:
    """Return columns as the option --columns takes them."""
    return ",".join(str(n + 1) for n in columns)


def sample(table: Table, n: int) -> list[str]:
    """Return the text of up to 1000 filled cells, from all over a column."""
    return [str(cell) for cell in table.cells[:: len(table) // 1000 + 1, n] if cell != ""]


def _either(table: Table, pairs: Sequence[Sequence[int]], more: str = "") -> InputError:
    options = " or ".join(f"--columns {spelled(pair)}" for pair in pairs)
    return InputError(f"{table.source}: the columns of the ends are unclear. Add {options}{more}")


def _may_be_end(table: Table, n: int) -> bool:
    """Return False for a column that is headed as an index, a time or a weight."""
    title = table.title(n)
    if table.header and headers.INDEX.fullmatch(title) and table.is_distinct(n):
        return not _are_numbers(table, n)
    return not headers.TIME.fullmatch(title) and not headers.WEIGHT.fullmatch(title)


def _are_numbers(table: Table, n: int) -> bool:
    return all(map(headers.FIGURES.fullmatch, sample(table, n)))


def _may_be_names(cells: list[str]) -> bool:
    """Return False for cells that are all 1, or have fractions or dates."""
    return not set(cells) <= {"1"} and not any(map(NO_NAME.fullmatch, cells))
