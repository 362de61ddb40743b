"""Tables with a node and its neighbours in each row: adjacency lists and SIF."""

from collections.abc import Iterator
from itertools import islice, repeat

from opinion2d.reading.graphs import headers
from opinion2d.reading.graphs.cells import HEAD_ROWS, Cells, Table
from opinion2d.reading.graphs.listing import Listing, doubt, numbered, one_way
from opinion2d.reading.graphs.names import merged


def read(table: Table, format: str) -> Listing:
    """In SIF, the type of the edges stands between the node and its neighbours."""
    nodes: dict[str, None] = {}
    above = 0 if format == "sif" else _rows_above([cells for _, cells in table.head])

    def edges() -> Iterator[tuple[str, str]]:
        for row in islice(table, above, None):
            node, *neighbours = filter(None, row[1])
            node = node.removesuffix(":")
            if format == "sif" and len(neighbours) == 1:
                raise table.refusal(row, "SIF needs a node, a type and then other nodes")
            nodes[node] = None
            yield from zip(repeat(node), neighbours[format == "sif" :])

    table.doubt_comments()
    names, pairs = merged(table.source, *numbered(table.source, edges(), nodes))
    return Listing(names, one_way(pairs) if format == "adjlist" else pairs, format)


def is_adjacency_list(table: Table) -> bool:
    """Each node starts one row, and the further cells are nodes too, not weights."""
    rows = [cells for _, cells in table.head]
    if rows and all(cells[0].endswith(":") for cells in rows):
        return True
    top = headers.top_of(rows)
    if (named := headers.named_ends(top.header)) and named[1]:
        return False
    rows = rows[_rows_above(rows) :]
    listed = {cells[0]: {*cells[1:]} for cells in rows}
    further = [cell for cells in rows for cell in cells[2:]]
    widths = {*map(len, rows)}
    has_loops = any(len({*cells}) < len(cells) for cells in rows)  # as weights would make
    if not further or len(listed) < len(rows) or (has_loops and len(widths) < 4):
        return False

    if len(table.head) == HEAD_ROWS:  # most nodes have their rows further down
        kinds = {(cell.isdecimal(), headers.is_number(cell)) for cell in [*listed, *further]}
        are_nodes = len(kinds) == 1
    else:
        known = {cell for cells in rows for cell in cells[:2]}
        are_nodes = 2 * sum(cell in known for cell in further) >= len(further)
    # In a table of even width, the first column must hold nodes, and not dates or row numbers.
    is_table = len(widths) == 1 and (top.header or listed.keys().isdisjoint(further))
    if is_table or not are_nodes:
        return False
    is_mutual = all(node in listed.get(other, ()) for node in listed for other in listed[node])
    is_list = is_mutual or len(widths) > 2 or 1 in widths
    taken = "a node and its neighbours" if is_list else "one edge, but it may list neighbours"
    advice = "Settle it with --format adjlist or --format edgelist"
    doubt(table.source, f"took each row for {taken}. {advice}")
    return is_list


def _rows_above(rows: list[Cells]) -> int:
    """A row with one cell is a node without neighbours here, so only a header is skipped."""
    top = headers.top_of(rows)
    return top.rows if top.header else 0
