"""The jobs that make a sweep's table from its shards, and its figure from that table."""

from functools import partial
from pathlib import Path

import pandas as pd

from opinion2d.pipeline import settings
from opinion2d.pipeline.tables import read_shards, write_table
from opinion2d.settings.config import Config
from opinion2d.toolkit.sweeps import points, tables


def make_table(name: str, config: Config, inputs: list[Path], outputs: list[Path]) -> None:
    """Write a sweep's table from its shards."""
    table = tables.table(points.points(config, name), partial(read_shards, inputs=set(inputs)))
    write_table(outputs[0], table)


def make_figure(name: str, config: Config, inputs: list[Path], outputs: list[Path]) -> None:
    """Draw a sweep's table."""
    from opinion2d.drawing.render import render
    from opinion2d.toolkit import plots

    table = pd.read_csv(inputs[0])
    plot = points.plot(config, name)
    warning = settings.warning(config)
    render(lambda _: plots.sweep(table, plot), {}, outputs, warning, style=config.style)
