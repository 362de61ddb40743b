"""Moving runs between their plain form and the lanes of wide words."""

import numpy as np

from opinion2d.core.arrays import Ints, Limbs, States
from opinion2d.core.engines.sliced.circuit import Code
from opinion2d.core.engines.sliced.words import (
    Word,
    Words,
    any_set,
    empty_words,
    limbs_of,
    load,
    store,
)
from opinion2d.core.jit import inlined, kernel

_EMPTY = -1
_TILE = 1024  # nodes handled at once: their bits stay in the L1 cache


class Lanes:
    """The planes of every node, side by side, and which run each lane holds."""

    def __init__(self, nodes: int, code: Code, width: int) -> None:
        self.sites, self.code = empty_words(nodes * code.planes, width), code
        self.runs = np.full(width, _EMPTY)
        self._mask = empty_words(1, width)

    def occupied(self) -> Ints:
        return np.flatnonzero(self.runs != _EMPTY)

    def fill(self, states: States, runs: Ints) -> None:
        """Load these runs into empty lanes."""
        lanes = np.flatnonzero(self.runs == _EMPTY)[: len(runs)]
        self.runs[lanes] = runs
        _pack(limbs_of(self.sites), lanes, states, self.runs, *self.code)

    def write_back(self, states: States, lanes: Ints) -> None:
        _unpack(limbs_of(self.sites), lanes, states, self.runs, *self.code)

    def release(self, states: States, lanes: Ints) -> Ints:
        """Write these lanes back to their runs and empty them. Returns the runs."""
        self.write_back(states, lanes)
        runs = self.runs[lanes]
        self.runs[lanes] = _EMPTY
        return runs

    def mask(self) -> Words:
        """One word, with the lanes in use set."""
        self._mask.view(np.uint8)[:] = np.packbits(self.runs != _EMPTY, bitorder="little")
        return self._mask

    def of_one_sign(self, extreme: bool) -> Ints:
        """The lanes in use with one sign everywhere; `extreme` asks for consensus."""
        _keep_uniform(self.sites, self.code.planes, mask := self.mask(), extreme)
        return lanes_in(mask)


def lanes_in(mask: Words) -> Ints:
    return np.flatnonzero(np.unpackbits(mask.view(np.uint8), bitorder="little"))


@inlined
def uniform(sites: Words, planes: int, first: int, end: int, lanes: Word, extreme: bool) -> Word:
    """Those of `lanes` in which these nodes have one sign, and if asked, are all extremists."""
    sign = load(sites, first * planes)
    for node in range(first, end):
        lanes &= ~(load(sites, node * planes) ^ sign)
        for plane in range(1, planes if extreme else 1):
            lanes &= load(sites, node * planes + plane)
        if not any_set(lanes):
            break
    return lanes


@kernel
def _keep_uniform(sites: Words, planes: int, mask: Words, extreme: bool) -> None:
    store(mask, 0, uniform(sites, planes, 0, len(sites) // planes, load(mask, 0), extreme))


@kernel
def _pack(
    sites: Limbs, lanes: Ints, states: States, runs: Ints, planes: int, signed: bool, bias: int
) -> None:
    u8, u64 = np.uint8, np.uint64
    codes, limbs = np.empty(_TILE, u8), np.empty((planes, _TILE), u64)
    for start in range(0, states.shape[1], _TILE):
        size, n = min(_TILE, states.shape[1] - start), 0
        while n < len(lanes):
            limb, kept = lanes[n] // 64, ~u64(0)
            limbs[:] = 0
            while n < len(lanes) and lanes[n] // 64 == limb:
                bit, state = u64(1) << u64(lanes[n] % 64), states[runs[lanes[n]], start:]
                for k in range(size):
                    codes[k] = (state[k] > 0) | (abs(state[k]) + bias) << 1 if signed else state[k]
                for plane in range(planes):
                    digit, row = u8(1 << plane), limbs[plane]
                    for k in range(size):
                        row[k] |= bit if codes[k] & digit else u64(0)
                kept, n = kept & ~bit, n + 1
            for k in range(size):
                for plane in range(planes):
                    word = u64((start + k) * planes + plane)
                    sites[word, limb] = (sites[word, limb] & kept) | limbs[plane, k]


@kernel
def _unpack(
    sites: Limbs, lanes: Ints, states: States, runs: Ints, planes: int, signed: bool, bias: int
) -> None:
    u8, u64 = np.uint8, np.uint64
    codes, eights = np.empty(_TILE, u8), np.empty((planes, _TILE), u8)
    for start in range(0, states.shape[1], _TILE):
        size, byte = min(_TILE, states.shape[1] - start), -1
        for lane in lanes:
            if lane // 8 != byte:
                byte = lane // 8
                for plane in range(planes):
                    for k in range(size):
                        word = u64((start + k) * planes + plane)
                        eights[plane, k] = sites[word, u64(byte // 8)] >> u64(byte % 8 * 8)
            bit, state = u8(1 << lane % 8), states[runs[lane], start:]
            codes[:] = 0
            for plane in range(planes):
                digit, row = u8(1 << plane), eights[plane]
                for k in range(size):
                    codes[k] |= digit if row[k] & bit else u8(0)
            for k in range(size):
                strength = np.int8((codes[k] >> 1) - bias)
                state[k] = (strength if codes[k] & 1 else -strength) if signed else codes[k]


@kernel
def rotate_rows(grids: States, runs: Ints, shifts: Ints) -> None:
    """Move each of these runs `shifts` columns round the torus; shape (runs, rows, columns)."""
    columns = grids.shape[2]
    twice = np.empty(2 * columns, np.int8)
    for n, run in enumerate(runs):
        rotated = twice[shifts[n] % columns :]
        for y in range(grids.shape[1]):
            row, again = grids[run, y], twice[columns:]
            for x in range(columns):
                twice[x] = again[x] = row[x]
            for x in range(columns):
                row[x] = rotated[x]
