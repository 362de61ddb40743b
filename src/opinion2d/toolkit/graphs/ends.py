"""Which two columns of a table hold the ends of its edges."""

import re
from itertools import combinations, islice, zip_longest
from operator import eq
from typing import NamedTuple, TypeAlias

from opinion2d.errors import InputError
from opinion2d.settings import inputs
from opinion2d.settings.inputs import shown, warn
from opinion2d.toolkit.graphs import headers
from opinion2d.toolkit.graphs.cells import Cells

Places: TypeAlias = tuple[int, int]  # of two columns, from 0

_MOST_COLUMNS, _COLUMNS_COMPARED = 200, 8
_MANY_IN_COMMON, _MOST_IN_COMMON = 0.2, 0.5  # of the names in two columns
_MANY_ROWS = 20  # in fewer, weights may look like nodes by chance
# Dates, times of day, years, seconds since 1970 and fractions are seldom the names of nodes.
_NO_NAME = re.compile(
    r"\d+[-/.]\d+[-/.]\d+([ T].*)?|\d\d?:\d\d(:[\d.]+)?|(19|20)\d\d|1\d{9}(\d{3})?|\d+[.,]\d+"
)
_NO_WEIGHT = re.compile(r"(.*[\W_])?(id|index|key|label|type|layer)", re.I)
_MEASURE = re.compile(r"-\d[\d.]*|\d*[.,]\d*[1-9]\d*(e[+-]\d+)?|1\d{9}(\d{3})?")


class Ends(NamedTuple):
    """The columns that hold the ends of the edges, and the one that may hold their weights."""

    places: Places
    names: tuple[str, ...]  # by header or number
    advice: str  # on another reading, if there is a doubt
    weight: int | None  # the place of a column that may hold weights
    weight_title: str

    @property
    def weighted(self) -> bool:
        """Whether the summary should say that weights were dropped."""
        is_other = self.weight_title and not headers.WEIGHT.fullmatch(self.weight_title)
        return self.weight is not None and not is_other


def ends_of(
    source: str, header: Cells, rows: list[Cells], wanted: list[str], starts_quoted: bool = False
) -> Ends:
    """Find the columns of the ends, and warn if others are about as likely.

    `rows` are a sample of the edges, and `wanted` the columns that the user gave, if any.
    """
    columns = [*map(list, islice(zip_longest(*rows, fillvalue=""), _MOST_COLUMNS))]
    other = None
    # R writes names of rows in quotes, with no cell above them in the header.
    if 2 <= len(header) == len(columns) - 1 and _is_distinct(columns[0]):
        before, after = _in_common(columns[0], columns[1]), _in_common(columns[1], columns[2])
        is_numbered = all(map(str.isdecimal, columns[0]))
        if after > before or (is_numbered and (starts_quoted or _is_key(columns[0], before))):
            header, other = ["", *header], None if starts_quoted else (0, 1)
        elif _may_be_end(columns[2]):
            other = (1, 2)
    titles = header + [""] * (max(len(columns), 2) - len(header))
    filled = [n for n, column in enumerate(columns) if {*column} - {"", "->", "--", "-"}]

    if wanted:
        places, other = _wanted(source, wanted, header, max(map(len, [header, *rows]))), None
    else:
        places, rival = _found(header, titles, columns, filled)
        other = rival or other
    advice = ""
    if other:
        used, instead = _spelled(places), _spelled(other)
        options = f"--columns {used} or --columns {instead}"
        warn(source, f"took columns {used} for the ends, not {instead}. Settle it with {options}")
        advice = f"Its ends may be in other columns than {used}. Settle it with {options}"
    weight = _weight_column(titles, columns, [n for n in filled if n not in places], places)
    names = tuple(titles[n] or str(n + 1) for n in places)
    return Ends(places, names, advice, weight, "" if weight is None else titles[weight])


def _weight_column(
    titles: Cells, columns: list[Cells], others: list[int], ends: Places
) -> int | None:
    """Return the column that is called a weight, or else a column of numbers that may be one."""
    if named := [n for n in others if headers.WEIGHT.fullmatch(titles[n])]:
        return next((n for n in named if titles[n].casefold() == "weight"), named[0])
    numeric = [
        n
        for n in others
        if n > max(ends)
        and not _NO_WEIGHT.fullmatch(titles[n])
        and not headers.TIME.fullmatch(titles[n])
        and any(headers.is_number(cell) or cell.casefold() == "false" for cell in columns[n])
    ]
    if not numeric:
        return None
    is_next_and_untitled = numeric[0] == max(ends) + 1 and not titles[numeric[0]]
    is_alone_and_titled = len(numeric) == 1 and titles[numeric[0]]
    return numeric[0] if is_next_and_untitled or is_alone_and_titled else None


def _spelled(places: Places) -> str:
    return f"{places[0] + 1},{places[1] + 1}"


def _wanted(source: str, wanted: list[str], header: Cells, width: int) -> Places:
    """Return the two columns that the user gave, by header or by number from 1."""

    def place(name: str) -> int:
        if re.fullmatch(r"[+-]?\d+", name) and (name not in header or 0 < int(name) <= width):
            return inputs.whole_number(f"{source}: columns", name, (1, width)) - 1
        for titles, title in ((header, name), ([*map(str.casefold, header)], name.casefold())):
            if title in titles:
                return titles.index(title)
        known = f"its header has {shown(', '.join(header))}" if header else "give numbers from 1"
        raise InputError(f"{source} has no column {shown(name)}: {known}")

    first, second = map(place, wanted)
    if first == second:
        raise InputError(f"columns = {shown(','.join(wanted))}: must be two different columns")
    return first, second


def _found(
    header: Cells, titles: Cells, columns: list[Cells], filled: list[int]
) -> tuple[Places, Places | None]:
    """Return the likeliest two columns, and two others if the table does not settle it."""
    usable = [n for n in filled if n >= len(header) or not _is_no_end(header[n], columns[n])]
    if named := headers.named_ends(header):
        others = [n for n in usable if n < min(named)]
        are_times = len(others) > 1 and all(_are_no_names(columns[n]) for n in {*named} & {*filled})
        return named, (others[0], others[1]) if are_times else None  # as from and to may be
    if len(usable) < 2:
        usable = filled if len(filled) > 1 else [0, 1]
    first = usable[0], usable[1]
    if len(usable) == 2:
        return first, None
    later = [n for n in usable[1:_COLUMNS_COMPARED] if n == first[1] or _may_be_end(columns[n])]
    pairs = [*combinations(later, 2), *((first[0], n) for n in later if n != first[1])]
    return _compared(titles, columns, first, pairs) if pairs else (first, None)


def _compared(
    titles: Cells, columns: list[Cells], first: Places, pairs: list[Places]
) -> tuple[Places, Places | None]:
    """Weigh the first two columns against other pairs. Return the winner, and any close rival.

    The two ends have names in common, but seldom the same name in one row.
    """
    leading = columns[first[0]]
    own = _in_common(leading, columns[first[1]])
    shares = {(a, b): _in_common(columns[a], columns[b], most_loops=0.02) for a, b in pairs}
    shares |= {pair: -1 for pair in pairs if first[0] in pair and shares[pair] < own}
    rival = max(pairs, key=lambda pair: min(shares[pair], _MOST_IN_COMMON))
    share, is_later = shares[rival], first[0] not in rival
    rises, is_distinct = is_later and _rises(leading), is_later and _is_distinct(leading)
    is_id = is_distinct and titles[first[0]].casefold().endswith("id")
    one, other = (columns[n] for n in rival)
    if not own:
        are_words = not any(map(headers.is_number, one))  # so nothing is equal by chance
        is_better = share > (_MANY_IN_COMMON if are_words or rises else _MOST_IN_COMMON)
        is_better = is_better or is_id or (is_later and _are_no_names(leading))
    else:  # times and the numbers of rows have some values in common with numbered nodes
        counts_rows = is_id or (rises and is_distinct and len(leading) >= _MANY_ROWS)
        has_repeats = len({*zip(one, other, strict=True)}) < len(one)
        is_better = rises and share > max(2 * own, _MANY_IN_COMMON)
        enough = own / 2 if is_id else own
        is_better = is_better or (counts_rows and not has_repeats and share > enough)
    if is_better:
        return rival, first
    is_close = share >= own or (rises and share > (0 if is_distinct else own / 2))
    return first, rival if is_close else None


def _in_common(one: Cells, other: Cells, most_loops: float = 0.5) -> float:
    """Return the share of the names that occur in both columns; 0 if they make many loops."""
    first, second = {*one} - {""}, {*other} - {""}
    if sum(map(eq, one, other)) > most_loops * len(one):
        return 0
    return len(first & second) / max(len(first | second), 1)


def _may_be_end(column: Cells) -> bool:
    """Return False if a column is mostly empty, or seems to hold weights, signs or times."""
    is_full = 2 * column.count("") < len(column)
    return is_full and {*column} != {"1"} and not any(map(_MEASURE.fullmatch, column))


def _is_no_end(title: str, column: Cells) -> bool:
    """Return whether the header calls a column an index, a time or a weight."""
    if headers.INDEX.fullmatch(title):
        return _is_distinct(column) or not title
    return bool(headers.TIME.fullmatch(title) or headers.WEIGHT.fullmatch(title))


def _is_key(column: Cells, in_common_with_next: float) -> bool:
    """Return whether a column counts the rows, and shares no value with the next."""
    return not in_common_with_next and column[:3] in (["0", "1", "2"], ["1", "2", "3"])


def _is_distinct(column: Cells) -> bool:
    return len({*column}) == len(column)


def _are_no_names(column: Cells) -> bool:
    return all(map(_NO_NAME.fullmatch, filter(None, column)))


def _rises(column: Cells) -> bool:
    if not all(cell.isdecimal() and len(cell) < 20 for cell in column):
        return False
    numbers = [int(cell) for cell in column]
    return numbers == sorted(numbers) and numbers[0] < numbers[-1]
