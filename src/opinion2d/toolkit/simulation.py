"""Parse the arguments of `simulate`, once, into a description of what to simulate."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

import numpy as np

from opinion2d.core.model import Model
from opinion2d.core.starts import Given, RandomStart, Start, Stripes
from opinion2d.core.topologies import Lattice, Topology
from opinion2d.core.variants import with_noise, with_zealots
from opinion2d.errors import InputError
from opinion2d.settings import inputs, models, opinions
from opinion2d.settings.inputs import counted, summary_line
from opinion2d.toolkit import lattices, places
from opinion2d.toolkit.arguments import DEFAULTS, Plain, plain
from opinion2d.toolkit.places import Place
from opinion2d.toolkit.starts import placing
from opinion2d.toolkit.starts.placing import Placed


@dataclass(frozen=True)
class Sample:
    """The runs on one lattice or graph."""

    model: Model  # with its noise, zealots and odds
    topology: Topology
    start: Start
    runs: int
    seed: int


@dataclass(frozen=True)
class Simulation:
    """What the user has asked for, checked and read."""

    samples: list[Sample]  # one, or one for each random graph
    shape: tuple[int, ...]  # of an array with an opinion for each node of the first sample
    engine: str
    max_time: float | None  # if the user has set one
    parameters: Mapping[str, float]  # of a rule file
    arguments: Mapping[str, Plain]  # to be kept with the results
    summary: list[str]  # lines on the graph and the start that were read

    @property
    def model(self) -> Model:
        """The model of the first sample, from which the others differ at most in their odds."""
        return self.samples[0].model


def parse(
    arguments: Mapping[str, object],
    *,
    is_series: bool,
    known_places: tuple[Place, ...] | None = None,
    most_graphs: int = places.ENOUGH_GRAPHS,
) -> Simulation:
    """Check the arguments, and read the files that they name.

    Args:
        arguments: any of `DEFAULTS`, as the user gave them.
        is_series: whether runs are followed through time, and so need not reach consensus.
        known_places: the result of `places.read`, if the caller has it already.
        most_graphs: the most random graphs that are drawn by default.
    """
    for key in arguments:
        if key not in DEFAULTS:
            raise TypeError(f"unexpected argument {key}: {inputs.suggestion(key, DEFAULTS)}")
    given: dict[str, Any] = {**DEFAULTS, **arguments}
    runs = inputs.whole_number("runs", given["runs"], inputs.RUNS)
    engine = inputs.choice("engine", given["engine"], inputs.ENGINE_NAMES)
    noise = inputs.real_number("noise", given["noise"], (0, 1))
    max_time = given["max_time"]
    if max_time is not None:
        max_time = inputs.real_number("max_time", max_time, inputs.TIMES)
    rule = models.read_rule(given["model"], given["r"], given["M"], given["parameters"])
    model = with_noise(rule.model, Fraction(noise))
    if given["shares"] is not None:
        model = replace(model, odds=opinions.shares("shares", given["shares"], model))
    is_usual_start = given["start_column"] is None and given["shares"] is None
    counts = rule.counts if is_usual_start and places.start_name(given) == "random" else {}
    if given["counts"] is not None:
        counts = opinions.counts("counts", given["counts"], model)

    where = known_places or places.read(given, is_series, most_graphs)
    samples, summary = [], []
    for index, place in enumerate(where):
        own_model, start, lines = _start(given, model, counts, place)
        own_runs = len(range(index, runs, len(where)))  # as even a share as possible
        samples.append(Sample(own_model, place.topology, start, own_runs, place.seed))
        if index == 0:
            summary = [*(place.graph.summary() if place.graph else []), *lines]
    if len(where) > 1:
        summary.insert(0, summary_line("graphs", f"{len(where)}, of which the first has"))
    if redrawn := where[-1].redrawn:
        summary.append(summary_line("drawn again", counted(redrawn, "disconnected graph")))

    record = _record(given, samples[0].start, where[0])
    record |= {"runs": runs, "noise": noise, "max_time": max_time}
    if given["graphs"] is not None or len(where) > 1:
        record["graphs"] = len(where)
    parameters = {name: float(value) for name, value in rule.parameters.items()}
    return Simulation(samples, where[0].shape, engine, max_time, parameters, record, summary)


def _start(
    given: Mapping[str, Any], model: Model, counts: Mapping[int, int], place: Place
) -> tuple[Model, Start, list[str]]:
    """Return the model with its zealots, the start, and the lines that describe it."""
    name = places.start_name(given)
    own_start = None if name else given["start"]
    codes = opinions.Codes(model, given["recode"])
    placed, zealots = placing.read(own_start, given["zealots"], given["start_column"], place, codes)
    has_start = own_start is not None or placed is not placing.NOBODY
    if given["recode"] is not None and not has_start and given["zealots"] is None:
        raise InputError("recode translates the values of a start or of zealots: give one")
    if given["counts"] is None and np.isin(zealots.opinions, list(counts)).any():
        counts = {}  # the zealots take the place of the nodes that the rule file counts
    zealot_counts = {}
    if given["zealot_counts"] is not None:
        wanted = opinions.counts("zealot_counts", given["zealot_counts"], model)
        zealot_counts = {opinion: number for opinion, number in wanted.items() if number}
    model = with_zealots(model, [*zealots.opinions.tolist(), *zealot_counts])

    is_free = ~np.isin(placed.nodes, zealots.nodes)
    placed = placed._replace(nodes=placed.nodes[is_free], opinions=placed.opinions[is_free])
    at_random = place.topology.nodes - len(placed.nodes) - len(zealots.nodes)
    for key in ("shares", "counts", "zealot_counts"):
        if given[key] is not None and (name == "stripes" or not at_random):
            raise InputError(f"{key} are for nodes that start at random, and this start has none")
    if name == "stripes":
        if has_start:
            raise InputError("start = stripes: it takes no start_column")
        if not (isinstance(place.topology, Lattice) and model.ends_by_sign):
            raise InputError(
                "start = stripes: it needs the periodic square lattice and signed opinions whose "
                "consensus lasts, with no zealots and no noise; else give the stripes as an array"
            )
        return model, Stripes(), []

    if (total := sum(zealot_counts.values())) > at_random:
        raise InputError(f"zealot_counts add up to {total}, but {at_random} nodes start at random")
    at_random -= total
    if counts:
        model = _with_odds_beside(counts, model, at_random, given["shares"] is not None)
    counts = {**counts, **{model.zealot_of(k): number for k, number in zealot_counts.items()}}

    start: Start = RandomStart()
    if len(placed.nodes) or len(zealots.nodes) or counts:
        held = [model.zealot_of(opinion) for opinion in zealots.opinions.tolist()]
        states = np.append(placed.opinions, np.array(held, np.int64))
        start = Given.of(np.append(placed.nodes, zealots.nodes), states, tuple(counts.items()))

    lines = []
    if has_start:
        lines += _described("start", placed, model, f"at random: {counted(at_random, 'node')}")
    if given["zealots"] is not None and (has_start or not isinstance(given["zealots"], dict)):
        lines += _described("zealots", zealots, model)
    return model, start, lines


def _with_odds_beside(
    counts: Mapping[int, int], model: Model, at_random: int, has_shares: bool
) -> Model:
    """Return the model with odds for the nodes that `counts` leaves. They take other opinions."""
    total = sum(counts.values())
    if total == at_random and has_shares:
        raise InputError("shares are for nodes that start at random, and counts leave none")
    if total == at_random:
        return model
    by_opinion = dict(zip(model.opinions, model.odds or (), strict=False))
    odds = [0 if k in counts else by_opinion.get(k, 0) for k in model.opinions]
    if total > at_random or not sum(odds):
        advice = "" if total > at_random else "; give shares of other opinions for the rest"
        raise InputError(f"counts add up to {total}, but {at_random} nodes start at random{advice}")
    return replace(model, odds=tuple(share / sum(odds) for share in odds))


def _described(key: str, placed: Placed, model: Model, *more: str) -> list[str]:
    sizes = [int((placed.opinions == opinion).sum()) for opinion in model.opinions]
    by_label = zip(opinions.labels(model), sizes, strict=True)
    parts = [f"{label}: {counted(size, 'node')}" for label, size in by_label if size]
    lines = [summary_line(key, ", ".join([*parts, *more]) or "none")]
    if placed.columns:
        lines.append(summary_line("  from columns", placed.columns))
    return [*lines, summary_line("  unused rows", placed.unused)]


def _record(given: Mapping[str, Any], start: Start, place: Place) -> dict[str, Plain]:
    """Return the arguments in a plain form, in which `simulate` takes them again."""
    record = {key: plain(value) for key, value in given.items()}
    if sides := place.sides:
        record["side"] = sides[0] if len(set(sides)) == 1 else "x".join(map(str, sides))
    is_spelled_out = isinstance(given["start"], str | os.PathLike | dict | None)
    if isinstance(start, Given) and not is_spelled_out:
        record["start"] = f"{record['start']} {start.digest}"
    return record | {
        "r": float(inputs.ratio("r", given["r"])),
        "seed": inputs.whole_number("seed", given["seed"], inputs.SEEDS),
        "lattice": inputs.choice("lattice", given["lattice"], lattices.STEPS),
        "periodic": inputs.flag("periodic", given["periodic"]),
        "M": inputs.whole_number("M", given["M"], inputs.EXTREMES),
        "largest_component": inputs.flag("largest_component", given["largest_component"]),
    }
