"""Move runs between their plain form and the bits of wide words."""

from collections.abc import Callable

import numpy as np

from opinion2d.core.arrays import Ints, States
from opinion2d.core.process import Process
from opinion2d.core.topologies import Lattice
from opinion2d.engines.multispin.circuit import Code
from opinion2d.engines.words import Bits, Word, Words, any_set, bytes_of, empty_words, load, store
from opinion2d.jit import inlined, kernel

_TILE = 512  # nodes handled at once: their bits stay in the L1 cache


class Replicas:
    """The planes of every node, side by side. Run number k lies in bit k of each word."""

    def __init__(self, states: States, code: Code, width: int) -> None:
        self.sites, self.code = empty_words(states.shape[1] * code.planes, width), code
        self.states, self.in_use = states, np.arange(width) < len(states)
        self._mask = empty_words(1, width)
        _pack(bytes_of(self.sites), states, *code)

    def occupied(self) -> Ints:
        """Return the numbers of the replicas in use."""
        return np.flatnonzero(self.in_use)

    def release(self, replicas: Ints, sites: Words | None = None) -> None:
        """Write these replicas back to their runs, from `sites` if given, and free their bits."""
        self.write_back(replicas, sites)
        self.in_use[replicas] = False

    def write_back(self, replicas: Ints, sites: Words | None = None) -> None:
        """Unpack these replicas into their rows of `states`, from `sites` if given."""
        _unpack(bytes_of(self.sites if sites is None else sites), replicas, self.states, *self.code)

    def mask(self) -> Words:
        """Return one word, with the replicas in use set."""
        self._mask.view(np.uint8)[:] = np.packbits(self.in_use, bitorder="little")
        return self._mask

    def of_one_sign(self, extreme: bool) -> Ints:
        """Return the replicas in use with one sign everywhere; `extreme` asks for consensus."""
        mask = self.mask()
        _keep_uniform(self.sites, self.code.planes, mask, extreme)
        return replicas_in(mask)


def replicas_in(mask: Words) -> Ints:
    """Return the numbers of the bits that are set in one word."""
    return np.flatnonzero(np.unpackbits(mask.view(np.uint8), bitorder="little"))


@inlined
def uniform(sites: Words, planes: int, nodes: range, replicas: Word, extreme: bool) -> Word:
    """Return the `replicas` in which `nodes` have one sign, or one extreme opinion if `extreme`."""
    sign = load(sites, nodes.start * planes)
    for node in nodes:
        replicas &= ~(load(sites, node * planes) ^ sign)
        for plane in range(1, planes if extreme else 1):
            replicas &= load(sites, node * planes + plane)
        if not any_set(replicas):
            break
    return replicas


@kernel
def _keep_uniform(sites: Words, planes: int, mask: Words, extreme: bool) -> None:
    store(mask, 0, uniform(sites, planes, range(len(sites) // planes), load(mask, 0), extreme))


@kernel
def _pack(sites: Bits, states: States, planes: int, signed: bool, bias: int) -> None:
    """Pack eight runs at a time into one byte of each word. Casts let 32 nodes go at once."""
    u8 = np.uint8
    codes, eights = np.empty(_TILE, u8), np.empty((planes, _TILE), u8)
    for start in range(0, states.shape[1], _TILE):
        size = min(_TILE, states.shape[1] - start)
        for first in range(0, len(states), 8):
            eights[:] = 0
            for replica in range(first, min(first + 8, len(states))):
                bit, state = u8(1 << replica % 8), states[replica, start:]
                for k in range(size):
                    size_code = u8(u8(abs(state[k])) + u8(bias))
                    codes[k] = u8(state[k] > 0) | u8(size_code << 1) if signed else u8(state[k])
                for plane in range(planes):
                    digit, row = u8(1 << plane), eights[plane]
                    for k in range(size):
                        row[k] |= bit if u8(codes[k] & digit) else u8(0)
            for plane in range(planes):
                column, row = sites[start * planes + plane :: planes, first // 8], eights[plane]
                for k in range(size):
                    column[k] = row[k]


@kernel
def _unpack(
    sites: Bits, replicas: Ints, states: States, planes: int, signed: bool, bias: int
) -> None:
    """Write these replicas into their rows of `states`."""
    u8, i8 = np.uint8, np.int8
    codes, eights = np.empty(_TILE, u8), np.empty((planes, _TILE), u8)
    for start in range(0, states.shape[1], _TILE):
        size, byte = min(_TILE, states.shape[1] - start), -1
        for replica in replicas:
            if replica // 8 != byte:
                byte = replica // 8
                for plane in range(planes):
                    column, row = sites[start * planes + plane :: planes, byte], eights[plane]
                    for k in range(size):
                        row[k] = column[k]
            bit, state = u8(1 << replica % 8), states[replica, start:]
            codes[:] = 0
            for plane in range(planes):
                digit, row = u8(1 << plane), eights[plane]
                for k in range(size):
                    codes[k] |= digit if u8(row[k] & bit) else u8(0)
            for k in range(size):
                size_code = i8(u8(codes[k] >> 1) - i8(bias))
                opinion = size_code if u8(codes[k] & 1) else i8(-size_code)
                state[k] = opinion if signed else i8(codes[k])


def shift_at_random(
    states: States, process: Process, rng: np.random.Generator
) -> Callable[[], None]:
    """Shift each run round the torus, and return a function that undoes that.

    Replicas with their interfaces in the same columns would feel the shared bonds alike.
    """
    lattice = process.topology
    if not isinstance(lattice, Lattice):
        return lambda: None
    shifts = rng.integers(lattice.columns, size=len(states))
    _rotate_rows(lattice.grid(states), shifts)
    return lambda: _rotate_rows(lattice.grid(states), -shifts)


@kernel
def _rotate_rows(grids: States, shifts: Ints) -> None:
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
