"""From the arguments of `simulate` to an ensemble. Calls, commands and sweeps all come this way."""

import math
import os
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, fields, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from opinion2d.core.model import Model
from opinion2d.core.process import Process
from opinion2d.core.starts import Given, RandomStart, Start, Stripes
from opinion2d.core.topologies import Lattice, Topology
from opinion2d.core.variants import with_noise, with_zealots
from opinion2d.engines import tuning
from opinion2d.errors import InputError
from opinion2d.reading import inputs, models, opinions
from opinion2d.reading.placing import Placed, Placing
from opinion2d.shards.ensembles import Ensemble, Experiment
from opinion2d.shards.experiments.consensus import ThroughBreaking, ToConsensus
from opinion2d.shards.experiments.trajectories import AtTimes

_NOBODY: Placed = np.empty(0, np.int64), np.empty(0, np.int64)


class Place(NamedTuple):
    topology: Topology
    names: Sequence[Hashable] = ()  # of a graph's nodes
    summary: Sequence[str] = ()  # of how it was read


@dataclass(eq=False)
class Request:
    """The arguments as the user gave them. Each is read, and checked, when it is first needed."""

    side: Any = None
    r: Any = "1/3"
    runs: Any = 1000
    seed: Any = 1
    start: Any = "random"
    shares: Any = None
    zealots: Any = None
    noise: Any = 0
    engine: Any = "auto"
    M: Any = 2
    model: Any = "m-model"
    graph: Any = None
    format: Any = None
    columns: Any = None
    largest_component: Any = False
    max_time: Any = None

    usual_r = models.USUAL_R  # which no model is warned for ignoring

    def to_consensus(self) -> Ensemble:
        process, start = self._setting
        last = process.model.max_time if self.max_time is None else self._max_time
        if math.isinf(last) and (process.model.lone_moves or len(process.model.zealots) > 1):
            cause = "noise" if process.model.lone_moves else "zealots of different opinions"
            raise InputError(
                f"with {cause}, runs never end in consensus: follow them with trajectories "
                "(in a sweep, give times), or give a max_time"
            )
        from_stripes = isinstance(start, Stripes)
        return self._ensemble(ThroughBreaking(last) if from_stripes else ToConsensus(last, start))

    def at(self, times: list[float], kind: type[AtTimes]) -> Ensemble:
        if self.max_time is not None and max(times) > self._max_time:
            raise InputError(f"times go up to {max(times):g}, beyond max_time = {self._max_time:g}")
        return self._ensemble(kind(tuple(sorted(set(times))), self._setting[1]))

    def _ensemble(self, experiment: Experiment) -> Ensemble:
        process, engine = (
            self._setting[0],
            inputs.choice("engine", self.engine, inputs.ENGINE_NAMES),
        )
        _check(process, engine)
        runs = inputs.whole_number("runs", self.runs, inputs.RUNS)
        return Ensemble(experiment, process.model, process.topology, runs, self._seed, engine)

    @property
    def _seed(self) -> int:
        return inputs.whole_number("seed", self.seed, inputs.SEEDS)

    @property
    def _max_time(self) -> float:
        return inputs.real_number("max_time", self.max_time, inputs.TIMES)

    @cached_property
    def place(self) -> Place:
        if (self.side is None) == (self.graph is None):
            raise InputError("give a side or a graph" + ("" if self.side is None else ", not both"))
        if self.graph is None:
            if self.format is not None or self.columns is not None:
                raise InputError(
                    "format and columns describe a graph: give one, in place of the side"
                )
            return Place(Lattice(*inputs.sides("side", self.side)))
        from opinion2d.reading.graphs.topologies import topology  # it loads pandas

        options = self._seed, self.largest_component, self.format, self.columns
        where, named = topology(self.graph, *options)
        return Place(where, named.names, named.summary())

    @cached_property
    def _setting(self) -> tuple[Process, Start]:
        model = models.read(self.model, self.r, self.M, self.usual_r)
        model = with_noise(model, Fraction(inputs.real_number("noise", self.noise, (0, 1))))
        if self.shares is not None:
            model = replace(model, odds=opinions.shares("shares", self.shares, model))
        name = self.start.strip().casefold() if isinstance(self.start, str) else None
        nodes, states = _NOBODY if name in inputs.START_NAMES else self._placed("start", model)
        stubborn, held = self._placed("zealots", model)
        where = self.place.topology
        if self.shares is not None and (name == "stripes" or len(nodes) == where.nodes):
            raise InputError("shares are for nodes that start at random, and this start has none")

        model = with_zealots(model, held.tolist())
        start: Start = RandomStart()
        if name == "stripes":
            if not (isinstance(where, Lattice) and model.ends_by_sign):
                raise InputError(
                    "start = stripes: it needs the lattice and a built-in model, with no zealots "
                    "and no noise; otherwise give the stripes as an array"
                )
            start = Stripes()
        elif len(nodes) or len(stubborn):
            free = ~np.isin(nodes, stubborn)
            zealots = np.array([model.zealot_of(opinion) for opinion in held.tolist()], np.int64)
            start = Given.of(np.append(nodes[free], stubborn), np.append(states[free], zealots))
        return Process(model, where), start

    def _placed(self, key: str, model: Model) -> Placed:
        if (given := getattr(self, key)) is None:
            return _NOBODY
        return Placing(key, model, self.place.topology, self.place.names).read(given)

    def parameters(self) -> dict[str, Any]:
        process, start = self._setting
        found = {field.name: plain(getattr(self, field.name)) for field in fields(self)}
        if isinstance(where := process.topology, Lattice):
            is_square = where.rows == where.columns
            found["side"] = where.rows if is_square else f"{where.rows}x{where.columns}"
        if isinstance(start, Given) and not isinstance(self.start, str | os.PathLike | dict | None):
            found["start"] += f" {start.digest}"
        return found | {
            "r": float(inputs.ratio("r", self.r)),
            "runs": inputs.whole_number("runs", self.runs, inputs.RUNS),
            "seed": self._seed,
            "noise": inputs.real_number("noise", self.noise, (0, 1)),
            "M": inputs.whole_number("M", self.M, inputs.EXTREMES),
            "max_time": None if self.max_time is None else self._max_time,
        }


def plain(value: Any) -> Any:
    """An argument as a number, text or None."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {plain(one)}" for key, one in value.items()) + "}"
    if isinstance(value, list | tuple) and len(value) <= inputs.STATES[1] ** 2:
        return "[" + ", ".join(str(plain(one)) for one in value) + "]"
    if isinstance(value, os.PathLike | np.generic | Fraction):
        return str(value)
    is_plain = value is None or isinstance(value, str | int | float)
    return value if is_plain else f"a given {type(value).__name__}"


def _check(process: Process, engine: str) -> None:
    if process.model.update == "majority" and process.nodes < 3:
        raise InputError("model = majority: it needs at least 3 nodes")
    if engine == "sliced" and not process.on_counts and not tuning.most_lanes(process):
        raise InputError("engine = sliced: the rule has too many different moves; take auto")
    if engine == "events" and not process.on_counts and not process.can_skip_idle_steps:
        raise InputError(
            "engine = events: it needs a pair rule that is tried equally often on every edge, "
            "with no noise and no moves of single nodes; take auto"
        )
