"""The job that draws a figure from its tables."""

import json
import warnings
from functools import partial
from importlib import import_module
from pathlib import Path

import pandas as pd
from pydantic import TypeAdapter

from opinion2d.core.model import Model
from opinion2d.drawing.notices import notices


def make_figure(study: str, name: str, style: str, inputs: list[str], outputs: list[str]) -> None:
    """Draw a figure from the files that the job of its tables wrote, in each output's format."""
    from opinion2d.drawing.render import render  # only now is matplotlib's backend settled

    tables, about = {}, {"title": "", "warning": ""}
    for path in map(Path, inputs):
        if path.suffix == ".json":
            about = json.loads(path.read_text())
        else:
            tables[path.stem.removeprefix(f"{name}_")] = pd.read_csv(path)
    for notice in notices(tables):
        warnings.warn(f"{name}: {notice}", stacklevel=1)
    draw = import_module(f"{study}.{name}").draw
    if "model" in about:  # only a figure that serves other models than the paper's takes one
        draw = partial(draw, model=TypeAdapter(Model).validate_python(about["model"]))
    files = list(map(Path, outputs))
    render(draw, tables, files, about["warning"], style=style, title=about["title"])
