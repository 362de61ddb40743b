"""A figure's tables in, its pictures out."""

from collections.abc import Iterable
from importlib import import_module
from pathlib import Path

import pandas as pd

from opinion2d import studies
from opinion2d.drawing.render import render
from opinion2d.pipeline import settings
from opinion2d.studies.config import Config


def draw(figure: str, config: Config, tables: Iterable[Path], outputs: Iterable[str]) -> None:
    named = {path.stem.removeprefix(f"{figure}_"): pd.read_csv(path) for path in tables}
    plot = import_module(f"{studies.study_of(figure)}.{figure}")
    render(plot.draw, named, list(map(Path, outputs)), settings.warning(config))
