"""The workflow with another model than the paper's, and in another style."""

import re
import shutil
import subprocess

import pytest
from commands import OPINION2D, ROOT, TINY, edit, reproduce, shards, tables, text_of, wait_for
from pypdf import PdfReader

from opinion2d.errors import InputError
from opinion2d.pipeline import settings


def test_all_leaves_out_the_claims_and_the_figures_that_make_no_sense(tmp_path):
    printed = reproduce(tmp_path, "-n", "--config", "preset=smoke", "model=voter")
    assert "Drawing figures/fig6.pdf" in printed and "Judging" not in printed
    assert "Drawing figures/fig4.pdf" not in printed
    assert printed.count("Leaving out fig4: it needs a rule that uses r\n") == 1


@pytest.mark.parametrize(
    ("target", "setting", "cause"),
    [
        ("figures/fig9.svg", "model=ising", "There is no figure fig9 for ising: it needs stripes"),
        ("compare", "extremes=3", "are for the paper's model, not for m-model, M = 3"),
        ("publish", "model=voter", "this config changes model."),
        ("all", "model=swaps.yaml", "the figures need consensus, but in swaps.yaml no moves"),
    ],
)
def test_a_refusal_takes_one_line_and_no_job(tmp_path, target, setting, cause):
    swaps = "opinions: [-1, 1]\nrules: [{from: [1, -1], to: [-1, 1]}]\n"
    (tmp_path / "swaps.yaml").write_text(swaps)
    printed = reproduce(tmp_path, target, "-c1", "--config", setting, status=1)
    assert cause in printed.splitlines()[-1] and "Traceback" not in printed
    assert not (tmp_path / "results").exists()


@pytest.mark.slow
def test_an_edit_of_the_rule_file_redoes_just_what_depends_on_it(tmp_path):
    rule = tmp_path / "my $rule$.yaml"
    shutil.copy(ROOT / "examples/backfire.yaml", rule)
    (tmp_path / "config.yaml").write_text(f"{TINY}model: {rule.name}\n")
    targets = ("figures/fig1.pdf", "figures/fig5.pdf", "-c2")
    reproduce(tmp_path, *targets)
    assert "my $rule$.yaml, b = 0.25" in text_of(tmp_path / "figures/fig5.pdf")
    first_shards, first = shards(tmp_path), tables(tmp_path) | tables(tmp_path, "fig1")

    edit(rule, "# Backfire", "# Another comment")
    assert "Nothing to be done" in reproduce(tmp_path, *targets)

    edit(rule, "to: [2, -2], probability: b * q", "to: [2, -2], probability: b * q / 2")
    reproduce(tmp_path, *targets)
    second = tables(tmp_path) | tables(tmp_path, "fig1")
    assert all(first[name] != second[name] for name in first)
    assert first_shards.items() < shards(tmp_path).items()

    edit(rule, "b * q / 2", "b * q")
    printed = reproduce(tmp_path, *targets, "-n")
    assert "Analysing" in printed and "Simulating" not in printed


def test_a_figure_keeps_its_title_and_warns_on_the_terminal(tmp_path):
    """The rule file is edited just after the workflow has read it."""
    rule = tmp_path / "rule.yaml"
    rule.write_text((ROOT / "examples/backfire.yaml").read_text() + "max_time: 20\n")
    (tmp_path / "config.yaml").write_text(f"{TINY}model: rule.yaml\n")
    command = [*OPINION2D, "reproduce", "figures/fig5.pdf", "-c1"]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True) as process:
        wait_for((tmp_path / "results/logs").exists, process)
        edit(rule, "b: 0.25", "b: 0.75")
        printed = process.communicate()[1]
    assert process.returncode == 0, printed
    assert "rule.yaml, b = 0.25" in text_of(tmp_path / "figures/fig5.pdf")
    assert re.search(r"warning: fig5: .* cut at", printed)


@pytest.mark.slow
def test_a_talk_redraws_figures_and_sweeps_taller_and_simulates_nothing(tmp_path):
    (tmp_path / "config.yaml").write_text(TINY + "sweeps:\n  sizes: {side: [4, 6]}\n")
    targets = ["figures/fig5.pdf", "figures/sweeps/sizes.pdf"]

    def heights():
        return [PdfReader(tmp_path / target).pages[0].mediabox.height for target in targets]

    reproduce(tmp_path, *targets, "-c2")
    for_paper = heights()
    assert "Simulating" not in reproduce(tmp_path, *targets, "-c2", "--config", "style=talk")
    assert all(talk > 1.15 * paper for talk, paper in zip(heights(), for_paper, strict=True))


def test_a_talk_is_not_published():
    settings.check_publishable(settings.load([], {}))
    with pytest.raises(InputError, match="changes style"):
        settings.check_publishable(settings.load([], {"style": "talk"}))
