"""A result belongs to the config and code that were asked for, and no shard is thrown away."""

import json
import os
import re
import shutil
import signal
import subprocess
import time

import pandas as pd
import pytest
from commands import ROOT, SNAKEMAKE, TINY, copy_project, edit, reproduce, run, tables, wait_for

from opinion2d import read_shard

pytestmark = pytest.mark.xdist_group("tiny")
TAILS = "results/tables/fig5_tails.csv"
RULE = "src/opinion2d/core/rule.py", "extreme)): P}", "extreme)): P.times(HALF)}"


def shards(folder):
    return {path: path.stat().st_mtime_ns for path in folder.glob("results/shards/**/*.npz")}


@pytest.fixture
def clone(tmp_path, tiny_run):
    """A fresh clone into which a finished run was copied, without Snakemake's records."""
    folder = copy_project(tmp_path / "my user's folder")
    (folder / "my config.yaml").write_bytes(TINY.replace("\n", "\r\n").encode("utf-8-sig"))
    for name in ("results", "figures"):
        shutil.copytree(tiny_run / name, folder / name)
    return folder


def command(target, *options):
    return [*SNAKEMAKE, target, "--cores", "32", "--configfile", "my config.yaml", *options]


def make(clone, target, *options):
    return run(*command(target, *options), cwd=clone)


def test_copied_results_follow_the_config_and_reuse_what_fits(clone, tiny_run):
    assert "Nothing to be done" in make(clone, "figures/fig5.pdf")
    printed = make(clone, "figures/fig5.pdf", "--config", "survival={sides: [5, 8]}")
    assert printed.count("Simulating") == 1 and "Estimated CPU time" in printed
    assert list(pd.read_csv(clone / TAILS)["side"]) == [5, 8]
    assert "sides: [5, 8]" in (clone / "results/config.yaml").read_text()

    shutil.rmtree(clone / ".snakemake")
    assert make(clone, "figures/fig5.pdf", "-n", "--config", "seed=7").count("/seed7_") > 2
    assert "Simulating random/L100_" in run(*SNAKEMAKE, "figures/fig5.pdf", "-n", cwd=clone)
    assert "Simulating" not in make(clone, "figures/fig5.pdf")
    assert tables(clone) == tables(tiny_run)
    assert (clone / "figures/fig5.pdf").read_bytes() == (tiny_run / "figures/fig5.pdf").read_bytes()


def test_an_edit_redoes_what_it_can_change_and_no_more(clone):
    package = clone / "src/opinion2d"

    def planned():
        printed = make(clone, "figures/fig5.pdf", "--dry-run")
        return [step for step in ("Simulating", "Analysing", "Drawing") if step in printed]

    edit(package / "studies/survival/fig5.py", "_EARLY = 4", "_EARLY = 5")
    assert planned() == ["Drawing"]
    edit(package / "studies/survival/run_types.py", "_LEAST_DROP = 0.1", "_LEAST_DROP = 0.2")
    edit(package / "engines/cost.py", "(runs: int) -> int", "(runs: float) -> float")
    assert planned() == ["Analysing", "Drawing"]


def test_a_table_that_no_job_wrote_is_made_again(clone, tiny_run):
    times = (clone / TAILS).stat()
    edit(clone / TAILS, "\n6,60,", "\n7,60,")
    os.utime(clone / TAILS, ns=(times.st_atime_ns, times.st_mtime_ns))
    make(clone, TAILS)
    assert tables(clone) == tables(tiny_run)


def test_shards_of_another_rule_are_set_aside_kept_and_pruned(clone, tiny_run):
    """The last shard of the old rule is finished by a job that outlives its Snakemake."""
    (last := max(shards(clone))).unlink()
    shutil.rmtree(clone / "results/tables")
    shutil.rmtree(clone / "results/logs")
    with subprocess.Popen(command(TAILS), cwd=clone, stderr=subprocess.DEVNULL) as process:
        wait_for(lambda: list(clone.glob("results/logs/shards/**/*.log")), process)
        process.kill()
    while not last.exists():
        time.sleep(0.1)
    make(clone, TAILS, "--unlock")
    old, (path, before, after) = shards(clone), RULE

    edit(clone / path, before, after)
    printed = make(clone, TAILS)
    assert printed.count("Simulating") == 2 and tables(clone) != tables(tiny_run)
    assert printed.index("2 made with another rule") < printed.index("Simulating")

    edit(clone / path, after, before)
    assert "Simulating" not in make(clone, TAILS) and tables(clone) == tables(tiny_run)
    assert old.items() < shards(clone).items()
    assert "Deleted 2 shard(s) of other code, which frees" in make(clone, "prune")
    assert shards(clone) == old


def test_the_shards_of_the_first_release_stay_until_they_are_pruned(tmp_path, tiny_run):
    shutil.copytree(tiny_run / "results/shards", tmp_path / "results/shards")
    others = shards(tmp_path)
    old = tmp_path / "results/shards/stripes/L6_r1over3/seed1_auto_0_5runs.npz"
    old.parent.mkdir(parents=True)
    shutil.copy(ROOT / "tests/fixtures/shard_format_1.npz", old)
    config = ("--config", "runs=5", "breaking={sides: [6, 7], fit_sides: [6, 7]}")
    config += ("interfaces={sides: [4, 5], fit_sides: [4, 5]}",)
    printed = reproduce(tmp_path, "results/tables/fig9_times.csv", "--cores", 2, *config)
    assert "Setting aside 1 shard(s): 1 made with other simulation code" in printed
    assert len(read_shard(old)["breaking_time"]) == 5

    assert "Deleted 1 shard" in reproduce(tmp_path, "prune", "--cores", 1)
    assert not old.exists() and others.items() < shards(tmp_path).items()


def test_threads_are_given_only_where_cores_would_idle(clone):
    def most_threads(target, cores):
        printed = run(*SNAKEMAKE, target, "-np", "--cores", cores, cwd=clone)
        return max(map(int, re.findall(r"--threads (\d+)", printed)))

    assert most_threads("all", 2) == 1
    assert most_threads("figures/fig5.pdf", 2) == 2
    assert 1 < most_threads("all", 8) < 8 < most_threads("all", 32)


def test_a_shard_in_stages_that_is_killed_gives_the_same_tables(clone):
    """The limits are lowered so that seconds of work count as long. No shard's name changes."""
    options = "--config", "engine=auto", "runs=4000", "survival={sides: [6, 30]}"
    assert "until" not in make(clone, TAILS, *options)
    whole, made = tables(clone), shards(clone)
    (longest,) = (path for path in made if "L30" in str(path))
    longest.unlink()
    shutil.rmtree(clone / "results/tables")
    edit(clone / "src/opinion2d/shards/stages.py", "= 20, 15", "= 0.01, 0.01")
    shutil.rmtree(clone / "results/timings")

    with subprocess.Popen(
        command(TAILS, *options), cwd=clone, stderr=subprocess.DEVNULL, start_new_session=True
    ) as process:
        wait_for(lambda: list(clone.glob("results/checkpoints/**/*.npz")), process)
        wait_for(lambda: list(clone.glob("results/timings/**/*.json")), process)
        os.killpg(process.pid, signal.SIGKILL)
    make(clone, TAILS, "--unlock")
    make(clone, TAILS, *options)
    assert tables(clone) == whole and shards(clone).keys() == made.keys()
    (timing,) = clone.glob("results/timings/random/L30*/*")
    first, *_, last = json.loads(timing.read_text())["jobs"]
    assert first["until"] > last["until"] == 0 and max(map(len, first["legs"])) > 1
    assert not list(clone.glob("results/checkpoints/**/*.npz"))
    assert "Nothing to be done" in make(clone, TAILS, *options)
