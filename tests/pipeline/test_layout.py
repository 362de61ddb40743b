"""The workflow reads like the paper, and a new figure needs no more than the docs say."""

import re
import shutil
from xml.etree import ElementTree

import pandas as pd
import pytest
from commands import ROOT, SNAKEMAKE, copy_project, edit, reproduce, run, text_of
from opinion2d.pipeline.published import code_note

from opinion2d.pipeline import studies


@pytest.mark.quick
def test_rules_are_listed_in_the_order_of_the_papers_figures(tmp_path):
    listed = re.findall(r"^fig(\d+)_\w+$", reproduce(tmp_path, "--list-rules"), re.MULTILINE)
    assert list(map(int, listed)) == list(range(1, 12))


@pytest.mark.quick
@pytest.mark.parametrize("figure", studies.figures())
def test_the_docs_lead_from_a_figure_to_its_rule_and_folder(figure):
    rows = (ROOT / "docs/workflow.md").read_text().splitlines()
    (row,) = (row for row in rows if row.startswith(f"| `{figure}` |"))
    rule, folder = re.search(r"`(\w+)` \| \[.*\]\(\.\./(.*)\)", row).groups()
    rules = "".join(path.read_text() for path in ROOT.glob("workflow/rules/*.smk"))
    assert f'{rule} with:\n    input:\n        plan.shards_of("{figure}")' in rules
    assert (ROOT / folder / f"{figure}.py").is_file()


@pytest.mark.xdist_group("tiny")
def test_a_figure_comes_as_svg_and_alone_from_the_published_tables(tmp_path, tiny_run):
    folder = shutil.copytree(tiny_run, tmp_path / "copy")
    (stale := folder / "redrawn/figures/fig6.png").parent.mkdir(parents=True)
    stale.write_text("of older code")
    printed = reproduce(folder, "figures/fig5.svg", "redrawn/figures/fig6.png", "-c2")
    assert "Simulating" not in printed and "Analysing" not in printed
    assert ElementTree.parse(folder / "figures/fig5.svg").getroot().tag.endswith("svg")
    assert list(stale.parent.iterdir()) == [stale] and stale.read_bytes().startswith(b"\x89PNG")


@pytest.mark.quick
def test_compare_warns_of_other_numbers_only_for_other_code():
    jobs = pd.read_csv(ROOT / "paper/published/jobs.csv")
    assert code_note(jobs[:5]) == ""
    jobs.loc[0, "engine_version"] = "0123456789-83b8f8"
    assert "not digit for digit" in code_note(jobs[:5])


@pytest.fixture
def clone(tmp_path):
    """With the study that docs/development.md adds."""
    clone, page = copy_project(tmp_path / "clone"), (ROOT / "docs/development.md").read_text()
    for name, code in re.findall(r"```python\n# (\S+)\n(.*?)```", page, re.DOTALL):
        (clone / name).parent.mkdir(exist_ok=True)
        (clone / name).write_text(code)
    (section,) = re.findall(r"```yaml\n(.*?)```", page, re.DOTALL)
    edit(clone / "config.yaml", "\n  paper:\n", f"\n  paper:\n{section}")
    return clone


def test_a_new_study_needs_only_its_folder_rule_file_and_config(clone):
    config = ("--config", "runs=40", "engine=reference", "winners={sides: 6}")
    run(*SNAKEMAKE, "figures/winners.pdf", "--cores", 2, *config, cwd=clone)
    table = pd.read_csv(clone / "results/tables/winners_shares.csv")
    assert list(table["side"]) == [6] and 0 < table["share"][0] < 1
    assert "share won by +2" in text_of(clone / "figures/winners.pdf")


@pytest.mark.slow
def test_the_published_run_is_redrawn_without_simulating_also_beside_a_new_study(clone):
    run(*SNAKEMAKE, "redraw", "--cores", 2, cwd=clone)
    assert not (clone / "results").exists()
    tables = clone / "paper/published/tables"
    published = {name for name in studies.figures() if any(tables.glob(f"{name}_*.csv"))}
    assert {path.stem for path in clone.glob("redrawn/figures/*.pdf")} == published
    assert {"fig1", "related"} <= published
    assert text_of(clone / "redrawn/replication.pdf") == text_of(
        ROOT / "paper/published/replication.pdf"
    )
