"""The job that turns shards into a figure's tables."""

import json
from collections.abc import Iterable, Mapping
from importlib import import_module
from pathlib import Path

import numpy as np
import pandas as pd
from pydantic import TypeAdapter

from opinion2d.core.arrays import Arrays, join
from opinion2d.core.model import Model
from opinion2d.errors import InputError
from opinion2d.pipeline import store
from opinion2d.settings.config import Config
from opinion2d.shards import shard_file
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.saving import write_text
from opinion2d.shards.sharding import split
from opinion2d.stats.resampling import Data


def write_table(path: Path | str, table: pd.DataFrame) -> None:
    """Save a table as CSV, with ten significant digits."""
    write_text(Path(path), table.to_csv(index=False, float_format="%.10g", lineterminator="\n"))


def read_shards(ensemble: Ensemble, planned: set[Path]) -> Arrays:
    """Return the arrays of all an ensemble's runs. Its shards must be among the job's inputs."""
    parts = []
    for shard in split(ensemble):
        path = store.path_of(shard)
        if path not in planned:
            raise InputError(f"{path} was not planned: the code or a file has changed; run again")
        parts.append(shard_file.read(path, shard))
    return join(parts)


def make_tables(
    study: str, name: str, config: Config, shards: list[str], outputs: Mapping[str, str]
) -> None:
    """Analyse the runs of the figure `name`, and write each table to the output of its name."""
    (figure,) = (one for one in import_module(f"{study}.study").FIGURES if one.name == name)
    planned = set(map(Path, shards))
    runs = [
        [Data(one, read_shards(one, planned), config.bootstrap) for one in source(config)]
        for source in figure.inputs
    ]
    analyse = getattr(import_module(f"{study}.tables"), name)
    # With few runs a type may be missing or a mean zero. That gives NaN, and `inconclusive`.
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        tables = analyse(config, *runs)

    if outputs.keys() != {*tables, "about"}:
        raise InputError(f"the rule of {name} must have the outputs {', '.join(tables)} and about")
    for key, table in tables.items():
        write_table(outputs[key], table)
    write_text(Path(outputs["about"]), json.dumps(_about(config, shards), indent=1) + "\n")


def _about(config: Config, shards: Iterable[str]) -> dict[str, object]:
    """Return what a figure shows beside its tables, and from which shards those came."""
    about: dict[str, object] = {"title": config.model_title(), "warning": config.warning()}
    if about["title"]:  # the model is not the paper's
        about["model"] = TypeAdapter(Model).dump_python(config.simulated(), mode="json")
    headers = [shard_file.read_shard(path)["header"] for path in shards]
    about["shards"] = [f"{header['name']}.{header['engine_version']}" for header in headers]
    about["numpy"] = sorted({header["versions"]["numpy"] for header in headers})
    return about
