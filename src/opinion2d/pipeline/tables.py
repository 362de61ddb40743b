"""Shards in, a figure's tables out."""

from importlib import import_module
from pathlib import Path

import numpy as np
import pandas as pd

from opinion2d import studies
from opinion2d.core.arrays import Arrays, join
from opinion2d.pipeline import locations, store
from opinion2d.pipeline.recipes import Record
from opinion2d.shards import shard_file
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.saving import write_text
from opinion2d.shards.sharding import split
from opinion2d.stats.resampling import Data
from opinion2d.studies.config import Config


def write_table(path: Path | str, table: pd.DataFrame) -> None:
    write_text(Path(path), table.to_csv(index=False, float_format="%.10g", lineterminator="\n"))


def read_shards(ensemble: Ensemble, record: Record) -> Arrays:
    record.shards += map(store.stem, shards := split(ensemble))
    return join([shard_file.read(store.path_of(shard), shard) for shard in shards])


def make_tables(figure: str, config: Config, record: Record) -> None:
    def read(ensemble: Ensemble) -> Data:
        return Data(ensemble, read_shards(ensemble, record), config.bootstrap)

    sources = studies.figures()[figure].inputs
    inputs = [[read(ensemble) for ensemble in source(config)] for source in sources]
    build = getattr(import_module(f"{studies.study_of(figure)}.tables"), figure)
    # With few runs a type may be missing or a mean zero. That gives NaN, and `inconclusive`.
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        tables = build(config, *inputs)
    for name, table in tables.items():
        write_table(path := locations.TABLE.format(figure=figure, table=name), table)
        record.add(path)
