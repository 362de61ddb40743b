"""What the workflow refuses, and what it survives."""

import re
import shutil
import subprocess
import sys
from contextlib import suppress
from types import SimpleNamespace

import pandas as pd
import psutil
import pytest
from commands import (
    OPINION2D,
    ROOT,
    SNAKEMAKE,
    TINY,
    copy_project,
    edit,
    most_at_once,
    reproduce,
    run,
    tables,
    wait_for,
)

from opinion2d.pipeline import limits

pytestmark = pytest.mark.xdist_group("tiny")
FIG5 = ("--cores", 2, "results/tables/fig5_fits.csv")


def test_a_mistyped_key_stops_everything_before_any_job(tmp_path):
    printed = reproduce(tmp_path, *FIG5, "--config", "sead=7", status=1)
    assert "unknown key sead: the nearest is seed" in printed and "Traceback" not in printed
    assert not (tmp_path / "results").exists()


def test_a_killed_run_resumes_to_the_same_tables(tmp_path, tiny_run):
    (tmp_path / "config.yaml").write_text(TINY)
    command = [*OPINION2D, "reproduce", "--cores", "1", FIG5[-1]]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.DEVNULL) as process:
        wait_for(lambda: len(list(tmp_path.glob("results/logs/shards/**/*.log"))) == 2, process)
        for victim in [(parent := psutil.Process(process.pid)), *parent.children(recursive=True)]:
            with suppress(psutil.NoSuchProcess):
                victim.kill()
    assert not (tmp_path / FIG5[-1]).exists()
    reproduce(tmp_path, "--unlock")
    assert reproduce(tmp_path, *FIG5).count("Simulating") == 1
    assert tables(tmp_path) == tables(tiny_run)


def test_a_truncated_shard_is_named_and_can_be_made_again(tmp_path, tiny_run):
    folder = shutil.copytree(tiny_run, tmp_path / "copy")
    shard = next(folder.glob("results/shards/**/*.npz"))
    shard.write_bytes(shard.read_bytes()[:300])
    shutil.rmtree(folder / "results/tables")
    assert f"{shard.relative_to(folder)} is damaged" in reproduce(folder, *FIG5, status=1)
    shard.unlink()
    reproduce(folder, *FIG5)
    assert tables(folder) == tables(tiny_run)


@pytest.mark.parametrize(
    "options",
    [
        ("--config", "preset=smoke", "--config", "seed=2"),
        ("--config=preset=smoke", "-C", "seed=2"),
        ("--configfile", "a.yaml", "--configfiles", "a.yaml"),
    ],
    ids=" ".join,
)
def test_a_repeated_option_is_refused_and_not_dropped(tmp_path, options):
    (tmp_path / "a.yaml").write_text(TINY)
    printed = reproduce(tmp_path, *FIG5, *options, status=1)
    assert "is given 2 times" in printed and "Traceback" not in printed
    assert not (tmp_path / "results").exists()


def test_publish_refuses_all_but_the_committed_paper_scale(tmp_path):
    printed = reproduce(tmp_path, "publish", "--cores", 2, "--config", "runs=20", status=1)
    assert "changes runs" in printed and not (tmp_path / "results").exists()

    clone = copy_project(tmp_path / "clone")
    author = ("-c", "user.name=test", "-c", "user.email=test@localhost")
    for step in (["init"], ["add", "config.yaml"], [*author, "commit", "--no-gpg-sign", "-m", "A"]):
        run("git", *step, cwd=clone)
    edit(clone / "config.yaml", "seed: 1\n", "seed: 2\n")
    assert "changes seed" in run(*SNAKEMAKE, "publish", "--cores", 2, cwd=clone, status=1)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("sys.modules['opinion2d'] = None", "has no package opinion2d"),
        ("sys.modules['pydantic.alias_generators'] = None", "has no package pydantic"),
        ("snakemake.__version__ = '8.30.0'", "9.27 or newer, not 8.30.0"),
    ],
)
def test_another_snakemake_is_told_what_to_run(tmp_path, change, message):
    script = f"import sys, snakemake.cli; {change}; snakemake.cli.main()"
    arguments = ("--snakefile", ROOT / "Snakefile", *FIG5)
    printed = run(sys.executable, "-c", script, *arguments, cwd=tmp_path, status=1)
    (line,) = (line for line in printed.splitlines() if line and "profile" not in line)
    assert message in line and "./run" in line and "pip install -e ." in line


def test_jobs_beside_cores_keeps_the_limits_on_cores_and_memory(tmp_path):
    (tmp_path / "config.yaml").write_text(TINY.replace("[6, 8]", "[4, 5, 6]"))
    printed = reproduce(tmp_path, *FIG5, "--jobs", 8)
    assert most_at_once(printed, "Simulating") == 2
    assert re.search(r"Provided resources: .*mem_mb=", printed)


def test_many_cores_stay_within_the_memory_of_a_control_group(tmp_path):
    """Of 1500 MB, 80% may be spent. Each shard is made to ask for 500 MB."""
    fake_system(tmp_path, "0::/slice/job", {"slice/memory.max": 1500e6})
    (tmp_path / "config.yaml").write_text(TINY.replace("[6, 8]", "[4, 5, 6]"))
    script = (
        "import pathlib, snakemake.cli; from opinion2d.pipeline import limits, plan; "
        "limits._SYSTEM = pathlib.Path(); plan.expected_megabytes = lambda shard: 500; "
        "snakemake.cli.main()"
    )
    arguments = ("--snakefile", ROOT / "Snakefile", "--cores", "32", FIG5[-1])
    printed = run(sys.executable, "-c", script, *arguments, cwd=tmp_path)
    assert most_at_once(printed, "Simulating") == 2


def fake_system(root, groups, limits):
    files = {f"sys/fs/cgroup/{name}": value for name, value in limits.items()}
    for name, value in (files | {"proc/self/cgroup": groups}).items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(f"{value if isinstance(value, str) else int(value)}\n")


@pytest.mark.quick
@pytest.mark.parametrize(
    ("groups", "files", "slurm", "megabytes"),
    [
        ("0::/", {"memory.max": "max"}, "", 80_000),
        ("0::/", {"memory.max": 5e9}, "", 4000),
        ("0::/a/b", {"a/memory.max": 5e9, "a/b/memory.max": "max"}, "", 4000),
        ("0::/a/b", {"a/memory.max": 9e9, "a/b/memory.max": 5e9, "c/memory.max": 2e9}, "", 4000),
        ("3:cpu:/c\n2:memory:/a/b\n0::/", {"memory/a/memory.limit_in_bytes": 5e9}, "", 4000),
        ("2:memory:/docker/hidden", {"memory/memory.limit_in_bytes": 5e9}, "", 4000),
        ("0::/", {}, "8192", 6871),
        ("0::/", {}, "0", 80_000),
    ],
)
def test_the_tightest_limit_on_memory_holds(tmp_path, monkeypatch, groups, files, slurm, megabytes):
    fake_system(tmp_path, groups, files)
    monkeypatch.setattr(limits, "_SYSTEM", tmp_path)
    monkeypatch.setattr(psutil, "virtual_memory", lambda: SimpleNamespace(available=100e9))
    monkeypatch.setenv("SLURM_MEM_PER_NODE", slurm)
    assert limits.usable_megabytes() == megabytes


def test_a_config_of_any_size_and_a_home_that_cannot_be_written(tmp_path):
    zealots = "".join(f'      "{n // 100},{n % 100}": 2\n' for n in range(10_000))
    text = f"engine: reference\nsweeps:\n  a:\n    side: 101\n    times: 0\n    zealots:\n{zealots}"
    assert len(text) > 2**17
    (tmp_path / "config.yaml").write_text(f"runs: 2\n{text}")
    (home := tmp_path / "home").touch()  # a file stops root too, which permissions would not
    env = {"HOME": home, "XDG_CACHE_HOME": home / ".cache", "NUMBA_CACHE_DIR": ""}
    reproduce(tmp_path, "-c1", "results/sweeps/a.csv", env=env)
    assert pd.read_csv(tmp_path / "results/sweeps/a.csv")["2"][0] >= 10_000 / 101**2


def test_a_shards_job_needs_only_its_description(tmp_path, tiny_run):
    """So its cost does not grow with the config. It refuses a name that the code has outdated."""
    shard = min(tiny_run.glob("results/shards/**/*.npz")).relative_to(tiny_run)
    name = shard.relative_to("results/shards").with_suffix(".pickle")
    job = sys.executable, "-X", "importtime", "-m", "opinion2d.pipeline.jobs", "shard"
    description = tiny_run / ".snakemake/opinion2d" / name
    assert "opinion2d.pipeline.studies" not in run(*job, description, shard, cwd=tmp_path)
    assert (tmp_path / shard).read_bytes() == (tiny_run / shard).read_bytes()
    other = shard.with_suffix("").with_suffix(".0123456789-abcdef.npz")
    assert "the code has changed" in run(*job, description, other, cwd=tmp_path, status=2)


def test_a_shard_can_be_asked_for_by_its_path(tmp_path, tiny_run):
    (tmp_path / "config.yaml").write_text(TINY)
    shard = min(tiny_run.glob("results/shards/**/*.npz")).relative_to(tiny_run)
    assert reproduce(tmp_path, shard, "-n").count("Simulating") == 1
    printed = reproduce(tmp_path, shard, "-n", "--config", "seed=2", status=1)
    assert "is no shard of this config and code" in printed and "Traceback" not in printed


def test_the_snakefile_loads_neither_numba_nor_pandas(tmp_path):
    """It plans everything here, at paper scale."""
    barred = "sys.modules.update(numba=None, pandas=None, matplotlib=None)"
    script = f"import sys, snakemake.cli; {barred}; snakemake.cli.main()"
    arguments = "-s", ROOT / "Snakefile", "all", "extensions", "-n"
    assert "Simulating" in run(sys.executable, "-c", script, *arguments, cwd=tmp_path)


def test_snakemake_has_no_lints_but_that_rules_share_its_environment(tmp_path):
    printed = reproduce(tmp_path, "--lint", status=1)
    titles = set(re.findall(r"^ +\* (.*):$", printed, re.MULTILINE))
    assert titles == {"Specify a conda environment or container for each rule."}
