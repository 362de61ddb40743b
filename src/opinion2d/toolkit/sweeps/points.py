"""Every combination of a sweep's lists, as ensembles."""

from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any, NamedTuple

from opinion2d.core.starts import Stripes
from opinion2d.core.topologies import Lattice
from opinion2d.errors import InputError
from opinion2d.settings import inputs, opinions
from opinion2d.settings.config import Config
from opinion2d.settings.inputs import shown
from opinion2d.shards.ensembles import Ensemble
from opinion2d.toolkit import arguments, places, simulations
from opinion2d.toolkit.arguments import DEFAULTS, Plain
from opinion2d.toolkit.simulation import Simulation, parse
from opinion2d.toolkit.trajectories import Trajectories, column_names

_GENERAL_KEYS = ("r", "runs", "seed", "engine")  # whose defaults are those of the config
_UNSET = ("", "null", "~")


class Point(NamedTuple):
    """One ensemble of a sweep. The points of a combination differ only in their random graphs."""

    number: int  # of the combination
    parameters: dict[str, Plain]  # those that the sweep names
    simulation: Simulation
    ensemble: Ensemble


def _sweep(config: Config, name: str) -> dict[str, Any]:
    sweeps = config.sweeps or {}
    if name not in sweeps:
        known = ", ".join(sweeps) or "none"
        raise InputError(f"the config has no sweep called {shown(name)}; it has {known}")
    return sweeps[name]


def lists(config: Config, name: str) -> dict[str, list[Any]]:
    """Return the values of each argument. A list of `times` or of `columns` is one value."""
    found = {}
    for key, value in _sweep(config, name).items():
        values = [value] if key in ("times", "columns") else _listed(value)
        if key == "parameters":  # each of which may have a list of its own
            values = [one for value in values for one in _combinations(value)]
        if key != "plot":
            found[key] = values
    return found


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _combinations(given: Any) -> Iterator[Any]:
    """Yield a dict for each way to take one item from each list of a dict."""
    if not isinstance(given, dict):
        yield given
        return
    for values in product(*map(_listed, given.values())):
        yield dict(zip(given, values, strict=True))


def plot(config: Config, name: str) -> dict[str, str]:
    """Return what the sweep asks to see on the axes x and y, if anything."""
    return dict(_sweep(config, name).get("plot") or {})


def points(config: Config, name: str) -> list[Point]:
    """Return the ensembles of a sweep. Reads its files, and refuses what cannot be run or drawn."""
    values = lists(config, name)
    known_places: dict[str, tuple[places.Place, ...]] = {}
    try:
        found = [
            point
            for number, given in enumerate(_combinations(values))
            for point in _points_of(number, given, config, known_places)
        ]
        _check_plot(plot(config, name), found, "times" in values)
    except InputError as error:
        raise InputError(f"sweeps.{name}: {error}") from None
    return found


def _points_of(
    number: int,
    named: dict[str, Any],
    config: Config,
    known_places: dict[str, tuple[places.Place, ...]],
) -> list[Point]:
    given = DEFAULTS | {key: getattr(config, key) for key in _GENERAL_KEYS}
    given |= {key: value for key, value in named.items() if value not in _UNSET}
    times = given.pop("times", None)
    is_series = times is not None
    where = repr([given[key] for key in places.KEYS])
    if where not in known_places:  # a graph is read once, and not for each combination
        known_places[where] = places.read(given, may_be_disconnected=is_series)
    simulation = parse(
        given, is_series=is_series, usual_r=config.r, known_places=known_places[where]
    )

    if is_series:
        ensembles = simulations.at_times(simulation, inputs.times("times", times), Trajectories)
    else:
        ensembles = simulations.to_consensus(simulation)
    parameters: dict[str, Plain] = {}
    for key in named:
        if key == "parameters":  # a column each
            taken = [*DEFAULTS, "time", *result_names(simulation, is_series)]
            for name, value in simulation.parameters.items():
                parameters[f"parameter_{name}" if name in taken else name] = value
        elif key not in ("runs", "times"):
            parameters[key] = simulation.arguments[key]
    return [Point(number, parameters, simulation, ensemble) for ensemble in ensembles]


def result_names(simulation: Simulation, is_series: bool) -> list[str]:
    """Return the columns of results that a combination has, without their errors."""
    model, sample = simulation.model, simulation.samples[0]
    if is_series:
        names = list(map(str, column_names(model)))
        return names if model.names else [*names, "abs_magnetization", "binder"]
    names = ["consensus_time", *(f"winner_{label}" for label in opinions.labels(model))]
    if isinstance(sample.topology, Lattice) and not model.names:
        names += ["stripes_straight", "stripes_diagonal"]
    if isinstance(sample.start, Stripes):
        names.append("breaking_time")
    return names


def _check_plot(wanted: Mapping[str, str], found: list[Point], is_series: bool) -> None:
    known: dict[str, dict[str, None]] = {"x": {"time": None} if is_series else {}, "y": {}}
    for point in found:
        known["y"] |= dict.fromkeys(result_names(point.simulation, is_series))
        for key, value in point.parameters.items():
            known["x"] |= dict.fromkeys([key, "runs", *arguments.parts(key, value)])
    for axis, name in wanted.items():
        if name not in known[axis]:
            advice = inputs.suggestion(name, known[axis])
            raise InputError(f"plot.{axis} = {shown(name)}: the sweep has no such column; {advice}")
