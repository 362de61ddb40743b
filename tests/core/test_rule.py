import re
import sys
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from bounds import assert_share
from commands import ROOT, run
from exact import OPINIONS, rule_at
from processes import paper, random_start, stripe_start

from opinion2d.core.models import m_model
from opinion2d.core.moves import by_pair

PAIRS = list(product(OPINIONS, repeat=2))


@pytest.mark.parametrize("pair", PAIRS, ids=str)
def test_rule_and_its_table_are_the_papers(pair):
    r, expected = Fraction(2, 7), rule_at(2 / 7)[pair]
    moves = by_pair(m_model(r).moves).get(pair, [])
    assert {move.after: float(move.probability.value) for move in moves} == pytest.approx(expected)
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


def test_the_core_alone_runs_the_tour():
    """The tour's ten lines load nothing of ours but the core and what it rests on."""
    code = re.search(r"```python\n(.*?)```", (ROOT / "docs/development.md").read_text(), re.S)[1]
    listing = "import sys; print(*[name for name in sys.modules if name.startswith('opinion2d.')])"
    *printed, loaded = run(sys.executable, "-c", f"{code}\n{listing}").splitlines()
    assert len(printed) == 3 and all(float(line.split()[-1]) > 0 for line in printed)
    assert {name.split(".")[1] for name in loaded.split()} == {
        "core",
        "errors",
        "jit",
        "probability",
    }
