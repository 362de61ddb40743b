"""A result belongs to the config and code that were asked for, and no shard is thrown away."""

import os
import shutil
import signal
import subprocess
import sys
import time

import pandas as pd
import pytest
from commands import (
    ROOT,
    SNAKEMAKE,
    TINY,
    append,
    copy_project,
    edit,
    reproduce,
    run,
    shards,
    tables,
    wait_for,
)

from opinion2d import read_shard

pytestmark = pytest.mark.xdist_group("tiny")
TAILS = "results/tables/fig5_tails.csv"
RULE = "src/opinion2d/core/rule.py", "extreme)): p}", "extreme)): p / 2}"


@pytest.fixture
def clone(tmp_path, tiny_run):
    """A fresh clone into which a finished run was copied, without Snakemake's records."""
    folder = copy_project(tmp_path / "my user's folder")
    (folder / "my config.yaml").write_bytes(TINY.replace("\n", "\r\n").encode("utf-8-sig"))
    for name in ("results", "figures"):  # with their dates, which are older than the clone's
        shutil.copytree(tiny_run / name, folder / name)
    return folder


def command(target, *options):
    return [*SNAKEMAKE, target, "--cores", "32", "--configfile", "my config.yaml", *options]


def make(clone, target, *options):
    return run(*command(target, *options), cwd=clone)


def test_copied_results_follow_the_config_and_reuse_what_fits(clone, tiny_run):
    assert "Nothing to be done" in make(clone, "figures/fig5.pdf")
    printed = make(clone, TAILS, "--config", "survival={sides: [5, 8]}")
    assert printed.count("Simulating") == 1 and "Estimated CPU time" in printed
    assert list(pd.read_csv(clone / TAILS)["side"]) == [5, 8]
    assert "sides: [5, 8]" in (clone / "results/config.yaml").read_text()

    shutil.rmtree(clone / ".snakemake")
    assert make(clone, "figures/fig5.pdf", "-n", "--config", "seed=7").count("/seed7_") > 2
    assert "Simulating random/L100_" in run(*SNAKEMAKE, "figures/fig5.pdf", "-n", cwd=clone)
    printed = make(clone, "figures/fig5.pdf")
    assert "Simulating" not in printed and "Drawing" in printed
    assert tables(clone) == tables(tiny_run)
    assert (clone / "figures/fig5.pdf").read_bytes() == (tiny_run / "figures/fig5.pdf").read_bytes()


def test_an_edit_redoes_what_it_can_change_and_no_more(clone):
    package = clone / "src/opinion2d"

    def planned():
        printed = make(clone, "figures/fig5.pdf", "--dry-run")
        return [step for step in ("Simulating", "Analysing", "Drawing") if step in printed]

    for part in ("toolkit", "extensions"):
        for path in (package / part).rglob("*.py"):
            append(path, "EDITED = True\n")
    assert planned() == []
    append(package / "paper/survival/fig5.py", "EDITED = True\n")
    assert planned() == ["Drawing"]
    append(package / "core/starts.py", "# A comment.\n")
    assert planned() == ["Analysing", "Drawing"]


def test_another_section_redoes_no_table_and_the_style_only_the_plot(clone):
    assert "Nothing to be done" in make(clone, "figures/fig5.pdf", "--config", "related={runs: 7}")
    printed = make(clone, "figures/fig5.pdf", "-n", "--config", "style=talk")
    assert "Drawing" in printed and "Analysing" not in printed


def test_an_edit_of_a_module_that_is_imported_by_its_full_name_gives_new_shards(clone):
    append(clone / "src/opinion2d/core/starts.py", "import opinion2d.core.extra\n")
    planned = []
    for value in (1, 2):
        (clone / "src/opinion2d/core/extra.py").write_text(f"VALUE = {value}\n")
        lines = make(clone, TAILS, "--dry-run").splitlines()
        planned.append({line.split()[-1] for line in lines if "Simulating" in line})
    assert len(planned[0] | planned[1]) == 4


def test_no_date_on_a_file_and_no_clock_fails_a_job_or_redoes_a_shard(tmp_path, tiny_run):
    folder = shutil.copytree(tiny_run, tmp_path / "copy")
    # Each file is dated later than those that are made from it, and all of them in the future.
    for hours, name in enumerate(("figures", "results", "results/shards"), start=1):
        for path in (folder / name).rglob("*"):
            os.utime(path, (time.time() + 3600 * hours,) * 2)
    assert "Simulating" not in reproduce(folder, "figures/fig5.pdf", "-c2")
    assert tables(folder) == tables(tiny_run)

    # Here the clock of Snakemake is also ahead of that of the files.
    script = (
        "import time, snakemake.cli; clock = time.time; time.time = lambda: clock() + 60; "
        "snakemake.cli.main()"
    )
    options = "-s", ROOT / "Snakefile", "-c2", "--config", "survival={sides: 8}"
    printed = run(sys.executable, "-c", script, "figures/fig5.pdf", *options, cwd=folder)
    assert "Simulating" not in printed and "Drawing" in printed
    assert list(pd.read_csv(folder / TAILS)["side"]) == [8]


def test_a_figure_follows_tables_that_were_made_without_it(tmp_path, tiny_run):
    folder = shutil.copytree(tiny_run, tmp_path / "copy")
    forced = reproduce(folder, "figures/fig5.pdf", "-n", "--forcerun", "fig05_survival_curves")
    assert "Drawing" in forced

    other = "--config", "survival={sides: 8}"
    reproduce(folder, TAILS, "-c1", *other)
    printed = reproduce(folder, "figures/fig5.pdf", "-n", *other)
    assert "Drawing" in printed and "Analysing" not in printed


@pytest.mark.parametrize("option", ["--touch", "--report=report.html"])
def test_an_option_that_runs_no_job_refuses_results_of_another_config(tmp_path, tiny_run, option):
    folder = shutil.copytree(tiny_run, tmp_path / "copy")
    printed = reproduce(folder, "figures/fig5.pdf", option, "--config", "seed=2", status=1)
    assert "does not belong to this config" in printed and "Traceback" not in printed
    assert not (folder / "report.html").exists()
    reproduce(folder, "figures/fig5.pdf", option)


def test_a_table_that_no_job_wrote_is_made_again(clone, tiny_run):
    times = (clone / TAILS).stat()
    edit(clone / TAILS, "\n6,60,", "\n7,60,")
    os.utime(clone / TAILS, ns=(times.st_atime_ns, times.st_mtime_ns))
    make(clone, TAILS)
    assert tables(clone) == tables(tiny_run)


@pytest.mark.slow
def test_shards_of_another_rule_are_set_aside_kept_and_pruned(clone, tiny_run):
    """The last shard of the old rule is finished by a job that outlives its Snakemake."""
    (last := max(shards(clone))).unlink()
    shutil.rmtree(clone / "results/tables")
    shutil.rmtree(clone / "results/logs")
    with subprocess.Popen(command(TAILS), cwd=clone, stderr=subprocess.DEVNULL) as process:
        wait_for(lambda: list(clone.glob("results/logs/shards/**/*.log")), process)
        process.kill()
    wait_for(last.exists)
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


def test_the_files_of_earlier_releases_do_no_harm_until_they_are_pruned(tmp_path, tiny_run):
    shutil.copytree(tiny_run / "results/shards", tmp_path / "results/shards")
    (tmp_path / "config.yaml").write_text(TINY)
    (missing := min(shards(tmp_path))).unlink()
    name = str(missing.relative_to(tmp_path / "results/shards")).partition(".")[0]
    old = {
        f"shards/{name}.npz": "shard_format_1.npz",
        f"shards/{name}.6e529f9199-83b8f8.npz": "cb8f7ff/shard.npz",
        f"checkpoints/{name}.6e529f9199-83b8f8.npz": "cb8f7ff/checkpoint.npz",
    }
    for path, fixture in old.items():
        (tmp_path / "results" / path).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / "tests/fixtures" / fixture, tmp_path / "results" / path)

    printed = reproduce(tmp_path, TAILS, "-c2")
    assert "Setting aside 2 shard(s): 2 made with other simulation code" in printed
    assert tables(tmp_path) == tables(tiny_run)
    assert len(read_shard(tmp_path / f"results/shards/{name}.npz")["breaking_time"]) == 5

    present = tmp_path / "results/checkpoints" / missing.relative_to(tmp_path / "results/shards")
    present.touch()
    (tmp_path / "config.yaml").unlink()  # what another config uses must stay too
    assert "Deleted 2 shard" in reproduce(tmp_path, "prune", "-c1")
    assert not [path for path in old if (tmp_path / "results" / path).exists()]
    assert len(shards(tmp_path)) == 2 and present.exists()


def test_prune_keeps_shards_that_differ_only_in_their_rule(tmp_path):
    def config(extremes):
        sweep = f"model: intermediate-voter, M: {extremes}, side: 5, runs: 20"
        return "-c2", "--config", "engine=reference", f"sweeps={{a: {{{sweep}}}}}"

    reproduce(tmp_path, "results/sweeps/a.csv", *config([1, 2]))
    made = shards(tmp_path)
    for extremes in ([1, 2], [1]):
        assert "Deleted 0 shard" in reproduce(tmp_path, "prune", *config(extremes))
    assert len(made) == 2 and shards(tmp_path) == made


@pytest.mark.slow
def test_a_shard_that_is_killed_goes_on_from_its_checkpoint(clone):
    append(clone / "src/opinion2d/shards/checkpoints.py", "_SAVE_SECONDS = 0\n")
    shutil.rmtree(clone / "results")
    options = "--config", "engine=auto", "runs=4000", "survival={sides: 30}"
    make(clone, TAILS, *options)
    whole = tables(clone)
    shutil.rmtree(clone / "results")

    with subprocess.Popen(
        command(TAILS, *options), cwd=clone, stderr=subprocess.DEVNULL, start_new_session=True
    ) as process:
        wait_for(lambda: list(clone.glob("results/checkpoints/**/*.npz")), process)
        os.killpg(process.pid, signal.SIGKILL)
    make(clone, TAILS, "--unlock")
    make(clone, TAILS, *options)
    assert tables(clone) == whole
    assert not list(clone.glob("results/checkpoints/**/*.npz"))
    assert "Nothing to be done" in make(clone, TAILS, *options)
