"""The workflow as a module of another, as docs/workflow.md shows it."""

import re
import sys

import pytest
from commands import ROOT, SNAKEMAKE, run, shards, tables

pytestmark = pytest.mark.xdist_group("tiny")
TINY = '"engine": "reference", "runs": 60, "bootstrap": 20, "survival": {"sides": [6, 8]}'
FITS = "results/tables/fig5_fits.csv"
PROBE = """
rule probe:
    output:
        "probe.txt",
    resources:
        mem_mb=10**9,
    shell:
        "echo {config[sample]} {resources.mem_mb} $SHELLOPTS ${{PYTHONPATH:-}} > {output}"


print("local:", *sorted(workflow._localrules))
"""


@pytest.fixture
def host(tmp_path):
    """A folder with the Snakefile of the docs, and a config.yaml of its own."""
    page = (ROOT / "docs/workflow.md").read_text()
    (text,) = (code for code in page.split("```")[1::2] if "module paper:" in code)
    text = text.removeprefix("python").replace("../opinion2d", str(ROOT))
    (tmp_path / "Snakefile").write_text(f'configfile: "config.yaml"\n{text}{PROBE}')
    (tmp_path / "config.yaml").write_text("sample: mine\nseed: 99\n")
    return tmp_path


def test_it_takes_the_config_that_it_is_given_and_no_other(host):
    printed = run(*SNAKEMAKE, "-n", "--config", "runs=5", cwd=host)
    planned = set(re.findall(r"Simulating random/(L\d+)_\w+/(seed\d+)_\w+_(\d+)runs", printed))
    assert planned == {(f"L{side}", "seed7", "1000") for side in (12, 16, 20)}
    (local,) = (line.split()[1:] for line in printed.splitlines() if line.startswith("local:"))
    assert {"paper_plot", "paper_fig05_survival_curves"} <= set(local)
    assert not {"probe", "all", "paper_simulate"} & set(local)


def test_it_gives_the_same_tables_and_leaves_the_hosts_jobs_alone(host, tiny_run):
    snakefile = host / "Snakefile"
    snakefile.write_text(snakefile.read_text().replace('"seed": 7', TINY))
    snakefile.write_text(snakefile.read_text().replace("figures/fig5.pdf", FITS))
    run(*SNAKEMAKE, "-c2", "all", "probe", cwd=host, env={"PYTHONPATH": f"{ROOT}/src:hosts"})
    assert tables(host) == tables(tiny_run)
    sample, megabytes, options, path = (host / "probe.txt").read_text().split()
    assert (sample, int(megabytes), path) == (
        "mine",
        10**9,
        f"{ROOT}/src:hosts",
    ) and "pipefail" in options

    # The host has Snakemake's usual triggers. Neither they, nor a script that is newer, nor another
    # Python may redo a shard.
    made = shards(host)
    (ROOT / "workflow/scripts/simulate.py").touch()
    script = "import sys, snakemake.cli; sys.executable += '3'; snakemake.cli.main()"
    assert "Nothing to be done" in run(sys.executable, "-c", script, "-c2", cwd=host)
    assert shards(host) == made


def test_a_prefix_is_refused(host):
    snakefile = host / "Snakefile"
    snakefile.write_text(snakefile.read_text().replace("paper:\n", 'paper:\n    prefix: "a"\n'))
    printed = run(*SNAKEMAKE, "-n", cwd=host, status=1)
    assert "takes no prefix" in printed and "Traceback" not in printed
