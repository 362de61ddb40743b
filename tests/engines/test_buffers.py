"""The random numbers of multispin coding, and the addresses that are worked out from them."""

from fractions import Fraction
from itertools import permutations

import networkx as nx
import numba
import numpy as np
import pytest
from bounds import FALSE_ALARM, assert_share
from scipy import stats

from opinion2d.core.models import built_in
from opinion2d.core.topologies import Graph, Lattice
from opinion2d.engines import xoshiro
from opinion2d.engines.multispin.breaking import new_probes, place_probes
from opinion2d.engines.multispin.buffers import STEPS, new_masks, new_selection, refill_masks
from opinion2d.engines.multispin.circuit import Draw, circuit_of
from opinion2d.engines.multispin.selection import select_nodes
from opinion2d.engines.words import limbs_of, write
from opinion2d.jit import inlined

LATTICES = [Lattice(3, 3), Lattice(4, 8), Lattice(7, 5), Lattice(20, 13)]
IRREGULAR = nx.Graph([(0, n) for n in range(1, 8)] + [(1, 2), (1, 3), (2, 3), (3, 4), (1, 5)])


def new_generator():
    return xoshiro.new_generator(np.random.default_rng(1))


def selections(network, count, model="m-model", draw=Draw.BOND):
    circuit, _ = circuit_of(built_in(model), draw)
    selection, generator = new_selection(network, circuit, 512), new_generator()
    for _ in range(count):
        select_nodes(selection, generator)
        yield selection


def slots(network, count, **how):
    drawn = [one.slots[:, :STEPS].T.copy() for one in selections(network, count, **how)]
    return np.concatenate(drawn)


def assert_drawn_with(odds, drawn):
    rows, counts = np.unique(drawn, axis=0, return_counts=True)
    assert list(map(tuple, rows.tolist())) == sorted(odds)
    expected = np.array([odds[row] for row in sorted(odds)])
    assert stats.chisquare(counts, expected / expected.sum() * counts.sum()).pvalue > FALSE_ALARM


def plain_xoshiro(a, b, c, d):
    def rotated(x, bits):
        return (x << bits | x >> (64 - bits)) % 2**64

    while True:
        yield (rotated((a + d) % 2**64, 23) + a) % 2**64
        a, b, c, d = a ^ d ^ b, b ^ c ^ a, c ^ a ^ (b << 17) % 2**64, rotated(d ^ b, 45)


@inlined
def fill(generator, out):
    state = xoshiro.load_state(generator)
    for row in range(len(out)):
        bits, state = xoshiro.draw(state)
        write(out, row * xoshiro.BYTES, bits)


def called(helper, *arguments):
    return numba.njit(lambda *given: helper(*given))(*arguments)


def test_each_limb_is_a_stream_of_xoshiro():
    assert next(plain_xoshiro(1, 2, 3, 4)) == 41943041  # the published first output
    generator, out = xoshiro.new_generator(np.random.default_rng(1)), np.empty((50, 8), np.uint64)
    called(fill, generator, out)
    for seed, stream in zip(limbs_of(generator).T.tolist(), out.T.tolist(), strict=True):
        assert stream == [x for x, _ in zip(plain_xoshiro(*seed), stream, strict=False)]


@pytest.mark.parametrize("lattice", LATTICES, ids=str)
def test_all_bonds_are_drawn_equally_often_and_no_others(lattice):
    assert_drawn_with(dict.fromkeys(map(tuple, lattice.arcs.tolist()), 1), slots(lattice, 200))


@pytest.mark.parametrize("draw", [Draw.EDGE_STAR, Draw.NODE_STAR], ids=str)
def test_each_slot_of_a_star_holds_a_uniform_neighbour(draw):
    drawn = slots(Graph(8, np.array(IRREGULAR.edges)), 200, model="voter", draw=draw)
    arcs = IRREGULAR.to_directed().edges
    odds = {(i, j): 1 if draw is Draw.EDGE_STAR else 1 / IRREGULAR.degree[i] for i, j in arcs}
    for slot in range(1, 5):
        assert_drawn_with(odds, drawn[:, [0, slot]])


def test_each_pair_holds_two_different_neighbours():
    drawn = slots(Graph(8, np.array(IRREGULAR.edges)), 200, model="majority", draw=Draw.TWO_PAIRS)
    odds = {(6, 0, 6): 1, (7, 0, 7): 1}  # with one neighbour, nobody is outvoted
    for node, degree in IRREGULAR.degree:
        pairs = permutations(IRREGULAR[node], 2)
        odds |= {(node, *pair): 1 / degree / (degree - 1) for pair in pairs}
    for slot in (1, 3):
        assert_drawn_with(odds, drawn[:, [0, slot, slot + 1]])


@pytest.mark.parametrize("lattice", [Lattice(100, 43), Lattice(1996, 1999)], ids=str)
def test_a_large_lattices_bonds_are_its_own_and_evenly_spread(lattice):
    drawn = []
    for selection in selections(lattice, 400):
        slots = selection.slots[:, :STEPS].astype(int)
        *places, columns = selection.places.reshape(3, -1)[:, :STEPS]
        assert np.array_equal(places, slots * 128)
        is_swapped = (slots[0] == lattice.edges.reshape(-1, 2, 2)[slots[1], :, 1].T).any(axis=0)
        first, second = np.where(is_swapped, slots[::-1], slots)
        assert np.array_equal(columns, first % lattice.columns * 64)
        is_down = lattice.edges[2 * first + 1, 1] == second
        assert np.array_equal(lattice.edges[2 * first + is_down, 1], second)
        line = 4 * (first // lattice.columns) + 2 * is_swapped + is_down
        drawn.append([first % lattice.columns, line])
    for digits in np.hstack(drawn):
        assert stats.chisquare(np.bincount(digits)).pvalue > FALSE_ALARM


def test_surplus_fractions_are_drawn_again():
    """Kept, they would give two of the 2^32 fractions to every third number, and one to others."""
    count, numbers = 3 * 2**30, np.empty(STEPS, np.uint32)

    @numba.njit
    def fill_up(generator, numbers):
        xoshiro.fill_below(numbers, STEPS, count, xoshiro.load_state(generator))

    fill_up(xoshiro.new_generator(np.random.default_rng(1)), numbers)
    assert_share(numbers % 3 == 0, 1 / 3)


LARGE = [Lattice(9, 12), Lattice(33, 32), Lattice(41, 50), Lattice(1625, 1625), Lattice(2000, 1999)]


@pytest.mark.parametrize("lattice", LATTICES + LARGE, ids=str)
def test_probes_lie_in_the_rows_of_their_bond(lattice):
    places = new_probes(circuit_of(built_in("m-model"), Draw.BOND)[0])
    for selection in selections(lattice, 500):
        place_probes(places, selection, new_generator())
        probes = places.reshape(2, 2, -1)[..., :STEPS] // selection.site_bytes
        slots = selection.slots[:, np.newaxis, :STEPS]
        assert (probes // lattice.columns == slots // lattice.columns).all()


def bits_of_replicas(p, fresh_bits, fillings):
    """What each of 512 replicas reads of a mask of probability p, and of a fair one."""
    masks, generator = new_masks([Fraction(p), Fraction(1, 2)], fresh_bits), new_generator()
    read = np.arange(STEPS)[:, np.newaxis] * masks.stride + np.arange(64)
    words = []
    for filling in range(fillings):
        refill_masks(masks, generator, filling)
        words.append(masks.bits[:, read])
    return np.unpackbits(np.concatenate(words, axis=1), axis=2, bitorder="little")


@pytest.mark.parametrize("p", [0, 1e-5, 0.01, 0.25, 0.3, 0.5, 1 - 1e-4, 1])
def test_masks_have_their_probability(p):
    biased, fair = bits_of_replicas(p, 512, 35).reshape(2, -1)
    assert_share(biased, p)
    assert_share(fair, 0.5)
    if p:
        assert_share(fair[biased == 1], 0.5)


@pytest.mark.parametrize("fresh_bits", [1, 8, 100])
def test_no_replica_meets_a_bit_twice(fresh_bits):
    """If one did, its bits would be correlated at some lag."""
    signs = 2.0 * bits_of_replicas(0.5, fresh_bits, 32)[1][:, [0, 7, 300, 511]] - 1
    products = np.fft.irfft(np.abs(np.fft.rfft(signs, axis=0)) ** 2, axis=0)[1 : len(signs) // 2]
    assert np.abs(products).max() / len(signs) ** 0.5 < stats.norm.isf(FALSE_ALARM / products.size)
