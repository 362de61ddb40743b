"""Counting opinions and unlike edges in all lanes at once."""

import numpy as np

from opinion2d.core.arrays import Ints, Limbs
from opinion2d.core.jit import inlined, kernel
from opinion2d.core.process import Process
from opinion2d.engines.multispin.lanes import Lanes
from opinion2d.engines.multispin.words import (
    Word,
    Words,
    empty_words,
    limbs_of,
    load,
    store,
    zero,
)


def census(lanes: Lanes, process: Process) -> Ints:
    """For each lane, the nodes that hold each opinion, and then the edges whose ends differ."""
    model, edges, sites = process.model, process.network.edges, lanes.sites
    planes, code, width = lanes.code.planes, lanes.code.of, len(lanes.in_use)
    if model.zealots:
        (sites := empty_words(len(sites), width))[:] = lanes.sites
        for opinion in model.zealots:
            _recode(sites, planes, code(model.zealot_of(opinion)), code(opinion))
    counter = empty_words(2 * max(process.nodes, len(edges)).bit_length(), width)
    counts = np.zeros((len(model.opinions) + 1, width), np.int64)
    codes = np.array([code(opinion) for opinion in model.opinions])
    _count(sites, planes, codes, edges, counter, limbs_of(counter), counts)
    return counts.T


@inlined
def _holding(sites: Words, planes: int, node: int, code: int) -> Word:
    differing: Word = zero(sites)
    for plane in range(planes):
        differing |= load(sites, node * planes + plane) ^ (zero(sites) - (code >> plane & 1))
    return ~differing


@kernel
def _recode(sites: Words, planes: int, old: int, new: int) -> None:
    for node in range(len(sites) // planes):
        lanes = _holding(sites, planes, node, old)
        for plane in range(planes):
            if (old ^ new) >> plane & 1:
                store(sites, node * planes + plane, load(sites, node * planes + plane) ^ lanes)


@inlined
def _add(counter: Words, earlier: int, lanes: Word) -> None:
    """Count 1 in these lanes. Each binary digit has a sum, and a word that waits for a partner.

    Carries then follow the number of `earlier` additions, and cost one adder each on average.
    """
    digit = 0
    while earlier >> digit & 1:
        so_far, waiting = load(counter, 2 * digit), load(counter, 2 * digit + 1)
        store(counter, 2 * digit, so_far ^ waiting ^ lanes)
        store(counter, 2 * digit + 1, zero(counter))
        lanes = (so_far & waiting) | ((so_far ^ waiting) & lanes)
        digit += 1
    store(counter, 2 * digit + 1, lanes)


@kernel
def _count(
    sites: Words, planes: int, codes: Ints, edges: Ints, counter: Words, bits: Limbs, counts: Ints
) -> None:
    """`bits` is another view of `counter`."""
    for row in range(len(counts)):
        bits[:] = 0
        if row < len(codes):
            for node in range(len(sites) // planes):
                _add(counter, node, _holding(sites, planes, node, codes[row]))
        else:
            for edge in range(len(edges)):
                one, other, unlike = edges[edge, 0] * planes, edges[edge, 1] * planes, zero(sites)
                for plane in range(planes):
                    unlike |= load(sites, one + plane) ^ load(sites, other + plane)
                _add(counter, edge, unlike)
        for word in range(len(bits)):
            for limb in range(bits.shape[1]):
                for bit in range(64):
                    digit = np.int64(bits[word, limb]) >> bit & 1
                    counts[row, 64 * limb + bit] += digit << word // 2
