"""The baselines must simulate the same model, or their times mean nothing."""

import shutil

import pytest
from bounds import assert_near
from commands import run
from exact import rule_at

from benchmarks import baselines, schedule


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


def test_makespan():
    assert [schedule.makespan([5, 3, 3, 1], cores) for cores in (1, 2, 8)] == [12, 6, 5]


def test_a_replay_follows_threads_priorities_and_dependencies():
    jobs = {
        "plot": schedule.Work(1, ["tail", "other"]),
        "other": schedule.Work(5),
        "tail": schedule.Work(4, ["bulk"], priority=1),
        "bulk": schedule.Work(14, legs=[[3, 3, 3, 3]], threads=4, priority=2),
    }
    assert [schedule.replay(jobs, cores) for cores in (1, 2, 4, 8)] == [24, 14, 11, 10]


def test_a_resumed_stage_counts_the_work_of_all_its_jobs():
    timed = [
        {"until": 256, "cpu_seconds": 7, "legs": [[3, 3]]},
        {"until": 256, "cpu_seconds": 5, "legs": [[2, 1]]},
        {"until": 0, "cpu_seconds": 4, "legs": []},
    ]
    assert schedule.work_of(timed, 256) == (12, [[3, 3], [2, 1]])
    with pytest.raises(ValueError, match="until 128 runs"):
        schedule.work_of(timed, 128)
