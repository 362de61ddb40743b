"""The job that turns shards into a figure's tables."""

from importlib import import_module
from pathlib import Path

import numpy as np
import pandas as pd

from opinion2d.core.arrays import Arrays, join
from opinion2d.errors import InputError
from opinion2d.pipeline import store, studies
from opinion2d.settings.config import Config
from opinion2d.shards import shard_file
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.saving import write_text
from opinion2d.shards.sharding import split
from opinion2d.stats.resampling import Data


def write_table(path: Path | str, table: pd.DataFrame) -> None:
    """Save a table as CSV, with ten significant digits."""
    write_text(Path(path), table.to_csv(index=False, float_format="%.10g", lineterminator="\n"))


def read_shards(ensemble: Ensemble, inputs: set[Path]) -> Arrays:
    """Return the arrays of all an ensemble's runs. Its shards must be among the job's inputs."""
    parts = []
    for shard in split(ensemble):
        path = store.path_of(shard)
        if path not in inputs:
            raise InputError(f"{path} was not planned: the code or a file has changed; run again")
        parts.append(shard_file.read(path, shard))
    return join(parts)


def make_tables(name: str, config: Config, inputs: list[Path], outputs: list[Path]) -> None:
    """Analyse the runs of the figure `name`, and write its tables."""
    shards = set(inputs)
    runs = [
        [Data(one, read_shards(one, shards), config.bootstrap) for one in source(config)]
        for source in studies.figures()[name].inputs
    ]
    analyse = getattr(import_module(f"{studies.study_of(name)}.tables"), name)
    # With few runs a type may be missing or a mean zero. That gives NaN, and `inconclusive`.
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        tables = analyse(config, *runs)

    paths = {path.stem.removeprefix(f"{name}_"): path for path in outputs}
    if paths.keys() != tables.keys():
        raise InputError(
            f"the rule of {name} lists the tables {', '.join(sorted(paths))}, but its study "
            f"makes {', '.join(sorted(tables))}: make them agree"
        )
    for key, table in tables.items():
        write_table(paths[key], table)
