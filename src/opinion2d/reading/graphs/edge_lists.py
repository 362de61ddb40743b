"""Tables with an edge a row."""

import re
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, dropwhile, islice

import numpy as np
import pandas as pd

from opinion2d.errors import InputError
from opinion2d.reading.graphs import headers
from opinion2d.reading.graphs.bulk import plain_edges
from opinion2d.reading.graphs.cells import HEAD_ROWS, Cells, Table
from opinion2d.reading.graphs.ends import Ends, ends_of
from opinion2d.reading.graphs.listing import Listing, Pairs, doubt, has_both_ways, numbered
from opinion2d.reading.graphs.names import merged
from opinion2d.reading.inputs import shown

KONECT = re.compile(r"\s*%\s*(sym|asym|bip)[ \t]+(\w+)")


def read(table: Table, wanted: list[str], is_stated: bool) -> Listing:
    """`is_stated` means that the user named the format, so that no row is taken for counts."""
    rows = [cells for _, cells in table.head]
    named_columns = [name for name in wanted if not name.isdecimal()]
    above, header = headers.top_of(rows, named_columns, table.unmarked_rows)
    rows = rows[above:]
    table.doubt_comments()
    if not rows:
        raise InputError(f"{table.source} has no edges")
    width = Counter(map(len, rows)).most_common(1)[0][0]
    if not header and len(comment := table.last_comment) == width:
        is_header = headers.named_ends(comment) or (wanted and {*wanted} <= {*comment})
        header = comment if is_header or headers.TIME.fullmatch(comment[0]) else []
    sample = [cells for cells in table.sample[above:] if cells != header]
    ends = ends_of(table.source, header, sample or rows, wanted, table.starts_quoted)

    line = table.head[above][0]
    is_clear = header or wanted or len({*map(len, rows)}) == 1
    edges = _edges(table, line, header, ends, max(width, 2) if is_clear else 2)
    first_edges = list(islice(edges, len(rows)))  # so that the shortcut skips no refusal
    plain = plain_edges(table, line, ends.places)
    if plain and header and {*header} & {*plain[0]}:
        plain = None  # the header may be repeated
    spelled, pairs = plain or numbered(table.source, chain(first_edges, edges))
    advice = ends.advice
    if not header and not wanted:
        is_counts = not is_stated and _starts_with_counts(table.source, rows[0], spelled, pairs)
        is_header, other = (False, "") if is_counts else _first_row(table.source, spelled, pairs)
        if is_counts or is_header:
            places, used = pd.factorize(pairs[1:].ravel())
            spelled, pairs = [spelled[n] for n in used], places.astype(np.int32).reshape(-1, 2)
        advice = advice or other
    elif header and _was_an_edge(header, spelled) and table.head[above - 1][1] == header:
        spelled, pairs = numbered(
            table.source, _edges(table, table.head[above - 1][0], [], ends, len(header))
        )
        ends = ends._replace(names=tuple(str(place + 1) for place in ends.places))
    names, pairs = merged(table.source, spelled, pairs)
    directed = "directed" in map(str.casefold, rows[0]) or has_both_ways(pairs)  # Gephi says it
    return Listing(names, pairs, "edgelist", directed, ends.weighted, ends.names, advice)


def read_konect(table: Table, wanted: list[str]) -> Listing:
    """Its first line says whether there are two kinds of node, each numbered from 1."""
    listing = replace(read(table, wanted or ["1", "2"], is_stated=True), format="konect")
    found = KONECT.match(table.text)
    kind = found[1] if found else "sym"
    if kind != "bip":
        return replace(listing, directed=kind == "asym")
    nodes = len(listing.names)
    places, used = pd.factorize((listing.pairs + np.array([0, nodes], np.int32)).ravel())
    names = [f"{'left' if n < nodes else 'right'} {listing.names[int(n) % nodes]}" for n in used]
    return replace(listing, names=names, pairs=places.astype(np.int32).reshape(-1, 2))


def _edges(
    table: Table, line: int, header: Cells, ends: Ends, most_words: int
) -> Iterator[tuple[str, str]]:
    (first, second), is_spaced = ends.places, table.mark == " "
    needed = max(ends.places) + 1
    for row in dropwhile(lambda row: row[0] < line, table):
        cells = row[1]
        if len(cells) < needed or not (a := cells[first]) or not (b := cells[second]):
            other = " (for a list of neighbours, add --format adjlist)" * (len(cells) == 1)
            raise table.refusal(row, f"an edge needs two nodes{other}")
        if "\n" in a or "\n" in b:
            raise InputError(f"{table.source}, line {row[0]}: a quote is not closed on its line")
        if is_spaced and len(cells) > most_words and _has_stray_words(cells, (a, b), most_words):
            raise table.refusal(
                row,
                "more than two names; quote those with spaces, or name the ends with --columns, "
                "or add --format adjlist or --format sif",
            )
        if cells != header:  # files that were joined repeat it
            yield a, b


def _was_an_edge(header: Cells, names: Sequence[Hashable]) -> bool:
    """BRCA1 and BRCA2 look like a header until one of them recurs, which may be far down."""
    words = {cell for cell in header[:2] if cell[-1:].isdigit() and not headers.is_number(cell)}
    return len(words) == 2 and not words.isdisjoint(names)


def _has_stray_words(cells: Cells, ends: tuple[str, str], most_words: int) -> bool:
    """They may be parts of names with spaces."""
    return not all(map(headers.FIGURES.fullmatch, cells[most_words:])) and not all(
        map(headers.is_number, ends)
    )


def _starts_with_counts(source: str, row: Cells, names: Sequence[Hashable], pairs: Pairs) -> bool:
    """Whether the first row is "nodes edges" or "nodes nodes edges"."""
    edges = len(pairs) - 1
    if edges < 2 or row[-1] != str(edges) or len({*row[:-1]}) != 1 or not row[0].isdecimal():
        return False
    uses = np.bincount(pairs[1:].ravel(), minlength=len(names))
    others = [str(name) for name, used in zip(names, uses, strict=True) if used]
    if len(row[0]) > 9 or not int(row[0]) / 2 < len(others) <= int(row[0]):
        return False
    # As an edge, it would be a loop, or bring a node that is numbered far from the rest.
    is_counts = len(row) > 2 or (row[1] not in others and edges > int(row[0]) == len(others))
    taken = "the numbers of nodes and edges" if is_counts else "an edge, but it may be two counts"
    advice = "Settle it with a # before it, or with --format edgelist for an edge"
    doubt(source, f"took the first row, {' '.join(row)}, for {taken}. {advice}")
    return is_counts


def _first_row(source: str, names: Sequence[Hashable], pairs: Pairs) -> tuple[bool, str]:
    """Whether it is a header of unknown words after all, and advice if it was left an edge."""
    first, second = (str(names[n]) for n in pairs[0].tolist())
    is_apart = len(pairs) > 1 and not np.isin(pairs[1:], pairs[0]).any()
    is_wordy = headers.has_usual_words([first, second]) and not re.search(r"\d", first)
    if headers.is_number(first) or not (is_wordy or is_apart):
        return False, ""
    shapes = {_shape(str(names[n])) for n in pairs[1:HEAD_ROWS].ravel().tolist()}
    is_header = is_apart and shapes.isdisjoint(map(_shape, (first, second)))
    both = shown(f"{first},{second}")
    advice = f"Settle it with --columns {both} for a header, or --columns 1,2 for an edge"
    taken = "a header" if is_header else "an edge"
    doubt(source, f"took the first row, {both}, for {taken}. {advice}")
    return is_header, f"Its first row may be a header. {advice}" * (is_apart and not is_header)


def _shape(name: str) -> tuple[bool, ...]:
    return name.islower(), name.isupper(), " " in name, any(map(str.isdigit, name))
