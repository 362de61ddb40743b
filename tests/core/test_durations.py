"""The estimates of how long runs last, against the published tables that they were fitted to."""

import pandas as pd
from commands import ROOT
from processes import paper

from opinion2d.engines import durations
from opinion2d.reading.inputs import ratio


def published(name):
    return pd.read_csv(ROOT / f"paper/published/tables/{name}.csv").itertuples()


def assert_within_a_factor_of_two(process, steps, time):
    assert 0.5 < process.time(steps) / time < 2, (process.topology, process.model.r)


def test_consensus_times_by_size_and_r():
    for row in (*published("fig4_times"), *published("fig6_times")):
        process = paper(int(row.side), ratio("r", getattr(row, "r", "1/3")))
        assert_within_a_factor_of_two(process, durations.run_steps(process), row.tau)


def test_lifetimes_of_stripes():
    for row in published("fig7_times"):
        process = paper(int(row.side))
        assert_within_a_factor_of_two(process, durations.stripe_steps(process), row.tau_b)
