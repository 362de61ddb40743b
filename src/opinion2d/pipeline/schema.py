"""The whole config, with every study's sections, and all the ensembles that it describes."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from pydantic import create_model
from pydantic.alias_generators import to_snake

from opinion2d.pipeline import studies
from opinion2d.settings.config import Config
from opinion2d.shards.ensembles import Ensemble
from opinion2d.toolkit.sweeps.section import Sweeps
from opinion2d.toolkit.sweeps.ensembles import all_points


@cache
def schema() -> type[Config]:
    """Return the class that checks a config: the general keys, the sweeps and every section."""
    fields: dict[str, Any] = {"sweeps": (Sweeps, None)}
    for study in studies.all_studies():
        for section in study.SECTIONS:
            fields[to_snake(section.__name__)] = section
    return create_model("Config", __base__=Config, **fields)


def all_ensembles(config: Config) -> Iterator[Ensemble]:
    """Yield the ensembles of every figure and sweep. One that figures share may come twice."""
    figures = [figure for figure in studies.figures().values() if not figure.obstacle(config)]
    sources = [source for figure in figures for source in figure.inputs]
    for source in dict.fromkeys(sources):
        yield from source(config)
    yield from all_points(config)
