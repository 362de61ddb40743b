"""The job that draws a figure from its tables."""

from functools import partial
from importlib import import_module
from pathlib import Path

import pandas as pd

from opinion2d.drawing.render import render
from opinion2d.pipeline import settings, studies
from opinion2d.settings.config import Config


def make_figure(name: str, config: Config, inputs: list[Path], outputs: list[Path]) -> None:
    """Draw a figure from the tables among the inputs. Each output's ending gives its format."""
    paths = [path for path in inputs if path.suffix == ".csv"]
    tables = {path.stem.removeprefix(f"{name}_"): pd.read_csv(path) for path in paths}
    draw = import_module(f"{studies.study_of(name)}.{name}").draw
    title = config.model_title()
    if title:  # only a figure that serves other models than the paper's takes one
        draw = partial(draw, model=config.simulated())
    render(draw, tables, outputs, settings.warning(config), style=config.style, title=title)
