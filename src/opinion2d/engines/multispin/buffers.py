"""Buffers of random nodes and Bernoulli masks, which are filled for many steps at once.

Each mask has a buffer of independent bits. A step reads one word of it, and the next step reads
`stride` bytes further on. No replica meets a bit twice. With a short stride a bit serves several
replicas, but at different steps, and so at unrelated nodes.
"""

import math
from fractions import Fraction
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from opinion2d.core.arrays import Ints
from opinion2d.core.topologies import Lattice, Network
from opinion2d.engines import xoshiro
from opinion2d.engines.multispin.circuit import Circuit, Draw
from opinion2d.engines.per_network import cached_per_network
from opinion2d.engines.words import Limbs, Word, Words, any_set, empty_words, read, write, zero
from opinion2d.jit import helper, inlined

STEPS = 512  # that the buffers serve
LOOKAHEAD = 16  # steps by which nodes are prefetched; arrays by step have that many spare entries
ROW = STEPS + LOOKAHEAD
MASK_ROW = (STEPS + 1) * xoshiro.BYTES  # bytes; with a constant, all masks share one register
OVERLAP = 3  # neighbours that are listed again at the end of a node's ring

Nodes: TypeAlias = NDArray[np.uint32]
_LOWEST_BITS = 0x0101010101010101  # of each byte


class Selection(NamedTuple):
    """The nodes that the next steps try, and what is needed to draw them."""

    draw: int
    has_spontaneous_slot: bool
    nodes: int
    columns: int  # of a lattice, or else 0
    word_bytes: int
    site_bytes: int  # of all planes of one node
    centres: Nodes  # the node at which each arc starts
    starts: Nodes  # as in the network
    rings: Nodes  # each node's neighbours, and then the first OVERLAP of them again
    spare: Limbs  # shape (4, steps): random bits that pick neighbours
    slots: Nodes  # shape (slots, steps)
    # The same as offsets in bytes, with the rows end to end. On a lattice, one more row has the
    # column of the step, as the offset of a word.
    places: Nodes


class Masks(NamedTuple):
    """The Bernoulli masks of the next steps, and their probabilities."""

    digits: Limbs  # of each probability in binary, with each digit filling a limb
    lengths: Ints  # how many digits each has; -1 if the probability is 1
    stride: int
    uses: int  # of one filling: 8 if it is used again with the bits of each byte rotated, or 1
    bits: NDArray[np.uint8]  # shape (masks, MASK_ROW)


def new_selection(network: Network, circuit: Circuit, width: int) -> Selection:
    """Return empty buffers for the slots of this circuit."""
    if circuit.draw is Draw.BOND:  # its nodes are worked out, and need no lists
        centres = starts = rings = np.empty(0, np.uint32)
    else:
        centres, starts, rings = _rings(network)
    return Selection(
        draw=int(circuit.draw),
        has_spontaneous_slot=circuit.has_spontaneous_slot,
        nodes=network.nodes,
        columns=network.columns if isinstance(network, Lattice) else 0,
        word_bytes=width // 8,
        site_bytes=circuit.planes * width // 8,
        centres=centres,
        starts=starts,
        rings=rings,
        spare=_rows(4, 8 * STEPS).view(np.uint64),
        slots=by_step(circuit.slots),
        places=by_step(circuit.slots + 1).ravel(),
    )


@cached_per_network
def _rings(network: Network) -> tuple[Nodes, Nodes, Nodes]:
    """List neighbours so that four in a row can be read from any place, with no branch."""
    centres, ends = network.arcs.T.astype(np.uint32)
    starts = network.starts
    degrees = np.diff(starts)[:, np.newaxis]
    again = ends[starts[:-1, np.newaxis] + np.arange(OVERLAP) % degrees]
    rings = np.insert(ends, starts[1:].repeat(OVERLAP), again.ravel())
    return np.ascontiguousarray(centres), starts.astype(np.uint32), rings


def new_masks(probabilities: list[Fraction], fresh_bits: int) -> Masks:
    """Return empty buffers for masks that take at least so many new bits in each step."""
    binary = [_binary_digits(probability) for probability in probabilities]
    digits = np.zeros((len(binary), max(map(len, binary), default=0)), np.uint64)
    lengths = np.zeros(len(binary), np.int64)
    for number, expansion in enumerate(binary):
        digits[number, : len(expansion)] = -np.array(expansion, np.int64)
        lengths[number] = -1 if float(probabilities[number]) >= 1 else len(expansion)
    stride = math.ceil(fresh_bits / 8)
    uses = 8 if fresh_bits == 1 else 1
    return Masks(digits, lengths, stride, uses, _rows(len(binary), MASK_ROW - 1))


def _binary_digits(probability: Fraction) -> list[int]:
    """Return the digits after the point of the nearest float, up to its last 1."""
    numerator, denominator = float(probability).as_integer_ratio()
    places = denominator.bit_length() - 1
    return [numerator >> place & 1 for place in reversed(range(places))]


def _rows(count: int, size: int) -> NDArray[np.uint8]:
    """Return rows with room for `size` bytes, and for one draw more."""
    draws = size // xoshiro.BYTES + 1
    rows = empty_words(count * draws, 8 * xoshiro.BYTES).view(np.uint8)
    return rows.reshape(count, draws * xoshiro.BYTES)


def by_step(count: int) -> Nodes:
    """Return `count` rows with an entry for each step."""
    return _rows(count, 4 * STEPS).view(np.uint32)


@inlined
def at(places: Nodes, row: int, step: int) -> int:
    """Return an entry of rows that lie end to end. So all rows can share one register."""
    return int(np.int64(places[np.uint64(row * ROW + step)]))


@helper
def refill_masks(masks: Masks, generator: Words, filling: int) -> None:
    """Make the masks of the next steps. `filling` counts the earlier calls."""
    state = xoshiro.load_state(generator)
    for number, length in enumerate(masks.lengths):
        first = number * MASK_ROW
        for byte in range(first, first + STEPS * masks.stride + xoshiro.BYTES, xoshiro.BYTES):
            if filling % masks.uses:
                # Each replica reads one bit of every byte, so seven more are still new to it.
                old = read(masks.bits, byte, generator)
                bits = (old << 1) & ~_LOWEST_BITS | (old >> 7) & _LOWEST_BITS
            elif length < 0:
                bits = ~zero(generator)
            else:
                bits, state = _bernoulli(masks.digits[number, :length], zero(generator), state)
            write(masks.bits, byte, bits)
    xoshiro.store_state(generator, state)


@inlined
def _bernoulli(digits: Limbs, no_bits: Word, state: xoshiro.State) -> tuple[Word, xoshiro.State]:
    """Set each bit with probability p, by drawing a number's digits until they part from p's."""
    below, tied = no_bits, ~no_bits
    for digit in digits:
        parted, state = xoshiro.draw(state)
        below |= tied & parted & digit
        tied &= ~parted
        if not any_set(tied):
            break
    return below, state
