"""The workflow reads like the paper, and a new figure needs no more than the docs say."""

import json
import re
import shutil
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from commands import ROOT, SNAKEMAKE, copy_project, edit, reproduce, run, text_of

from opinion2d.pipeline import studies
from opinion2d.pipeline.comparing import reasons_for_other_numbers


@pytest.mark.quick
def test_rules_are_listed_in_the_order_of_the_papers_figures(tmp_path):
    listed = re.findall(r"^fig(\d+)_\w+$", reproduce(tmp_path, "--list-rules"), re.MULTILINE)
    assert list(map(int, listed)) == list(range(1, 12))


@pytest.mark.quick
@pytest.mark.parametrize("figure", studies.figures())
def test_the_docs_lead_from_a_figure_to_its_code(figure):
    rows = (ROOT / "docs/workflow.md").read_text().splitlines()
    (row,) = (row for row in rows if row.startswith(f"| `{figure}` |") and "/src/" in row)
    assert (ROOT / re.search(r"\]\(\.\./(.*)\)", row)[1] / f"{figure}.py").is_file()


@pytest.mark.xdist_group("tiny")
def test_a_figure_comes_as_svg_and_alone_from_the_published_tables(tmp_path, tiny_run):
    folder = shutil.copytree(tiny_run, tmp_path / "copy")
    (stale := folder / "redrawn/figures/fig6.png").parent.mkdir(parents=True)
    stale.write_text("of older code")
    printed = reproduce(folder, "figures/fig5.svg", "redrawn/figures/fig6.png", "-c2")
    assert "Simulating" not in printed and "Analysing" not in printed
    assert ElementTree.parse(folder / "figures/fig5.svg").getroot().tag.endswith("svg")
    assert stale.read_bytes().startswith(b"\x89PNG")


@pytest.mark.quick
def test_compare_says_why_numbers_may_differ_and_only_then():
    shards = list(pd.read_csv(ROOT / "paper/published/jobs.csv")["engine_version"][:5])
    origin = json.loads((ROOT / "paper/published/provenance.json").read_text())
    numpy = [origin["versions"]["numpy"]]
    assert reasons_for_other_numbers(shards, numpy) == []
    assert "code has changed" in reasons_for_other_numbers(["0123456789-83b8f8"], numpy)[0]
    assert "made with NumPy 2.5, and" in reasons_for_other_numbers(shards, [*numpy, "2.5.1"])[0]


@pytest.mark.xdist_group("tiny")
def test_one_figure_is_compared_alone_every_time_and_links_its_claims(tmp_path, tiny_run):
    folder = shutil.copytree(tiny_run, tmp_path / "copy")
    printed = reproduce(folder, "compare/fig5", "-c1")
    assert "Simulating" not in printed and "not comparable" in printed
    (link,) = re.findall(r"\[nu_tail\]\((.*?)\)", (folder / "compare/fig5").read_text())
    assert "nu_tail" in (folder / "compare" / link).read_text()
    assert "Comparing" in reproduce(folder, "compare/fig5", "-n")
    assert "measures no claim" in reproduce(folder, "compare/fig1", "-n", status=1)
    about = json.loads((folder / "results/tables/fig5.json").read_text())
    assert about["numpy"] == [np.__version__]


@pytest.fixture
def clone(tmp_path):
    """With the study that docs/development.md adds."""
    clone, page = copy_project(tmp_path / "clone"), (ROOT / "docs/development.md").read_text()
    for name, code in re.findall(r"```python\n# (\S+)\n(.*?)```", page, re.DOTALL):
        (clone / name).parent.mkdir(exist_ok=True)
        (clone / name).write_text(code)
    (line,) = re.findall(r"`(include: .*?)`", page)
    edit(clone / "Snakefile", "# Beyond the paper.\n", f"# Beyond the paper.\n{line}\n")
    (section,) = re.findall(r"```yaml\n(.*?)```", page, re.DOTALL)
    edit(clone / "config.yaml", "\n  paper:\n", f"\n  paper:\n{section}")
    return clone


def test_a_new_study_needs_only_its_folder_rule_file_and_config(clone):
    config = ("--config", "runs=40", "engine=reference", "winners={sides: 6}")
    run(*SNAKEMAKE, "figures/winners.pdf", "--cores", 2, *config, cwd=clone)
    table = pd.read_csv(clone / "results/tables/winners_shares.csv")
    assert list(table["side"]) == [6] and 0 < table["share"][0] < 1
    assert "share won by +2" in text_of(clone / "figures/winners.pdf")


def test_a_new_observable_is_measured_and_sets_no_shard_aside(clone, tmp_path):
    study = clone / "src/opinion2d/extensions/winners"
    edit(study / "study.py", "ToConsensus()", "Magnetization(until=10)")
    edit(
        study / "study.py",
        "shards.experiments.consensus import ToConsensus",
        "extensions.experiments.magnetization import Magnetization",
    )
    edit(study / "tables.py", 'data.arrays["winner"] == 2', 'abs(data.arrays["m"])')
    config = ("--config", "runs=40", "engine=reference", "winners={sides: 6}")
    run(*SNAKEMAKE, "results/tables/winners_shares.csv", "--cores", 2, *config, cwd=clone)
    assert 0 < pd.read_csv(clone / "results/tables/winners_shares.csv")["share"][0] < 1

    def shards(printed):
        return set(re.findall(r"Simulating (\S+)", printed))

    here = shards(run(*SNAKEMAKE, "figures/fig5.pdf", "-n", cwd=clone))
    assert here and here == shards(reproduce(tmp_path / "plain", "figures/fig5.pdf", "-n"))


@pytest.mark.slow
def test_the_published_run_is_redrawn_without_simulating_also_beside_a_new_study(clone):
    run(*SNAKEMAKE, "redraw", "--cores", 2, cwd=clone)
    assert not (clone / "results").exists()
    tables = clone / "paper/published/tables"
    published = {name for name in studies.figures() if any(tables.glob(f"{name}_*.csv"))}
    assert {path.stem for path in clone.glob("redrawn/figures/*.pdf")} == published
    assert {"fig1", "related"} <= published
    for name in ("replication.pdf", "supplement.pdf"):
        assert text_of(clone / "redrawn" / name) == text_of(ROOT / "paper/published" / name)
