"""The SLURM profile, against the real daemons that .ci/slurm starts."""

import os
import subprocess

import pytest
from commands import (
    OPINION2D,
    ROOT,
    SNAKEMAKE,
    TINY,
    copy_project,
    most_at_once,
    run,
    tables,
    wait_for,
)

pytestmark = [
    pytest.mark.xdist_group("tiny"),
    # Finding sbatch is not enough: a test must never submit to someone's real cluster.
    pytest.mark.skipif(
        not os.environ.get("OPINION2D_TEST_SLURM"),
        reason="needs the one-node SLURM of .ci/slurm; see docs/development.md",
    ),
]
SWEEP = "sweeps:\n  mine: {graph: 'regular:12,3', graphs: 1, noise: 0.1, times: [1, 2]}\n"


def jobs(*options):
    return run("squeue", "--all", "--noheader", *options).split()


def test_slurm_gives_the_local_tables_and_retries_a_cancelled_job(tmp_path, tiny_run):
    """The home folder cannot be written, and the partition is hidden."""
    (tmp_path / "tiny.yaml").write_text(TINY + SWEEP)
    earlier, log = set(jobs("--states=all", "--format=%i")), tmp_path / "snakemake.log"
    options = ["--profile", ROOT / "workflow/profiles/slurm", "--configfile", "tiny.yaml"]
    light = [f"redrawn/figures/fig{number}.png" for number in (1, 4, 5, 6)]
    command = [*OPINION2D, "reproduce", "figures/fig5.pdf", "sweeps", *light, *options]
    (home := tmp_path / "home").touch()  # a file stops root too, which permissions would not
    env = os.environ | {"HOME": str(home), "XDG_CACHE_HOME": str(home / ".cache")}
    with (
        log.open("w") as out,
        subprocess.Popen(command, cwd=tmp_path, env=env, stdout=out, stderr=out) as process,
    ):
        try:
            victim = wait_for(lambda: jobs("--states=running", "--format=%i"), process)[0]
            run("scancel", victim)
            assert process.wait(600) == 0, log.read_text()
        finally:
            process.terminate()
    assert tables(tmp_path) == tables(tiny_run)
    assert (tmp_path / "figures/sweeps/mine.pdf").exists()
    assert most_at_once(log.read_text(), "Redrawing|Drawing|Analysing") == 2

    listed = (line.split("|") for line in jobs("--states=all", "--format=%i|%T|%m|%l"))
    ours = {int(number): rest for number, *rest in listed if number not in earlier}
    # Three shards and one retry: the light rules stayed local.
    assert sorted(state for state, *_ in ours.values()) == ["CANCELLED"] + ["COMPLETED"] * 3
    (_, memory, limit), (_, more_memory, longer) = ours[int(victim)], ours[max(ours)]
    assert int(memory.rstrip("M")) >= 450 + 250  # the shard, and Snakemake's two processes
    assert int(more_memory.rstrip("M")) == 2 * int(memory.rstrip("M"))
    assert int(longer.split(":")[0]) == 2 * int(limit.split(":")[0])


@pytest.mark.parametrize("odd", ["workflow", "working folder"])
def test_a_path_with_a_space_is_refused_before_any_job(tmp_path, odd):
    clone = copy_project(tmp_path / "my clone")
    snakefile, folder = (clone, tmp_path) if odd == "workflow" else (ROOT, clone)
    earlier = jobs("--states=all", "--format=%i")
    options = "--snakefile", snakefile / "Snakefile", "--profile", ROOT / "workflow/profiles/slurm"
    printed = run(
        *SNAKEMAKE, "figures/fig5.pdf", *options, "--config", "preset=smoke", cwd=folder, status=1
    )
    assert f"the path of the {odd}, {clone}, holds a space" in printed
    assert "Traceback" not in printed and jobs("--states=all", "--format=%i") == earlier
