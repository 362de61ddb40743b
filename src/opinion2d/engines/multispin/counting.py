"""Count opinions and unlike edges in all replicas at once."""

import numpy as np

from opinion2d.core.arrays import Ints
from opinion2d.core.process import Process
from opinion2d.engines.multispin.packing import Replicas
from opinion2d.engines.words import Limbs, Word, Words, empty_words, limbs_of, load, store, zero
from opinion2d.jit import inlined, kernel


def count_in_words(replicas: Replicas, process: Process) -> Ints:
    """Return, for each replica, the nodes of each opinion and then the edges whose ends differ."""
    model, edges, sites = process.model, process.network.edges, replicas.sites
    planes, code, width = replicas.code.planes, replicas.code.of, len(replicas.in_use)
    if model.zealots:
        sites = empty_words(len(sites), width)
        sites[:] = replicas.sites
        for opinion in model.zealots:
            _recode(sites, planes, code(model.zealot_of(opinion)), code(opinion))
    counter = empty_words(2 * max(process.nodes, len(edges)).bit_length(), width)
    counts = np.zeros((len(model.opinions) + 1, width), np.int64)
    codes = np.array([code(opinion) for opinion in model.opinions])
    _count(sites, planes, codes, edges, counter, limbs_of(counter), counts)
    return counts.T


@inlined
def _holding(sites: Words, planes: int, node: int, code: int) -> Word:
    """Return the replicas in which a node has this code."""
    differing: Word = zero(sites)
    for plane in range(planes):
        differing |= load(sites, node * planes + plane) ^ (zero(sites) - (code >> plane & 1))
    return ~differing


@kernel
def _recode(sites: Words, planes: int, old: int, new: int) -> None:
    for node in range(len(sites) // planes):
        replicas = _holding(sites, planes, node, old)
        for plane in range(planes):
            if (old ^ new) >> plane & 1:
                store(sites, node * planes + plane, load(sites, node * planes + plane) ^ replicas)


@inlined
def _add(counter: Words, earlier: int, replicas: Word) -> None:
    """Count 1 in these replicas. Each binary digit has a sum, and a word that waits for a partner.

    Carries then follow the number of `earlier` additions, and cost one adder each on average.
    """
    digit = 0
    while earlier >> digit & 1:
        so_far, waiting = load(counter, 2 * digit), load(counter, 2 * digit + 1)
        store(counter, 2 * digit, so_far ^ waiting ^ replicas)
        store(counter, 2 * digit + 1, zero(counter))
        replicas = (so_far & waiting) | ((so_far ^ waiting) & replicas)
        digit += 1
    store(counter, 2 * digit + 1, replicas)


@kernel
def _count(
    sites: Words, planes: int, codes: Ints, edges: Ints, counter: Words, bits: Limbs, counts: Ints
) -> None:
    """Fill a row of `counts` for each code, and one for the edges. `bits` views `counter`."""
    for row in range(len(counts)):
        bits[:] = 0
        if row < len(codes):
            for node in range(len(sites) // planes):
                _add(counter, node, _holding(sites, planes, node, codes[row]))
        else:
            for edge in range(len(edges)):
                one, other = edges[edge, 0] * planes, edges[edge, 1] * planes
                unlike = zero(sites)
                for plane in range(planes):
                    unlike |= load(sites, one + plane) ^ load(sites, other + plane)
                _add(counter, edge, unlike)
        for word in range(len(bits)):
            for limb in range(bits.shape[1]):
                for bit in range(64):
                    digit = np.int64(bits[word, limb]) >> bit & 1
                    counts[row, 64 * limb + bit] += digit << word // 2
