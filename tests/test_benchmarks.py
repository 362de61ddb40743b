"""The baselines must simulate the same model, or their times mean nothing."""

import shutil

import pytest
from bounds import assert_near
from commands import run
from exact import rule_at

from benchmarks import baselines, cores


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
def test_plain_c_has_the_exact_consensus_time():
    steps = 20_000_000
    runs = int(run(baselines.c_program(), 3, 1 / 3, steps, "random").split()[1])
    mean = 2 / 9 * steps / runs
    assert_near(mean, mean / runs**0.5, 18.684889)  # the spread of a run is below its mean


def test_python_baseline_has_the_papers_rule():
    for (a, b), options in rule_at(1).items():
        reached = {baselines.meet(a, b, 0.5, chance, coin) for chance in (0, 1) for coin in (0, 1)}
        assert reached == {(a, b), *options}


def test_each_job_takes_the_first_free_core_and_the_longest_go_first():
    assert [cores.wall_seconds([1, 3, 5, 3], count) for count in (1, 2, 8)] == [12, 6, 5]


def test_the_published_run_has_the_shards_of_figure_5():
    times = cores.simulation_times().set_index(["target", "cores"])
    assert times.loc[("fig5", 1), "shards"] == 5
    assert 0 < times.loc[("fig5", 1), "wall"] < times.loc[("paper", 1), "wall"]
