"""Every combination of a sweep's lists, as ensembles."""

import math
from collections.abc import Iterator
from contextlib import suppress
from itertools import product
from typing import Any

from opinion2d.core.starts import Stripes
from opinion2d.core.topologies import Lattice
from opinion2d.errors import InputError
from opinion2d.settings import inputs, models, opinions
from opinion2d.settings.config import Config
from opinion2d.settings.inputs import shown
from opinion2d.shards.ensembles import Ensemble
from opinion2d.toolkit import places, simulations
from opinion2d.toolkit.arguments import DEFAULTS, Plain, plain
from opinion2d.toolkit.simulation import Simulation, parse
from opinion2d.toolkit.sweeps.layout import Layout, Point, layout_of
from opinion2d.toolkit.sweeps.stationary_runs import BATCHES, Stationary, sample_times
from opinion2d.toolkit.trajectories import Trajectories, column_names

STATIONARY_RESULTS = ("abs_magnetization", "susceptibility", "binder", "rho")
_USUAL_LENGTH = 400  # in units of N; at its critical point, the paper's model forgets within 1
_LENGTHS = (1e-6, 1e9)
_GENERAL_KEYS = ("runs", "seed", "engine", "model")  # and r, M and parameters, if they are used
_NOT_WHEN_STATIONARY = ("times", "max_time", "start", "start_column", "shares", "counts")
_UNSET = ("", "null", "~")


def points(config: Config, name: str) -> list[Point]:
    """Return the points of a sweep, and refuse a general parameter that no model uses."""
    sweeps = config.sweeps or {}
    if name not in sweeps:
        known = ", ".join(sweeps) or "none"
        raise InputError(f"the config has no sweep called {shown(name)}; it has {known}")
    found, _ = combinations(config, name)
    unused = set(config.parameters or {})
    for sweep in sweeps.values() if unused else ():
        with suppress(InputError):  # a faulty sweep stops no other
            unused = unused.difference(*_used_by_models(config, sweep).values())
    if unused and (unused := unused - models.settings_of(config.model)):
        raise InputError(f"parameters: no model in the config has the parameter {min(unused)}")
    return [point for combination in found for point in combination]


def combinations(config: Config, name: str) -> tuple[list[list[Point]], Layout]:
    """Return the points of each combination, and their layout.

    This reads the sweep's files, and refuses what cannot be run or drawn.
    """
    sweep = dict((config.sweeps or {})[name])
    plot = sweep.pop("plot", None) or {}
    if str(sweep.get("stationary")).casefold() in ("false", "no", "off", *_UNSET):
        del sweep["stationary"]
    known_places: dict[str, tuple[places.Place, ...]] = {}
    try:
        if "parameters" in sweep:  # each of which may have a list
            listed = _listed("parameters", sweep["parameters"])
            sweep["parameters"] = [one for value in listed for one in _product(value)]
        used_by = _used_by_models(config, sweep)
        unswept = {key: [sweep[key]] for key in ("times", "columns") if key in sweep}
        found = [
            _points_of(named, _with_defaults(named, config, used_by), known_places)
            for named in _product(sweep | unswept)
        ]
        return found, layout_of([combination[0] for combination in found], plot)
    except InputError as error:
        raise InputError(f"sweeps.{name}: {error}") from None


def _listed(key: str, value: Any) -> list[Any]:
    return inputs.split(key, value) if isinstance(value, list) else [value]


def _product(given: Any) -> Iterator[Any]:
    """Yield a dict for each way to take one item from each list of a dict."""
    if not isinstance(given, dict):
        yield given
        return
    for values in product(*map(_listed, given, given.values())):
        yield dict(zip(given, values, strict=True))


def _used_by_models(config: Config, sweep: dict[str, Any]) -> dict[str, set[str]]:
    """Return for each of a sweep's models which of r, M and the parameters it uses."""
    return {
        str(model): models.settings_of(config.model if model in _UNSET else model)
        for model in _listed("model", sweep.get("model", ""))
    }


def _with_defaults(
    named: dict[str, Any], config: Config, used_by: dict[str, set[str]]
) -> dict[str, Any]:
    """Return all arguments of a combination. `used_by` has the settings that each model uses.

    A model does not get an r, M or parameter that is only meant for other models.
    """
    chosen = {key: value for key, value in named.items() if value not in _UNSET}
    used = used_by[str(named.get("model", ""))]
    for_others = set().union(*used_by.values()) - used
    general = {"r": config.r, "M": config.M, **(config.parameters or {})}
    listed = chosen.pop("parameters", None)
    own = dict(opinions.pairs("parameters", listed, "b=0.1")) if listed else {}
    given = DEFAULTS | {key: getattr(config, key) for key in _GENERAL_KEYS}
    given |= {key: general.pop(key) for key in ("r", "M") if key in used}
    parameters = {key: value for key, value in general.items() if key in used}
    parameters |= {key: value for key, value in own.items() if key not in for_others}
    given |= {key: value for key, value in chosen.items() if key not in for_others & {"r", "M"}}
    return {**given, "parameters": parameters or None}


def _points_of(
    named: dict[str, Any], given: dict[str, Any], known_places: dict[str, tuple[places.Place, ...]]
) -> list[Point]:
    """Return the points of a combination. The sweep has `named` some of the `given` arguments."""
    times, stationary = given.pop("times", None), given.pop("stationary", None)
    is_series = times is not None or "stationary" in named
    where = repr([given[key] for key in places.KEYS])
    if where not in known_places:  # a graph is read once, and not for each combination
        known_places[where] = places.read(given, is_series)
    simulation = parse(given, is_series=is_series, known_places=known_places[where])

    settings: dict[str, Any] = {**simulation.arguments, "parameters": plain(simulation.parameters)}
    # A model that does not use the swept r or M still has a row for each value.
    if named.get("r", "") not in _UNSET:
        settings["r"] = float(inputs.ratio("r", named["r"]))
    if named.get("M", "") not in _UNSET:
        settings["M"] = inputs.whole_number("M", named["M"], inputs.EXTREMES)
    if "stationary" in named:
        settings |= {"stationary": _length(stationary), "start": "ordered"}
        ensembles = _stationary(simulation, settings["stationary"], named)
        results = list(STATIONARY_RESULTS)
    elif is_series:
        settings["times"] = tuple(sorted(set(inputs.times("times", times))))
        ensembles = simulations.at_times(simulation, settings["times"], Trajectories)
        results = list(map(str, column_names(simulation.model)))
        results += [] if simulation.model.names else ["abs_magnetization", "binder"]
    else:
        ensembles, results = simulations.to_consensus(simulation), _final_results(simulation)

    # The general model, M and parameters get columns too, unless they are the paper's.
    unusual = [key for key in ("model", "M", "parameters") if given[key] != DEFAULTS[key]]
    taken = [*DEFAULTS, "time", "stationary", *results]
    parameters: dict[str, Plain] = {}
    for key in [*named, *unusual]:
        if key == "parameters":  # a column each
            for name, value in simulation.parameters.items():
                parameters[f"parameter_{name}" if name in taken else name] = value
        elif key not in ("runs", "times"):
            parameters[key] = settings[key]
    return [Point(settings, parameters, results, simulation, ensemble) for ensemble in ensembles]


def _length(stationary: object) -> float:
    if str(stationary).casefold() in ("true", "yes", "on"):
        return _USUAL_LENGTH
    return inputs.real_number("stationary (true, or a length)", stationary, _LENGTHS)


def _stationary(simulation: Simulation, length: float, named: dict[str, Any]) -> list[Ensemble]:
    for key in _NOT_WHEN_STATIONARY:
        if named.get(key, "") not in _UNSET:
            raise InputError(f"stationary runs start ordered and have one length: leave out {key}")
    if simulation.model.names:
        raise InputError("stationary needs opinions with signs: for a rule with states, give times")
    if (runs := sum(sample.runs for sample in simulation.samples)) < BATCHES:
        raise InputError(f"runs = {runs}: stationary needs at least {BATCHES}, for its errors")
    batches = math.ceil(BATCHES / len(simulation.samples))
    times = sample_times(length, simulation.samples[0].topology.nodes)
    return [
        simulations.ensemble(Stationary(times, one.start, batches), one, simulation.engine)
        for one in simulation.samples
    ]


def _final_results(simulation: Simulation) -> list[str]:
    model, sample = simulation.model, simulation.samples[0]
    names = ["consensus_time", *(f"winner_{label}" for label in opinions.labels(model))]
    if isinstance(sample.topology, Lattice) and not model.names:
        names += ["stripes_straight", "stripes_diagonal"]
    if isinstance(sample.start, Stripes):
        names.append("breaking_time")
    return names
