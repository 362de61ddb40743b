"""The whole config, with every study's sections, and all the ensembles that it describes."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from typing import Annotated, Any

from pydantic import PlainValidator, create_model
from pydantic.alias_generators import to_snake

from opinion2d.errors import InputError
from opinion2d.pipeline import studies
from opinion2d.settings.config import Config
from opinion2d.settings.config_fields import Section
from opinion2d.shards.ensembles import Ensemble


class Article(Section):
    """What a journal asks of a submission. The article leaves out each empty one."""

    author: str = ""
    code: str = ""
    archive: str = ""


def _checked_sweeps(given: object) -> object:
    """Check the section `sweeps`. A config without sweeps loads nothing of the toolkit."""
    if not given:
        return None
    from opinion2d.toolkit.sweeps import section

    return section.checked(given)


@cache
def schema() -> type[Config]:
    """Return the class that checks a config: the general keys, the sweeps and every section."""
    fields: dict[str, Any] = {
        "sweeps": (Annotated[Any, PlainValidator(_checked_sweeps)], None),
        "article": (Article, Article()),
    }
    for study in studies.all_studies():
        for section in study.SECTIONS:
            fields[to_snake(section.__name__)] = section
    return create_model("Config", __base__=Config, **fields)


def all_ensembles(config: Config) -> Iterator[Ensemble]:
    """Yield the ensembles of every figure and sweep. One that figures share may come twice."""
    from opinion2d.toolkit.sweeps.ensembles import all_points

    with suppress(InputError):  # the general keys may suit only the sweeps
        figures = [figure for figure in studies.figures().values() if not figure.obstacle(config)]
        sources = [source for figure in figures for source in figure.inputs]
        for source in dict.fromkeys(sources):
            yield from source(config)
    yield from all_points(config)
