"""Keeping the seams of a folded torus clear while its lanes run. `folding.py` has the idea.

A zone is a stretch of like pure columns. The two shown columns beside a seam are its guards. At
the very step that changes a guard, the seam moves to the middle of its zone, and the longest zone
hides a column so that the shortest can show one more.

No stripe can break in a lane that has guards of both signs. A safe fold keeps only such lanes, and
so needs no probes.
"""

from typing import NamedTuple

import numpy as np

from opinion2d.core.arrays import Ints, States
from opinion2d.core.jit import helper, inlined
from opinion2d.engines.multispin.circuit import Circuit
from opinion2d.engines.multispin.dice import Dice, at, column_of
from opinion2d.engines.multispin.exits import Exits, bit, leave, new_bits, set_bit
from opinion2d.engines.multispin.gates import layout
from opinion2d.engines.multispin.lanes import uniform
from opinion2d.engines.multispin.words import (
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

_CROWDED, _OVERFLOWING = range(2)


class Fold(NamedTuple):
    columns: int  # of the whole torus
    is_safe: bool
    shown: Ints  # (lanes, shown columns): where each lies on the whole torus
    guards: Bits  # this and the next four have a word for each shown column
    near: Bits  # a guard or its neighbour: a step about this column may change a guard
    pure: Bits
    positive: Bits
    moving: Bits  # takes the place of the next
    lanes: Bits  # the crowded ones, and those that overflow
    signs: States  # of one lane's pure columns; 0 for the others


def new_fold(opinions: States, shown: Ints, width: int, safe_if_possible: bool) -> Fold:
    """`opinions` are those of the whole torus's pure columns."""
    columns, signs = opinions.shape[1], np.sign(np.take_along_axis(opinions, shown, axis=1))
    seams = (np.roll(shown, -1, axis=1) - shown) % columns != 1
    is_safe = safe_if_possible and bool((np.ptp(signs * seams, axis=1) == 2).all())
    guards, *others = (new_bits(shown.shape[1], width) for _ in range(5))
    packed = np.packbits((seams | np.roll(seams, 1, axis=1)).T, axis=1, bitorder="little")
    guards[:, : packed.shape[1]] = packed
    scratch = new_bits(2, width), np.zeros(shown.shape[1], np.int8)
    near, pure, positive, moving = others
    return Fold(columns, is_safe, shown, guards, near, pure, positive, moving, *scratch)


@inlined
def _word(bits: Bits, number: int, like: Words) -> Word:
    return read(bits, number * word_bytes(like), like)  # type: ignore[no-any-return]


@inlined
def _around(bits: Bits, k: int, like: Words) -> Word:
    """The lanes that are set in this column or beside it."""
    left, right = _wrapped(k + len(bits) - 1, len(bits)), _wrapped(k + 1, len(bits))
    return _word(bits, left, like) | _word(bits, k, like) | _word(bits, right, like)


@helper
def mark_near(fold: Fold, lanes: Word, like: Words) -> None:
    """Other lanes have left, and lose their guards."""
    count = len(fold.guards)
    for k in range(count):
        write(fold.guards, k * word_bytes(like), _word(fold.guards, k, like) & lanes)
    for k in range(count):
        write(fold.near, k * word_bytes(like), _around(fold.guards, k, like))


@inlined
def is_near(fold: Fold, sites: Words, dice: Dice, step: int, lanes: Word) -> bool:
    near = _word(fold.near, at(dice.first_columns, 0, step), sites)
    return any_set(lanes & near)  # type: ignore[no-any-return]


@inlined
def touches(circuit: Circuit, sites: Words, dice: Dice, fold: Fold, step: int) -> bool:
    """Whether this step has changed a guard, which then differs from the site below it."""
    _, planes, _, written = layout(circuit)
    touched = zero(sites)
    for slot in range(written):
        site = int(dice.slots[slot, step])
        below = site + dice.columns - dice.nodes * (site + dice.columns >= dice.nodes)
        guards = _word(fold.guards, int(column_of(np.int32(site), np.int32(dice.columns))), sites)
        for plane in range(planes):
            differ = load(sites, site * planes + plane) ^ load(sites, below * planes + plane)
            touched |= guards & differ
    return any_set(touched)  # type: ignore[no-any-return]


@helper
def refold(fold: Fold, sites: Words, planes: int, exits: Exits, steps: int) -> None:
    """Give room to every lane that is short of it, since one pass over the sites serves all."""
    count, nodes, size = len(fold.guards), len(sites) // planes, word_bytes(sites)
    crowded, lanes = zero(sites), load(exits.lanes, 0)
    for k in range(count):
        pure = uniform(sites, planes, range(k, nodes, count), lanes, True)
        write(fold.pure, k * size, pure)
        write(fold.positive, k * size, load(sites, k * planes))
        write(fold.moving, k * size, zero(sites))
        crowded |= _around(fold.near, k, sites) & ~pure
    write(fold.lanes, _CROWDED * size, crowded & lanes)
    write(fold.lanes, _OVERFLOWING * size, zero(sites))
    for lane in range(len(fold.shown)):
        if bit(fold.lanes, _CROWDED, lane):
            set_bit(fold.lanes, _OVERFLOWING, lane, not _make_room(fold, lane))
    overflowing = _word(fold.lanes, _OVERFLOWING, sites)
    if any_set(overflowing):
        leave(exits, sites, overflowing, steps)
    _move_columns(fold, sites, planes)
    if fold.is_safe:
        plus, minus = zero(sites), zero(sites)
        for k in range(count):
            plus |= _word(fold.guards, k, sites) & load(sites, k * planes)
            minus |= _word(fold.guards, k, sites) & ~load(sites, k * planes)
        exposed = load(exits.lanes, 0) & ~(plus & minus)
        if any_set(exposed):
            leave(exits, sites, exposed, steps)
    mark_near(fold, load(exits.lanes, 0), sites)


@inlined
def _wrapped(k: int, count: int) -> int:
    return k - count if k >= count else k


@inlined
def _zone_from(signs: States, k: int) -> int:
    """The length of the zone that begins at this shown column, or 0."""
    if not signs[k] or signs[k] == signs[k - 1]:
        return 0
    length = 1
    while signs[_wrapped(k + length, len(signs))] == signs[k]:
        length += 1
    return length


@helper
def _make_room(fold: Fold, lane: int) -> bool:
    """False, with nothing changed, if some seam cannot get two guards."""
    signs, shown, count = fold.signs, fold.shown[lane], len(fold.signs)
    for k in range(count):
        signs[k] = bit(fold.pure, k, lane) * (2 * bit(fold.positive, k, lane) - 1)
    giver, longest, taker, shortest, unguarded = 0, 0, 0, count, 0
    for k in range(count):
        length = _zone_from(signs, k)
        if length:
            if length > longest:
                giver, longest = _wrapped(k + length // 2, count), length
            if (shown[_wrapped(k + length, count)] - shown[k - 1] - 1) % fold.columns > length:
                unguarded += length == 1
                if length < shortest:
                    taker, shortest = k, length
    worth_moving = longest >= shortest + 2
    if unguarded > worth_moving:
        return False
    while worth_moving and giver != taker:
        following = _wrapped(giver + 1, count)
        signs[giver], shown[giver] = signs[following], shown[following]
        set_bit(fold.moving, giver, lane, True)
        giver = following
    _centre_seams(fold, lane)
    return True


@inlined
def _centre_seams(fold: Fold, lane: int) -> None:
    """The columns of a zone are all alike, so this moves no site."""
    shown, count, columns = fold.shown[lane], len(fold.signs), fold.columns
    for k in range(count):
        length = _zone_from(fold.signs, k)
        before, after = shown[k - 1], shown[_wrapped(k + length, count)]
        for n in range(length):
            place = before + 1 + n if 2 * n < length else after + columns - length + n
            shown[_wrapped(k + n, count)] = _wrapped(place, columns)
    for k in range(count):
        left, right = shown[k - 1], shown[_wrapped(k + 1, count)]
        set_bit(fold.guards, k, lane, right != _wrapped(left + 2, columns))


@inlined
def _move_columns(fold: Fold, sites: Words, planes: int) -> None:
    count = len(fold.guards)
    for row in range(0, len(sites), count * planes):
        for word in range(row, row + planes):
            own = first = load(sites, word)
            for k in range(count):
                following = load(sites, word + (k + 1) * planes) if k + 1 < count else first
                moved = own ^ (own ^ following) & _word(fold.moving, k, sites)
                store(sites, word + k * planes, moved)
                own = following
