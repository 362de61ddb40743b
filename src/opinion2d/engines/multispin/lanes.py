"""Moving runs between their plain form and the lanes of wide words."""

import numpy as np

from opinion2d.core.arrays import Ints, States
from opinion2d.core.jit import inlined, kernel
from opinion2d.engines.multispin.circuit import Code
from opinion2d.engines.multispin.words import (
    Bits,
    Word,
    Words,
    any_set,
    bytes_of,
    empty_words,
    load,
    store,
)

_TILE = 512  # nodes handled at once: their bits stay in the L1 cache


class Lanes:
    """The planes of every node, side by side. Run number k lies in lane number k."""

    def __init__(self, states: States, code: Code, width: int) -> None:
        self.sites, self.code = empty_words(states.shape[1] * code.planes, width), code
        self.states, self.in_use = states, np.arange(width) < len(states)
        self._mask = empty_words(1, width)
        _pack(bytes_of(self.sites), states, *code)

    def occupied(self) -> Ints:
        return np.flatnonzero(self.in_use)

    def release(self, lanes: Ints, sites: Words | None = None) -> None:
        """Write these lanes back to their runs, from our own sites or a copy, and empty them."""
        self.write_back(lanes, sites)
        self.in_use[lanes] = False

    def write_back(self, lanes: Ints, sites: Words | None = None) -> None:
        _unpack(bytes_of(self.sites if sites is None else sites), lanes, self.states, *self.code)

    def mask(self) -> Words:
        """One word, with the lanes in use set."""
        self._mask.view(np.uint8)[:] = np.packbits(self.in_use, bitorder="little")
        return self._mask

    def of_one_sign(self, extreme: bool) -> Ints:
        """The lanes in use with one sign everywhere; `extreme` asks for consensus."""
        _keep_uniform(self.sites, self.code.planes, mask := self.mask(), extreme)
        return lanes_in(mask)


def lanes_in(mask: Words) -> Ints:
    return np.flatnonzero(np.unpackbits(mask.view(np.uint8), bitorder="little"))


@inlined
def uniform(sites: Words, planes: int, nodes: range, lanes: Word, extreme: bool) -> Word:
    """Those of `lanes` in which these nodes have one sign, and if asked, are all extremists."""
    sign = load(sites, nodes.start * planes)
    for node in nodes:
        lanes &= ~(load(sites, node * planes) ^ sign)
        for plane in range(1, planes if extreme else 1):
            lanes &= load(sites, node * planes + plane)
        if not any_set(lanes):
            break
    return lanes


@kernel
def _keep_uniform(sites: Words, planes: int, mask: Words, extreme: bool) -> None:
    store(mask, 0, uniform(sites, planes, range(len(sites) // planes), load(mask, 0), extreme))


@kernel
def _pack(sites: Bits, states: States, planes: int, signed: bool, bias: int) -> None:
    """Eight runs at a time, into one byte of each word. Casts keep the vectors at 32 nodes."""
    u8 = np.uint8
    codes, eights = np.empty(_TILE, u8), np.empty((planes, _TILE), u8)
    for start in range(0, states.shape[1], _TILE):
        size = min(_TILE, states.shape[1] - start)
        for first in range(0, len(states), 8):
            eights[:] = 0
            for lane in range(first, min(first + 8, len(states))):
                bit, state = u8(1 << lane % 8), states[lane, start:]
                for k in range(size):
                    strength = u8(u8(abs(state[k])) + u8(bias))
                    codes[k] = u8(state[k] > 0) | u8(strength << 1) if signed else u8(state[k])
                for plane in range(planes):
                    digit, row = u8(1 << plane), eights[plane]
                    for k in range(size):
                        row[k] |= bit if u8(codes[k] & digit) else u8(0)
            for plane in range(planes):
                column, row = sites[start * planes + plane :: planes, first // 8], eights[plane]
                for k in range(size):
                    column[k] = row[k]


@kernel
def _unpack(sites: Bits, lanes: Ints, states: States, planes: int, signed: bool, bias: int) -> None:
    u8, i8 = np.uint8, np.int8
    codes, eights = np.empty(_TILE, u8), np.empty((planes, _TILE), u8)
    for start in range(0, states.shape[1], _TILE):
        size, byte = min(_TILE, states.shape[1] - start), -1
        for lane in lanes:
            if lane // 8 != byte:
                byte = lane // 8
                for plane in range(planes):
                    column, row = sites[start * planes + plane :: planes, byte], eights[plane]
                    for k in range(size):
                        row[k] = column[k]
            bit, state = u8(1 << lane % 8), states[lane, start:]
            codes[:] = 0
            for plane in range(planes):
                digit, row = u8(1 << plane), eights[plane]
                for k in range(size):
                    codes[k] |= digit if u8(row[k] & bit) else u8(0)
            for k in range(size):
                strength = i8(u8(codes[k] >> 1) - i8(bias))
                opinion = strength if u8(codes[k] & 1) else i8(-strength)
                state[k] = opinion if signed else i8(codes[k])


@kernel
def rotate_rows(grids: States, shifts: Ints) -> None:
    """Move each run `shifts` columns round the torus; shape (runs, rows, columns)."""
    columns = grids.shape[2]
    twice = np.empty(2 * columns, np.int8)
    for run, shift in enumerate(shifts):
        rotated = twice[shift % columns :]
        for y in range(grids.shape[1]):
            row, again = grids[run, y], twice[columns:]
            for x in range(columns):
                twice[x] = again[x] = row[x]
            for x in range(columns):
                row[x] = rotated[x]
