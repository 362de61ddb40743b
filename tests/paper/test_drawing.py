"""Figures in both styles and in every format."""

from importlib import import_module

import pandas as pd
import pytest
import seaborn as sns
from commands import ROOT
from matplotlib.text import Text

from opinion2d.drawing import style
from opinion2d.drawing.render import render
from opinion2d.errors import InputError
from opinion2d.paper.survival import fig5
from opinion2d.pipeline import settings, studies
from opinion2d.pipeline.schema import all_ensembles


def published_tables(name):
    files = (ROOT / "paper/published/tables").glob(f"{name}_*.csv")
    return {path.stem.removeprefix(f"{name}_"): pd.read_csv(path) for path in files}


def draw_fig5(*outputs, **options):
    """Return the figure as it was saved."""
    drawn = []

    def draw(tables):
        drawn.append(fig5.draw(tables))
        return drawn[0]

    render(draw, published_tables("fig5"), list(outputs), "", **options)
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


@pytest.mark.parametrize("name", studies.figures())
def test_no_lettering_is_under_seven_points_at_the_printed_width(name):
    draw = import_module(f"{studies.study_of(name)}.{name}").draw
    with style.context():
        figure = draw(published_tables(name))
    assert figure.get_figwidth() == 7  # inches, as in paper/text/layout.typ
    assert min(text.get_size() for text in figure.findobj(Text) if text.get_text()) >= 7
