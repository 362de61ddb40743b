from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from bounds import assert_share
from exact import OPINIONS, rule_at
from processes import paper, random_start, stripe_start

from opinion2d.core import rule
from opinion2d.core.models import m_model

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


def test_random_start_is_uniform():
    states = random_start(paper(10), 500, np.random.default_rng(4))
    for opinion in OPINIONS:
        assert_share(states.ravel() == opinion, 0.25)


def test_an_odd_side_gives_stripes_of_floor_and_ceiling():
    assert stripe_start(paper(5), 1).reshape(5, 5).tolist() == [[2, 2, -2, -2, -2]] * 5
