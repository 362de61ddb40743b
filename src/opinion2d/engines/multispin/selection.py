"""Draw the nodes that the next steps try. `circuit.Draw` lists the ways."""

import numpy as np

from opinion2d.engines import xoshiro
from opinion2d.engines.multispin.buffers import OVERLAP, ROW, STEPS, Nodes, Selection
from opinion2d.engines.multispin.circuit import Draw
from opinion2d.engines.words import Words, any_set, halved, write
from opinion2d.jit import helper, inlined


@helper
def select_nodes(selection: Selection, generator: Words) -> None:
    """Fill the slots of the next steps."""
    slots = selection.slots
    state = xoshiro.load_state(generator)
    if selection.draw == Draw.BOND:
        state = _draw_bonds(selection, state)
        placed = 2
    else:
        state = _draw_groups(selection, state)
        placed = 0
    if selection.has_spontaneous_slot:
        state = xoshiro.fill_below(slots[-1], STEPS, selection.nodes, state)
    xoshiro.store_state(generator, state)
    for slot in range(placed, len(slots)):
        _to_bytes(selection.places[slot * ROW :], slots[slot], np.uint32(selection.site_bytes))


@inlined
def _draw_bonds(selection: Selection, state: xoshiro.State) -> xoshiro.State:
    """Draw bonds of the lattice, sixteen at a time, exactly uniformly.

    A bond's order, direction, row and column are the digits of one random number. A comparison
    of words gives all ones where it holds, so `&` takes the place of an `if`.
    """
    nodes, columns, size = selection.nodes, selection.columns, selection.site_bytes
    rows = nodes // columns
    column_row = 4 * ROW * len(selection.slots)
    surplus = 2**32 % (4 * nodes)
    byte = 0
    while byte < 4 * STEPS:
        fractions, state = xoshiro.draw(state)
        lines, rest = xoshiro.times(fractions, 4 * rows)
        across, rest = xoshiro.times(rest, columns)
        if any_set(halved(rest) < surplus):
            continue
        line, column = halved(lines), halved(across)
        site = (line >> 2) * columns + column
        is_across = (line & 1) - 1  # all ones or all zeros, like a comparison
        is_swapped = ((line >> 1) & 1) - 1
        right = site + 1 - (~(column < columns - 1) & columns)
        below = site + columns - (~(site < nodes - columns) & nodes)
        other = (right & is_across) | (below & ~is_across)
        swap = (site ^ other) & is_swapped
        first, second = site ^ swap, other ^ swap
        write(selection.places, column_row + byte, column * selection.word_bytes)
        write(selection.slots, byte, first)
        write(selection.slots, 4 * ROW + byte, second)
        write(selection.places, byte, first * size)
        write(selection.places, 4 * ROW + byte, second * size)
        byte += xoshiro.BYTES
    return state


@inlined
def _draw_groups(selection: Selection, state: xoshiro.State) -> xoshiro.State:
    """Draw a node for slot 0, and some of its neighbours for the other slots."""
    draw = selection.draw
    count = len(selection.centres) if draw == Draw.EDGE_STAR else selection.nodes
    state = xoshiro.fill_below(selection.slots[0], STEPS, count, state)
    if draw != Draw.NODE:
        used = selection.spare if draw == Draw.TWO_PAIRS else selection.spare[:1]
        for byte in range(0, used.nbytes, xoshiro.BYTES):
            bits, state = xoshiro.draw(state)
            write(used, byte, bits)
        if draw == Draw.TWO_PAIRS:
            _place_pairs(selection)
        else:
            _place_stars(selection)
    if selection.columns:
        row = selection.places[len(selection.slots) * ROW :]
        columns, size = np.int32(selection.columns), np.int32(selection.word_bytes)
        _find_columns(row, selection.slots[0], columns, size)
    return state


@inlined
def _place_pairs(selection: Selection) -> None:
    """Take two pairs of different neighbours. With only one neighbour, nobody is outvoted."""
    slots, rings, spare = selection.slots, selection.rings, selection.spare
    for step in range(STEPS):
        centre = slots[0, step]
        first, degree = ring_of(selection, centre)
        for slot in range(1, 5, 2):
            m = _below(degree, spare[slot - 1, step])
            n = _below(degree - 1, spare[slot, step])
            other = rings[np.uint64(first + n + (n >= m))]
            slots[slot, step] = rings[np.uint64(first + m)]
            slots[slot + 1, step] = other if degree > 1 else centre


@inlined
def _place_stars(selection: Selection) -> None:
    """Take four neighbours in a row, of which each is as uniform as the first."""
    slots, rings = selection.slots, selection.rings
    for step in range(STEPS):
        drawn = slots[0, step]  # a node, or the number of an arc
        if selection.draw == Draw.EDGE_STAR:
            slots[0, step] = selection.centres[drawn]
            place = np.int64(drawn) + OVERLAP * np.int64(selection.centres[drawn])
        else:
            first, degree = ring_of(selection, drawn)
            place = np.int64(first + _below(degree, selection.spare[0, step]))
        for k in range(4):
            slots[1 + k, step] = rings[np.uint64(place + k)]


@inlined
def ring_of(selection: Selection, node: np.uint32) -> tuple[np.int64, np.int64]:
    """Return where a node's neighbours start in `rings`, and their number."""
    first = np.int64(selection.starts[node])
    end = np.int64(selection.starts[np.uint32(node + 1)])
    return np.int64(first + OVERLAP * np.int64(node)), np.int64(end - first)


@inlined
def _below(count: int | np.int64, bits: int) -> int:
    """Return a whole number below `count`, from 53 of 64 random bits."""
    return int(np.int64(bits >> np.uint64(11)) * 2.0**-53 * count)


@inlined
def column_of(site: np.int32, columns: np.int32) -> np.int32:
    """Return site % columns. With 32 bits and no division, the compiler does eight at once."""
    row = np.int32(np.float32(site) * (np.float32(1) / np.float32(columns)) + np.float32(0.5))
    column = np.int32(site - row * columns)  # the row is rounded, so it may be one too far
    return np.int32(column + columns) if column < 0 else column


@helper
def _find_columns(places: Nodes, sites: Nodes, columns: np.int32, word_bytes: np.int32) -> None:
    for step in range(STEPS):
        places[step] = column_of(np.int32(sites[step]), columns) * word_bytes


@helper
def _to_bytes(places: Nodes, nodes: Nodes, site_bytes: np.uint32) -> None:
    for step in range(STEPS):
        places[step] = nodes[step] * site_bytes
