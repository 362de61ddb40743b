"""The estimates, against the published tables that they were fitted to, and against real jobs."""

import sys

import pandas as pd
import pytest
from commands import ROOT, run
from processes import paper

from opinion2d.core.models import built_in
from opinion2d.core.process import Process
from opinion2d.core.topologies import Lattice
from opinion2d.settings.inputs import ratio
from opinion2d.shards import estimates


def published(name):
    return pd.read_csv(ROOT / f"paper/published/tables/{name}.csv").itertuples()


def assert_within_a_factor_of_two(process, steps, time):
    assert 0.5 < process.time(steps) / time < 2, (process.topology, process.model.r)


def test_consensus_times_by_size_and_r():
    for row in (*published("fig4_times"), *published("fig6_times")):
        process = paper(int(row.side), ratio("r", getattr(row, "r", "1/3")))
        assert_within_a_factor_of_two(process, estimates.run_steps(process), row.tau)


def test_lifetimes_of_stripes():
    for row in published("fig7_times"):
        process = paper(int(row.side))
        assert_within_a_factor_of_two(process, estimates.stripe_steps(process), row.tau_b)


def test_related_models():
    for row in published("related_times"):
        process = Process(built_in(row.model), Lattice.square(int(row.side)))
        if row.side >= 24 and row.tau > 0:
            assert_within_a_factor_of_two(process, estimates.run_steps(process), row.tau)
        if row.side >= 24 and row.tau_b > 0:
            assert_within_a_factor_of_two(process, estimates.stripe_steps(process), row.tau_b)


# A child inherits its parent's peak memory, so this reads the peak of its own program.
FIRST_SHARD = """
import sys
from fractions import Fraction
from opinion2d.core.models import m_model
from opinion2d.core.topologies import Lattice
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.estimates import expected_megabytes
from opinion2d.shards.experiments.consensus import ToConsensus
from opinion2d.shards.job import Job
from opinion2d.shards.sharding import split
lattice = Lattice.square(int(sys.argv[1]))
shard = split(Ensemble(ToConsensus(5), m_model(Fraction(1, 3)), lattice, 100_000, 1))[0]
Job(shard).run()
(peak,) = (line.split()[1] for line in open("/proc/self/status") if line.startswith("VmHWM"))
print(int(peak) * 1024 / 1e6, expected_megabytes(shard))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
@pytest.mark.parametrize("side", [100, 320, pytest.param(2000, marks=pytest.mark.slow)])
def test_a_job_takes_no_more_memory_than_it_asks_for(side):
    used, asked = map(float, run(sys.executable, "-c", FIRST_SHARD, side).split())
    assert used < asked < 1500
