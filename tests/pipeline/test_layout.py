"""The workflow reads like the paper, and a new figure needs no more than the docs say."""

import re

import pandas as pd
import pytest
from commands import ROOT, SNAKEMAKE, copy_project, edit, reproduce, run, text_of

from opinion2d import studies


@pytest.mark.quick
def test_rules_are_listed_in_the_order_of_the_papers_figures(tmp_path):
    listed = re.findall(r"^fig(\d+)_\w+$", reproduce(tmp_path, "--list-rules"), re.MULTILINE)
    assert list(map(int, listed)) == list(range(1, 12))


@pytest.mark.quick
@pytest.mark.parametrize("figure", studies.figures())
def test_the_docs_lead_from_a_figure_to_its_rule_file_and_folder(figure):
    rows = (ROOT / "docs/workflow.md").read_text().splitlines()
    (row,) = (row for row in rows if f"`{figure}`" in row and ".smk" in row)
    rule_file, folder = re.findall(r"\(\.\./(.*?)\)", row)
    assert f'figure("{figure}")' in (ROOT / rule_file).read_text()
    assert (ROOT / folder / f"{figure}.py").is_file()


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


def test_the_published_run_is_redrawn_without_simulating_also_beside_a_new_study(clone):
    run(*SNAKEMAKE, "redraw", "--cores", 2, cwd=clone)
    assert not (clone / "results").exists()
    assert {path.stem for path in clone.glob("redrawn/figures/*.pdf")} == set(studies.figures())
    assert text_of(clone / "redrawn/replication.pdf") == text_of(
        ROOT / "paper/published/replication.pdf"
    )
