"""A sweep's shards in, its table and figure out."""

from functools import partial
from pathlib import Path

import pandas as pd

from opinion2d.pipeline import locations, settings
from opinion2d.pipeline.recipes import Record
from opinion2d.pipeline.tables import read_shards, write_table
from opinion2d.studies.config import Config
from opinion2d.studies.sweeps import points, tables


def make_table(name: str, config: Config, record: Record) -> None:
    table = tables.table(points.points(config, name), partial(read_shards, record=record))
    write_table(path := locations.SWEEP_TABLE.format(sweep=name), table)
    record.add(path)


def draw(name: str, config: Config, record: Record) -> None:
    from opinion2d.drawing import experiments
    from opinion2d.drawing.render import render

    table = pd.read_csv(locations.SWEEP_TABLE.format(sweep=name))
    swept = [key for key, values in points.lists(config, name).items() if len(values) > 1]
    plot = experiments.series_sweep if "time" in table else experiments.consensus_sweep
    outputs = locations.figure_files(name, locations.SWEEP_FIGURES)
    render(lambda _: plot(table, swept), {}, list(map(Path, outputs)), settings.warning(config))
    record.add(*outputs)
