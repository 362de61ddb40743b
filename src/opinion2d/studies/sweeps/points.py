"""Every combination of a sweep's lists, as an ensemble."""

from collections.abc import Iterator
from itertools import product
from typing import Any, NamedTuple

from opinion2d.errors import InputError
from opinion2d.reading import inputs
from opinion2d.reading.inputs import shown
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.experiments.trajectories import Trajectories, column_names
from opinion2d.shards.request import Place, Request
from opinion2d.studies.config import Config

_GENERAL_KEYS = ("r", "runs", "seed", "engine")
_PLACE_KEYS = ("side", "graph", "seed", "format", "columns", "largest_component")
_TRUTHS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


class Point(NamedTuple):
    parameters: dict[str, Any]  # those that the sweep names
    ensemble: Ensemble


def lists(config: Config, name: str) -> dict[str, list[Any]]:
    """The values of each key. A list of `times` or of `columns` is one value."""
    if name not in (sweeps := config.sweeps or {}):
        known = ", ".join(sweeps) or "none"
        raise InputError(f"the config has no sweep called {shown(name)}; it has {known}")
    return {
        key: value if isinstance(value, list) and key not in ("times", "columns") else [value]
        for key, value in sweeps[name].items()
    }


def points(config: Config, name: str) -> Iterator[Point]:
    values, places = lists(config, name), dict[str, Place]()
    for combination in product(*values.values()):
        try:
            yield _point(config, dict(zip(values, combination, strict=True)), places)
        except InputError as error:
            raise InputError(f"sweeps.{name}: {error}") from None


def _point(config: Config, given: dict[str, Any], places: dict[str, Place]) -> Point:
    arguments = {key: getattr(config, key) for key in _GENERAL_KEYS}
    arguments |= {key: value for key, value in given.items() if value not in ("", "null", "~")}
    times, key = arguments.pop("times", None), "largest_component"
    arguments[key] = _TRUTHS[inputs.choice(key, arguments.get(key, "no"), _TRUTHS)]
    request = Request(**arguments)
    request.usual_r = config.r
    # A graph is read once, and not for each point.
    where = repr([arguments.get(key) for key in _PLACE_KEYS])
    request.place = places[where] = places.get(where) or request.place

    if times is None:
        ensemble = request.to_consensus()
    else:
        ensemble = request.at(inputs.times("times", times), Trajectories)
        column_names(ensemble.model)
    read = request.parameters()
    return Point({key: read[key] for key in given if key not in ("runs", "times")}, ensemble)
