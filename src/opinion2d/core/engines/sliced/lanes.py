"""Moving runs between their plain form and the lanes of wide words."""

import numpy as np

from opinion2d.core.arrays import Ints, Limbs, States
from opinion2d.core.engines.sliced.words import Words, empty_words, limbs_of
from opinion2d.core.jit import kernel
from opinion2d.core.model.topologies import Lattice

_EMPTY = -1
_TILE = 1024  # sites handled at once: their bits stay in the L1 cache


class Lanes:
    """A lattice of words, and which run each lane holds."""

    def __init__(self, lattice: Lattice, width: int) -> None:
        self.sites = empty_words(2 * (lattice.nodes + 1), width)
        limbs_of(self.sites)[-1] = ~np.uint64(0)  # the spare site
        self.runs = np.full(width, _EMPTY)
        self._mask = empty_words(1, width)

    def occupied(self) -> Ints:
        return np.flatnonzero(self.runs != _EMPTY)

    def fill(self, states: States, runs: Ints) -> None:
        """Load these runs into empty lanes."""
        lanes = np.flatnonzero(self.runs == _EMPTY)[: len(runs)]
        self.runs[lanes] = runs
        _pack(limbs_of(self.sites), lanes, states, self.runs)

    def release(self, states: States, lanes: Ints) -> Ints:
        """Write these lanes back to their runs and empty them. Returns the runs."""
        _unpack(limbs_of(self.sites), lanes, states, self.runs)
        runs = self.runs[lanes]
        self.runs[lanes] = _EMPTY
        return runs

    def mask_occupied(self) -> Words:
        """A one-word mask of the lanes in use, for a kernel to narrow."""
        self._mask.view(np.uint8)[:] = np.packbits(self.runs != _EMPTY, bitorder="little")
        return self._mask

    def masked(self) -> Ints:
        """The lanes that the kernel left in the mask."""
        return np.flatnonzero(np.unpackbits(self._mask.view(np.uint8), bitorder="little"))


@kernel
def _pack(sites: Limbs, lanes: Ints, states: States, runs: Ints) -> None:
    u64 = np.uint64
    positive, extreme = np.empty(_TILE, u64), np.empty(_TILE, u64)
    for start in range(0, states.shape[1], _TILE):
        size, n = min(_TILE, states.shape[1] - start), 0
        while n < len(lanes):
            limb, kept = lanes[n] // 64, ~u64(0)
            for k in range(size):
                positive[k] = extreme[k] = 0
            while n < len(lanes) and lanes[n] // 64 == limb:
                bit, opinions = u64(1) << u64(lanes[n] % 64), states[runs[lanes[n]], start:]
                for k in range(size):
                    positive[k] |= bit if opinions[k] > 0 else u64(0)
                    extreme[k] |= u64(0) if opinions[k] & 1 else bit
                kept, n = kept & ~bit, n + 1
            for k in range(size):
                word = 2 * (start + k)
                sites[word, limb] = (sites[word, limb] & kept) | positive[k]
                sites[word + 1, limb] = (sites[word + 1, limb] & kept) | extreme[k]


@kernel
def _unpack(sites: Limbs, lanes: Ints, states: States, runs: Ints) -> None:
    u8, u64 = np.uint8, np.uint64
    positive, extreme = np.empty(_TILE, u8), np.empty(_TILE, u8)
    for start in range(0, states.shape[1], _TILE):
        size, byte = min(_TILE, states.shape[1] - start), -1
        for lane in lanes:
            if lane // 8 != byte:
                byte = lane // 8
                for k in range(size):
                    positive[k] = sites[2 * (start + k), byte // 8] >> u64(byte % 8 * 8)
                    extreme[k] = sites[2 * (start + k) + 1, byte // 8] >> u64(byte % 8 * 8)
            bit, opinions = u8(1 << lane % 8), states[runs[lane], start:]
            for k in range(size):
                strength = 2 if extreme[k] & bit else 1
                opinions[k] = strength if positive[k] & bit else -strength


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
