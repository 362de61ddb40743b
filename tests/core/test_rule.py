from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from bounds import assert_share
from exact import OPINIONS, rule_at
from processes import paper, random_start, stripe_start

from opinion2d.core.engines.sliced.absorbing import advance_logging_moderates, new_history
from opinion2d.core.engines.sliced.dice import new_dice
from opinion2d.core.engines.sliced.lanes import Lanes
from opinion2d.core.model import rule
from opinion2d.core.model.models import m_model
from opinion2d.core.model.topologies import Lattice

PAIRS = list(product(OPINIONS, repeat=2))


@pytest.mark.parametrize("pair", PAIRS, ids=str)
def test_rule_and_its_table_are_the_papers(pair):
    r, expected = Fraction(2, 7), rule_at(2 / 7)[pair]
    moves = rule.by_pair(m_model(r).moves).get(pair, [])
    assert {move.after: float(move.chance.at(r)) for move in moves} == pytest.approx(expected)
    table = m_model(r).rule
    entry = pair[0] + table.offset, pair[1] + table.offset
    odds = np.diff(table.thresholds[entry], prepend=0)
    tabled = {tuple(new): p for new, p in zip(table.outcomes[entry], odds, strict=True) if p}
    assert tabled == pytest.approx(expected)


def test_one_sliced_step_follows_the_rule_for_all_pairs():
    lattice, rng, width = Lattice.square(3), np.random.default_rng(1), 512
    dice, history = new_dice(lattice, width, 2 / 9, width // 8, rng), new_history(1, width)
    lanes, seen = Lanes(lattice, width), []
    for _ in range(200):
        before = random_start(paper(3), width, rng)
        after = before.copy()
        lanes.fill(after, np.arange(width))
        advance_logging_moderates(lanes.sites, dice, 1, history)
        lanes.release(after, lanes.occupied())
        bond = np.array([dice.first[0], dice.second[0]]) // dice.shape.site_bytes
        assert (np.delete(before, bond, axis=1) == np.delete(after, bond, axis=1)).all()
        seen.append(np.hstack([before[:, bond], after[:, bond]]))
    seen = np.vstack(seen)
    for pair, options in rule_at(2 / 7).items():
        after = seen[(seen[:, :2] == pair).all(axis=1), 2:]
        assert set(map(tuple, after)) <= {pair, *options}
        for new, probability in options.items():
            assert_share((after == new).all(axis=1), probability)


def test_random_start_is_uniform():
    states = random_start(paper(10), 500, np.random.default_rng(4))
    for opinion in OPINIONS:
        assert_share(states.ravel() == opinion, 0.25)


def test_an_odd_side_gives_stripes_of_floor_and_ceiling():
    assert stripe_start(paper(5), 1).reshape(5, 5).tolist() == [[2, 2, -2, -2, -2]] * 5
