"""Figures in both styles and in every format."""

import pandas as pd
import pytest
import seaborn as sns
from commands import ROOT

from opinion2d.drawing import style
from opinion2d.drawing.render import render
from opinion2d.errors import InputError
from opinion2d.paper.survival import fig5
from opinion2d.pipeline import settings
from opinion2d.pipeline.schema import all_ensembles


def draw_fig5(*outputs, **options):
    """Return the figure as it was saved."""
    files = (ROOT / "paper/published/tables").glob("fig5_*.csv")
    tables = {path.stem.removeprefix("fig5_"): pd.read_csv(path) for path in files}
    drawn = []

    def draw(tables):
        drawn.append(fig5.draw(tables))
        return drawn[0]

    render(draw, tables, list(outputs), "", **options)
    return drawn[0]


@pytest.mark.parametrize("kind", ["svg", "pdf", "png"])
def test_a_file_has_the_same_bytes_whatever_is_saved_before_it(tmp_path, kind):
    alone, second = tmp_path / f"alone.{kind}", tmp_path / f"second.{kind}"
    draw_fig5(alone)
    draw_fig5(tmp_path / "first.pdf", second)
    assert alone.read_bytes() == second.read_bytes()


def test_a_talk_has_larger_text_and_no_smaller_panels():
    paper, talk = draw_fig5(), draw_fig5(style="talk")
    assert len(paper.axes) == len(talk.axes) == 3
    for small, large in zip(paper.axes, talk.axes, strict=True):
        assert small.xaxis.label.get_size() == sns.plotting_context("paper")["axes.labelsize"]
        assert large.xaxis.label.get_size() > 1.2 * small.xaxis.label.get_size()
        assert large.bbox.size.prod() > small.bbox.size.prod()


def test_the_config_takes_each_style_and_simulates_the_same():
    usual = settings.load([], {})
    assert usual.style == "paper"
    for name in style.STYLES:
        config = settings.load([], {"style": name.upper()})
        assert config.style == name
        assert list(all_ensembles(config)) == list(all_ensembles(usual))
    with pytest.raises(InputError, match=r"style.*poster.*paper.*talk"):
        settings.load([], {"style": "poster"})
