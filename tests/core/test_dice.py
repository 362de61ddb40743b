"""The sliced engine's random numbers, and the addresses that it works out from them."""

import numba
import numpy as np
import pytest
from bounds import FALSE_ALARM, assert_share
from scipy import stats

from opinion2d.core.engines.sliced import bonds, xoshiro
from opinion2d.core.engines.sliced.breaking import _place_probes
from opinion2d.core.engines.sliced.dice import BATCH, LOOKAHEAD, new_dice, roll
from opinion2d.core.engines.sliced.words import limbs_of, load, write
from opinion2d.core.jit import inlined
from opinion2d.core.model.topologies import Lattice

WIDTH, SITE_BYTES = 512, 128
LATTICES = [Lattice(3, 3), Lattice(4, 8), Lattice(7, 5), Lattice(20, 13)]


def rolls(lattice, count, p=0.25):
    dice = new_dice(lattice, WIDTH, p, 1, np.random.default_rng(1))
    for _ in range(count):
        roll(dice)
        yield dice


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
    drawn = [np.stack([dice.first, dice.second], axis=1)[:BATCH] for dice in rolls(lattice, 200)]
    pairs, counts = np.unique(np.concatenate(drawn), axis=0, return_counts=True)
    assert pairs.tolist() == sorted((lattice.edges * SITE_BYTES).tolist())
    assert stats.chisquare(counts).pvalue > FALSE_ALARM


@inlined
def look_up(words, shape, first, second):
    last_column = bonds.column_start(shape.columns - 1, shape)
    for index in range(len(words)):
        found = bonds.bonds_at(load(words, index), shape, last_column)
        write(first, index * xoshiro.BYTES, found[0])
        write(second, index * xoshiro.BYTES, found[1])


@pytest.mark.parametrize(
    "lattice", [Lattice(4, 8), Lattice(100, 100), Lattice(1996, 1999)], ids=str
)
def test_fractions_on_either_side_of_a_boundary_give_their_own_bonds(lattice):
    every, count = lattice.edges, 2 * lattice.nodes
    starts = -(-np.arange(count + 1) * 2**32 // count)
    for fractions in (starts[:-1], starts[1:] - 1):
        fractions = np.resize(fractions.astype(np.uint32), -(-count // 16) * 16)
        words = fractions.view(xoshiro.new_generator(np.random.default_rng(1)).dtype)
        found = np.empty((2, len(fractions)), np.uint32)
        called(look_up, words, bonds.geometry(lattice, SITE_BYTES), *found)
        assert np.array_equal(found.T[:count], every * SITE_BYTES)


def test_surplus_fractions_are_drawn_again():
    lattice = Lattice(1999, 1999)  # about one in 1300 is surplus here
    along = np.concatenate([dice.along[:BATCH].copy() for dice in rolls(lattice, 200)])
    remainders = along * np.uint32(2 * lattice.columns)
    assert remainders.min() >= 2**32 % (2 * lattice.nodes) > 10 * 2**32 / len(along)


@pytest.mark.parametrize("lattice", LATTICES, ids=str)
def test_probes_lie_in_the_rows_of_their_bond(lattice):
    probes = np.zeros(4 * BATCH + LOOKAHEAD, np.uint32)
    for dice in rolls(lattice, 20):
        _place_probes(dice, probes)
        ends = np.repeat([dice.first[:BATCH], dice.second[:BATCH]], 2, axis=0).ravel()
        row = lattice.columns * SITE_BYTES
        assert np.array_equal(probes[: 4 * BATCH] // row, ends // row)
        assert not (probes % SITE_BYTES).any()


@pytest.mark.parametrize("p", [1e-5, 0.01, 0.25, 0.3, 0.5, 1 - 1e-4])
def test_coins_have_their_probability(p):
    tapes = [np.stack([dice.persuasion, dice.fair]) for dice in rolls(Lattice(3, 3), 2000, p)]
    persuasion, fair = np.unpackbits(np.concatenate(tapes, axis=1), axis=1)
    assert_share(persuasion, p)
    assert_share(fair, 0.5)
    assert_share(fair[persuasion == 1], 0.5)
