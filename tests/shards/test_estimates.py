"""The estimates, against the steps and the memory that real runs take."""

import sys

import pytest
from commands import ROOT, run

from opinion2d.shards import estimates
from opinion2d.shards.job import Job
from opinion2d.shards.sharding import split
from opinion2d.toolkit import simulations
from opinion2d.toolkit.simulation import parse
from opinion2d.toolkit.trajectories import Trajectories


@pytest.mark.parametrize(
    "arguments",
    [
        {"side": 18, "r": 2},
        {"side": 14, "start": "stripes"},
        {"side": 60, "lattice": "ring"},
        {"side": 16, "lattice": "triangular"},
        {"graph": "regular:600,5", "graphs": 1},
        {"graph": "complete:3000", "r": "1/20"},
        {"side": 16, "model": "voter", "max_time": 1e9},
        {"side": 16, "noise": 0.2, "max_time": 500},
        {"side": 24, "model": ROOT / "examples/sir.yaml", "max_time": 1e9},
    ],
    ids=str,
)
def test_the_estimate_is_near_the_steps_that_runs_make(arguments):
    """With the plain loop, a run's cost is its steps."""
    simulation = parse(arguments | {"runs": 100, "engine": "reference"}, is_series=False)
    (shard,) = split(*simulations.to_consensus(simulation))
    steps = shard.process.steps(Job(shard).run()["end_time"].sum())
    factor = 10 if simulation.model.names else 3  # nothing is known of a user's own states
    assert (
        1 / factor
        < estimates.expected_seconds(shard) / estimates._SECONDS_PER_STEP / steps
        < factor
    )


def test_each_time_of_a_series_counts():
    simulation = parse({"side": 8, "noise": 0.1, "engine": "reference"}, is_series=True)
    few, many = (
        simulations.at_times(simulation, range(0, 10_001, step), Trajectories)[0]
        for step in (10_000, 1)
    )
    assert estimates.expected_seconds(many) > 10 * estimates.expected_seconds(few)
    assert estimates.expected_megabytes(many) > 1000 * 10_000 * 5 * 8 / 1e6 + 450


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
