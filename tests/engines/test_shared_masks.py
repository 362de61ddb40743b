"""Replicas that share the bits of their masks still give honest errors, for any rule."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
import yaml
from bounds import assert_standard
from commands import ROOT

import opinion2d
from opinion2d.core.models import built_in
from opinion2d.core.process import Process
from opinion2d.core.topologies import Lattice
from opinion2d.engines.multispin import sharing

BACKFIRE = (ROOT / "examples/backfire.yaml").read_text()
RULES = {
    "the same for both signs": BACKFIRE,
    "biased": BACKFIRE.replace("[1, 1], probability: q / 2", "[1, 1], probability: 0.499 * q"),
    "slow to persuade": BACKFIRE.replace("probability: p}", "probability: 0.001}"),
}


@pytest.mark.quick
def test_bits_are_shared_only_if_none_favours_a_sign():
    def fresh_bits(*model):
        return sharing.fresh_bits(Process(built_in(*model), Lattice.square(100)), 256)

    assert fresh_bits("m-model", Fraction(1, 3)) == fresh_bits("m-model", Fraction(1), 3) == 1
    assert fresh_bits("bilinguals") == 256  # one bit decides which language two bilinguals take

    fair = built_in("m-model", Fraction(1, 3))
    first, *others = fair.moves
    biased = replace(fair, moves=(first._replace(probability=first.probability / 2), *others))
    assert sharing.fresh_bits(Process(biased, Lattice.square(100)), 256) == 256


@pytest.mark.slow
@pytest.mark.parametrize("name", RULES)
def test_wins_and_mean_times_have_the_errors_of_independent_runs(name):
    """With every bit shared, slow persuasion gives the mean time 2.7 times this variance."""
    rule, runs = yaml.safe_load(RULES[name]), 300
    ensembles = [
        opinion2d.simulate(16, model=rule, runs=runs, seed=seed, engine="sliced", cores=1)
        for seed in range(200)
    ]
    wins = np.array([ensemble["winner"] > 0 for ensemble in ensembles])
    times = np.array([ensemble["consensus_time"] for ensemble in ensembles])
    for values in (wins, times):
        assert_standard((values.mean(axis=1) - values.mean()) / (values.std() / np.sqrt(runs)))
