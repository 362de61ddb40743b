"""What the workflow refuses, and what it survives."""

import os
import pickle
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
from processes import THIRD

from opinion2d.core.models import m_model
from opinion2d.core.topologies import Lattice
from opinion2d.errors import InputError
from opinion2d.pipeline import limits, simulating
from opinion2d.shards.ensembles import Shard
from opinion2d.shards.experiments.consensus import ToConsensus

pytestmark = pytest.mark.xdist_group("tiny")
FIG5 = ("--cores", 2, "results/tables/fig5_fits.csv")


def test_a_mistyped_key_stops_everything_before_any_job(tmp_path):
    printed = reproduce(tmp_path, *FIG5, "--config", "sead=7", status=1)
    assert "unknown key sead: the nearest is seed" in printed and "Traceback" not in printed
    assert not (tmp_path / "results").exists()


def test_a_number_on_the_command_line_is_read_as_it_was_typed(tmp_path):
    assert "runs = 10.000" in reproduce(tmp_path, *FIG5, "--config", "runs=10.000", status=1)
    assert "_20runs" in reproduce(tmp_path, *FIG5, "-n", "--config", "runs=20.0", "ratio=0.5")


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
        "import pathlib, snakemake.cli; from opinion2d.pipeline import limits, scheduling; "
        "limits._SYSTEM = pathlib.Path(); scheduling.expected_megabytes = lambda shard: 500; "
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
        ("0::/", {}, "MEM_PER_NODE=8192", 6871),
        ("0::/", {}, "MEM_PER_NODE=0", 80_000),
        ("0::/", {}, "MEM_PER_CPU=2048 CPUS_ON_NODE=4", 6871),
        ("0::/", {}, "MEM_PER_CPU=2048 JOB_CPUS_PER_NODE=4(x2)", 6871),
    ],
)
def test_the_tightest_limit_on_memory_holds(tmp_path, monkeypatch, groups, files, slurm, megabytes):
    fake_system(tmp_path, groups, files)
    monkeypatch.setattr(limits, "_SYSTEM", tmp_path)
    monkeypatch.setattr(psutil, "virtual_memory", lambda: SimpleNamespace(available=100e9))
    variables = dict(f"SLURM_{pair}".split("=") for pair in slurm.split())
    monkeypatch.setattr(os, "environ", variables)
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


def test_a_shards_job_refuses_a_name_that_the_code_has_outdated(tmp_path):
    shard = Shard(ToConsensus(), m_model(THIRD), Lattice.square(4), 2, 1)
    (description := tmp_path / "shard.pickle").write_bytes(pickle.dumps(shard))
    with pytest.raises(InputError, match="the code has changed"):
        simulating.simulate(description, f"results/shards/{shard.name}.0123456789-abcdef.npz")


def test_a_damaged_description_is_written_anew(tmp_path, tiny_run):
    (tmp_path / "config.yaml").write_text(TINY)
    shard = min(tiny_run.glob("results/shards/**/*.npz")).relative_to(tiny_run)
    left = tmp_path / ".snakemake/opinion2d" / shard.relative_to("results/shards")
    left.parent.mkdir(parents=True)
    left.with_suffix(".pickle").write_text("junk")
    reproduce(tmp_path, shard, "-c1")
    assert (tmp_path / shard).read_bytes() == (tiny_run / shard).read_bytes()
    assert not list(left.parent.iterdir())


def test_a_full_disk_during_planning_is_named(tmp_path):
    """NumPy reports a short write without a number of error."""
    (tmp_path / "config.yaml").write_text(TINY)
    script = (
        "import os, snakemake.cli\n"
        "def fail(_): raise OSError('800 requested and 0 written')\n"
        "os.fsync = fail; snakemake.cli.main()"
    )
    printed = run(
        sys.executable, "-c", script, "-s", ROOT / "Snakefile", *FIG5, cwd=tmp_path, status=1
    )
    assert re.fullmatch(r"error: \S+: 800 requested and 0 written", printed.splitlines()[-1])


def planned_shards(printed):
    return set(re.findall(r"Simulating random/(L\d+)_\w+/(seed\d+)_", printed))


@pytest.mark.parametrize(
    ("profile", "options"),
    [
        ("config: [preset=smoke, seed=3]", ("--config", "seed=7", "--profile", "mine")),
        ("config: {preset: smoke}", ("--profile", "mine", "-C", "seed=7")),
        ("configfile: smoke.yaml", ("--profile=mine", "--configfile", "seven.yaml")),
    ],
)
def test_a_profiles_config_holds_beside_the_command_lines(tmp_path, profile, options):
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine/config.yaml").write_text(profile)
    (tmp_path / "smoke.yaml").write_text("preset: smoke")
    (tmp_path / "seven.yaml").write_text("seed: 7")
    printed = reproduce(tmp_path, "figures/fig5.pdf", "-n", *options)
    assert planned_shards(printed) == {(f"L{side}", "seed7") for side in (12, 16, 20)}
    assert re.search(r"Estimated CPU time: \d+ s, in 3 shards", printed)


def test_the_config_of_the_present_folder_holds_beside_directory(tmp_path):
    (tmp_path / "config.yaml").write_text(TINY)
    (tmp_path / "there").mkdir()
    (tmp_path / "there/config.yaml").write_text("seed: 7")
    printed = reproduce(tmp_path, "figures/fig5.pdf", "-n", "--directory", "there")
    assert planned_shards(printed) == {("L6", "seed7"), ("L8", "seed7")}


def test_python_may_lie_in_a_folder_with_a_space_and_jupyters_backend_does_no_harm(
    tmp_path, tiny_run
):
    folder = shutil.copytree(tiny_run, tmp_path / "copy")
    (environment := tmp_path / "my user's folder").symlink_to(sys.prefix)
    command = environment / "bin/python", "-m", "snakemake", "-s", ROOT / "Snakefile"
    backend = {"MPLBACKEND": "module://matplotlib_inline.backend_inline"}
    run(*command, "figures/fig5.svg", "-c1", cwd=folder, env=backend)
    assert "<svg" in (folder / "figures/fig5.svg").read_text()


def test_a_shard_can_be_asked_for_by_its_path(tmp_path, tiny_run):
    (tmp_path / "config.yaml").write_text(TINY)
    shard = min(tiny_run.glob("results/shards/**/*.npz")).relative_to(tiny_run)
    assert reproduce(tmp_path, shard, "-n").count("Simulating") == 1
    printed = reproduce(tmp_path, shard, "-n", "--config", "seed=2", status=1)
    assert "is no shard of this config and code" in printed and "Traceback" not in printed


def test_the_snakefile_loads_neither_numba_nor_pandas_nor_the_toolkit(tmp_path):
    """It plans everything here, at paper scale."""
    barred = "sys.modules.update(numba=None, pandas=None, matplotlib=None)"
    barred += "; sys.modules['opinion2d.toolkit'] = None"
    script = f"import sys, snakemake.cli; {barred}; snakemake.cli.main()"
    arguments = "-s", ROOT / "Snakefile", "all", "extensions", "-n"
    assert "Simulating" in run(sys.executable, "-c", script, *arguments, cwd=tmp_path)


def test_snakemake_has_no_lints_but_that_rules_share_its_environment(tmp_path):
    printed = reproduce(tmp_path, "--lint", status=1)
    titles = set(re.findall(r"^ +\* (.*):$", printed, re.MULTILINE))
    assert titles == {"Specify a conda environment or container for each rule."}
