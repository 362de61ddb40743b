"""What the workflow refuses, and what it survives."""

import re
import shutil
import subprocess
import sys
import time
from contextlib import suppress

import psutil
import pytest
from commands import (
    OPINION2D,
    ROOT,
    SNAKEMAKE,
    TINY,
    copy_project,
    edit,
    reproduce,
    run,
    tables,
    wait_for,
)

pytestmark = pytest.mark.xdist_group("tiny")
FIG5 = ("--cores", 2, "figures/fig5.pdf")


def test_a_mistyped_key_stops_everything_before_any_job(tmp_path):
    printed = reproduce(tmp_path, *FIG5, "--config", "sead=7", status=1)
    assert "unknown key sead: the nearest is seed" in printed and "Traceback" not in printed
    assert not (tmp_path / "results").exists()


def test_a_killed_run_resumes_to_the_same_tables(tmp_path, tiny_run):
    (tmp_path / "config.yaml").write_text(TINY)
    command = [*OPINION2D, "reproduce", "--cores", "1", "figures/fig5.pdf"]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.DEVNULL) as process:
        wait_for(lambda: len(list(tmp_path.glob("results/logs/shards/**/*.log"))) == 2, process)
        for victim in [(parent := psutil.Process(process.pid)), *parent.children(recursive=True)]:
            with suppress(psutil.NoSuchProcess):
                victim.kill()
    assert not (tmp_path / "figures/fig5.pdf").exists()
    reproduce(tmp_path, "--unlock")
    assert reproduce(tmp_path, *FIG5).count("Simulating") == 1
    assert tables(tmp_path) == tables(tiny_run)


def test_a_truncated_shard_is_named_and_can_be_made_again(tmp_path, tiny_run):
    folder = shutil.copytree(tiny_run, tmp_path / "copy")
    shard = next(folder.glob("results/shards/**/*.npz"))
    shard.write_bytes(shard.read_bytes()[:300])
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


def test_many_cores_stay_within_the_memory(tmp_path):
    """With 1500 MB to spend, three shards of 451 MB fit."""
    (tmp_path / "config.yaml").write_text(TINY.replace("[6, 8]", "[4, 5, 6, 7, 8]"))
    script = (
        "import psutil, snakemake.cli; free = psutil.virtual_memory()._replace(available=1875e6); "
        "psutil.virtual_memory = lambda: free; snakemake.cli.main()"
    )
    arguments = ("--snakefile", ROOT / "Snakefile", "--cores", "32", "results/tables/fig5_fits.csv")
    most = 0
    with subprocess.Popen([sys.executable, "-c", script, *arguments], cwd=tmp_path) as process:
        while process.poll() is None:
            with suppress(psutil.Error):
                jobs = [one.cmdline() for one in psutil.Process(process.pid).children(True)]
                most = max(most, len({job[-1] for job in jobs if "shard" in job}))
            time.sleep(0.05)
    assert (process.returncode, most) == (0, 3)


def test_snakemake_has_no_lints_but_that_rules_share_its_environment(tmp_path):
    printed = reproduce(tmp_path, "--lint", status=1)
    titles = set(re.findall(r"^ +\* (.*):$", printed, re.MULTILINE))
    assert titles == {"Specify a conda environment or container for each rule."}
