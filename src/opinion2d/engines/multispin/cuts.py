"""Keep the interfaces of a cropped lattice away from its cuts, while its replicas run.

A zone is a stretch of like pure columns. The two shown columns beside a cut are its border columns.
At the very step that changes one, the cut moves to the middle of its zone, and the longest zone
hides a column so that the shortest can show one more.

A replica with border columns of both signs can neither break nor reach consensus. A safe crop keeps
only such replicas, and so need not check for either.
"""

from typing import NamedTuple

import numpy as np

from opinion2d.core.arrays import Ints, States
from opinion2d.engines.multispin.buffers import Selection, at
from opinion2d.engines.multispin.circuit import Circuit
from opinion2d.engines.multispin.exits import Exits, bit, leave, new_bits, set_bit
from opinion2d.engines.multispin.machine_code import layout
from opinion2d.engines.multispin.packing import uniform
from opinion2d.engines.multispin.selection import column_of
from opinion2d.engines.words import (
    Bits,
    Word,
    Words,
    any_set,
    load,
    read,
    store,
    word_bytes,
    write,
    zero,
)
from opinion2d.jit import helper, inlined

_CROWDED, _OVERFLOWING = range(2)


class Crop(NamedTuple):
    """Where the cuts of each replica lie."""

    columns: int  # of the whole torus
    is_safe: bool
    shown: Ints  # (replicas, shown columns): where each lies on the whole torus
    borders: Bits  # this and the next four have a word for each shown column
    near: Bits  # a border or its neighbour: a step about this column may change a border
    pure: Bits
    positive: Bits
    moving: Bits  # the column is to take the sites of the next one
    replicas: Bits  # two words: the replicas short of room, and those that cannot get more
    signs: States  # of one replica's pure columns; 0 for the others


def new_crop(opinions: States, shown: Ints, width: int, safe_if_possible: bool) -> Crop:
    """Return the cuts between the `shown` columns. `opinions` come from `pure_columns`."""
    columns, signs = opinions.shape[1], np.sign(np.take_along_axis(opinions, shown, axis=1))
    cuts = (np.roll(shown, -1, axis=1) - shown) % columns != 1
    is_safe = safe_if_possible and bool((np.ptp(signs * cuts, axis=1) == 2).all())
    borders, near, pure, positive, moving = (new_bits(shown.shape[1], width) for _ in range(5))
    packed = np.packbits((cuts | np.roll(cuts, 1, axis=1)).T, axis=1, bitorder="little")
    borders[:, : packed.shape[1]] = packed
    replicas, scratch = new_bits(2, width), np.zeros(shown.shape[1], np.int8)
    return Crop(columns, is_safe, shown, borders, near, pure, positive, moving, replicas, scratch)


@inlined
def _word(bits: Bits, number: int, like: Words) -> Word:
    return read(bits, number * word_bytes(like), like)  # type: ignore[no-any-return]


@inlined
def _around(bits: Bits, k: int, like: Words) -> Word:
    """Return the replicas that are set in this column or beside it."""
    left, right = _wrapped(k + len(bits) - 1, len(bits)), _wrapped(k + 1, len(bits))
    return _word(bits, left, like) | _word(bits, k, like) | _word(bits, right, like)


@helper
def mark_near(crop: Crop, replicas: Word, like: Words) -> None:
    """Mark the columns near the borders of these replicas. The others have left."""
    count = len(crop.borders)
    for k in range(count):
        write(crop.borders, k * word_bytes(like), _word(crop.borders, k, like) & replicas)
    for k in range(count):
        write(crop.near, k * word_bytes(like), _around(crop.borders, k, like))


@inlined
def is_near(
    circuit: Circuit, sites: Words, selection: Selection, crop: Crop, step: int, replicas: Word
) -> bool:
    """Return whether this step lies near a border in one of these replicas."""
    _, _, slots, _ = layout(circuit)
    near = read(crop.near, at(selection.places, slots, step), sites)
    return any_set(replicas & near)  # type: ignore[no-any-return]


@inlined
def changed_a_border(
    circuit: Circuit, sites: Words, selection: Selection, crop: Crop, step: int
) -> bool:
    """Return whether this step changed a border, which then differs from the site below it."""
    _, planes, _, written = layout(circuit)
    touched = zero(sites)
    for slot in range(written):
        site = int(selection.slots[slot, step])
        below = _wrapped(site + selection.columns, selection.nodes)
        borders = _word(
            crop.borders, int(column_of(np.int32(site), np.int32(selection.columns))), sites
        )
        for plane in range(planes):
            differ = load(sites, site * planes + plane) ^ load(sites, below * planes + plane)
            touched |= borders & differ
    return any_set(touched)  # type: ignore[no-any-return]


@helper
def recrop(crop: Crop, sites: Words, planes: int, exits: Exits, steps: int) -> None:
    """Move the cuts of every replica whose interface is near one, in one pass over the sites."""
    count, nodes, size = len(crop.borders), len(sites) // planes, word_bytes(sites)
    crowded, replicas = zero(sites), load(exits.staying, 0)
    for k in range(count):
        pure = uniform(sites, planes, range(k, nodes, count), replicas, True)
        write(crop.pure, k * size, pure)
        write(crop.positive, k * size, load(sites, k * planes))
        write(crop.moving, k * size, zero(sites))
        crowded |= _around(crop.near, k, sites) & ~pure
    write(crop.replicas, _CROWDED * size, crowded & replicas)
    write(crop.replicas, _OVERFLOWING * size, zero(sites))
    for replica in range(len(crop.shown)):
        if bit(crop.replicas, _CROWDED, replica):
            set_bit(crop.replicas, _OVERFLOWING, replica, not _make_room(crop, replica))
    overflowing = _word(crop.replicas, _OVERFLOWING, sites)
    if any_set(overflowing):
        leave(exits, sites, overflowing, steps)
    _move_columns(crop, sites, planes)
    if crop.is_safe:
        plus, minus = zero(sites), zero(sites)
        for k in range(count):
            plus |= _word(crop.borders, k, sites) & load(sites, k * planes)
            minus |= _word(crop.borders, k, sites) & ~load(sites, k * planes)
        lacking_a_sign = load(exits.staying, 0) & ~(plus & minus)
        if any_set(lacking_a_sign):
            leave(exits, sites, lacking_a_sign, steps)
    mark_near(crop, load(exits.staying, 0), sites)


@inlined
def _wrapped(k: int, count: int) -> int:
    return k - count if k >= count else k


@inlined
def _zone_from(signs: States, k: int) -> int:
    """Return the length of the zone that begins at this shown column, or 0."""
    if not signs[k] or signs[k] == signs[k - 1]:
        return 0
    length = 1
    while signs[_wrapped(k + length, len(signs))] == signs[k]:
        length += 1
    return length


@helper
def _make_room(crop: Crop, replica: int) -> bool:
    """Move one replica's cuts. Return False, with nothing changed, if one lacks two borders."""
    signs, shown, count = crop.signs, crop.shown[replica], len(crop.signs)
    for k in range(count):
        signs[k] = bit(crop.pure, k, replica) * (2 * bit(crop.positive, k, replica) - 1)
    giver, longest = 0, 0  # the middle of the longest zone
    taker, shortest = 0, count  # the start of the shortest zone that hides columns
    zones_without_borders = 0
    for k in range(count):
        length = _zone_from(signs, k)
        if length:
            if length > longest:
                giver, longest = _wrapped(k + length // 2, count), length
            whole_length = (shown[_wrapped(k + length, count)] - shown[k - 1] - 1) % crop.columns
            if whole_length > length:
                zones_without_borders += length == 1
                if length < shortest:
                    taker, shortest = k, length
    zones_that_can_widen = 1 if longest >= shortest + 2 else 0
    if zones_without_borders > zones_that_can_widen:
        return False
    while zones_that_can_widen > 0 and giver != taker:
        following = _wrapped(giver + 1, count)
        signs[giver], shown[giver] = signs[following], shown[following]
        set_bit(crop.moving, giver, replica, True)
        giver = following
    _centre_cuts(crop, replica)
    return True


@inlined
def _centre_cuts(crop: Crop, replica: int) -> None:
    """Put each cut in the middle of its zone. Its columns are all alike, so no site moves."""
    shown, count, columns = crop.shown[replica], len(crop.signs), crop.columns
    for k in range(count):
        length = _zone_from(crop.signs, k)
        before, after = shown[k - 1], shown[_wrapped(k + length, count)]
        for n in range(length):
            place = before + 1 + n if 2 * n < length else after + columns - length + n
            shown[_wrapped(k + n, count)] = _wrapped(place, columns)
    for k in range(count):
        left, right = shown[k - 1], shown[_wrapped(k + 1, count)]
        set_bit(crop.borders, k, replica, right != _wrapped(left + 2, columns))


@inlined
def _move_columns(crop: Crop, sites: Words, planes: int) -> None:
    """Give each `moving` column the sites of the next one."""
    count = len(crop.borders)
    for row in range(0, len(sites), count * planes):
        for word in range(row, row + planes):
            current = first = load(sites, word)
            for k in range(count):
                following = load(sites, word + (k + 1) * planes) if k + 1 < count else first
                moved = current ^ (current ^ following) & _word(crop.moving, k, sites)
                store(sites, word + k * planes, moved)
                current = following
