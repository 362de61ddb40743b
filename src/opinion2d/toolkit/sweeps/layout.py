"""The settings that tell a sweep's combinations apart, and the axes of its figure."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from opinion2d.errors import InputError
from opinion2d.settings import inputs, opinions
from opinion2d.settings.inputs import shown
from opinion2d.shards.ensembles import Ensemble
from opinion2d.toolkit.arguments import Plain
from opinion2d.toolkit.simulation import Simulation

_NO_PHYSICS = ("seed", "runs", "graphs", "engine", "max_time", "stationary")
_FAMILY = re.compile(r"([\w -]+):([\d.,/eE_ +-]+)")
_AMOUNT = re.compile(r"([^{,:= ]+) *[:=] *([^},]+)")


class Point(NamedTuple):
    """One ensemble of a sweep. The points of a combination differ only in their random graphs."""

    settings: dict[str, Any]  # every argument, defaults included
    parameters: dict[str, Plain]  # the arguments that get columns, with those of the rule
    results: list[str]  # the names of its columns, without their errors
    simulation: Simulation
    ensemble: Ensemble


class Layout(NamedTuple):
    """What the fits and the figure need to know about a sweep's columns."""

    settings: list[dict[str, Plain]]  # of each combination: arguments, and the numbers within them
    varied: list[str]  # the settings that differ, with the numbers in place of their arguments
    apart: list[str]  # the varied settings that tell one fit from another
    nodes: str  # the name of the column of N
    control: str  # with `stationary`, the swept number with the most values but no size; or ""
    plot: dict[str, Any]  # the sweep's `plot`, always with "x" and with a list as "y"


def _parts(key: str, point: Point) -> dict[str, Plain]:
    """Return the numbers within an argument: a family's sizes, or an amount for each opinion."""
    text, model = str(point.parameters.get(key)), point.simulation.model
    if key == "graph" and (family := _FAMILY.fullmatch(text)):
        sizes = zip(("nodes", "degree", "rewiring"), family[2].split(","), strict=False)
        return {"family": family[1], **{name: _number(size) for name, size in sizes}}
    if key not in ("counts", "shares", "zealot_counts"):
        return {}
    amounts = {opinion: _number(amount) for opinion, amount in _AMOUNT.findall(text)}
    if key == "zealot_counts" or (key == "shares" and amounts):  # what is left out is 0
        amounts = dict.fromkeys(map(str, opinions.labels(model)), 0) | amounts
    return {f"{key}_{opinion}": amount for opinion, amount in amounts.items()}


def _number(text: str) -> Plain:
    number = inputs.number_in(text)
    return text if number is None else float(number)


def layout_of(firsts: list[Point], plot: Mapping[str, str]) -> Layout:
    """Return the layout from a point of each combination, and refuse a faulty `plot`."""
    named = list(dict.fromkeys(key for point in firsts for key in point.parameters))
    results = list(dict.fromkeys(name for point in firsts for name in point.results))

    def column(part: str) -> str:
        """Return a part's name, unless a rule has taken it for a parameter or a state."""
        return f"graph_{part}" if part in named + results else part

    nodes, keys = column("nodes"), []
    settings = [
        {**one.parameters, "runs": one.settings["runs"], nodes: one.ensemble.topology.nodes}
        for one in firsts
    ]
    for key in named:
        parts = [_parts(key, point) for point in firsts]
        for row, numbers in zip(settings, parts, strict=True):
            row |= {column(part): number for part, number in numbers.items()}
        keys += [column(part) for one in parts for part in one] if all(parts) else [key]
    values = {key: {row.get(key) for row in settings} for key in dict.fromkeys([*keys, "runs"])}
    varied = [key for key in values if len(values[key]) > 1]

    # The x axis goes to the number with the most values, and among equals to a size.
    physical = [key for key in varied if key not in _NO_PHYSICS]
    numeric = [key for key in physical if set(map(type, values[key])) <= {int, float}]
    numeric.sort(key=lambda key: (-len(values[key]), key != "side", key != nodes))
    x = plot.get("x", [*numeric, *physical, *varied, *values][0])
    ys, control = ["consensus_time"], ""
    known = {"x": list(dict.fromkeys(key for row in settings for key in row)), "y": results}
    if "stationary" in named:
        controls = [key for key in numeric if key not in ("side", nodes)]
        control = x if x in controls else next(iter(controls), "")
        x, ys = plot.get("x", control or x), results
    elif "times" in firsts[0].settings:
        known["x"].append("time")
        x = plot.get("x", "time")
        ys = results if x == "time" else ["rho"]
    for axis, names in known.items():
        if axis in plot and plot[axis] not in names:
            advice = inputs.suggestion(plot[axis], names)
            raise InputError(
                f"plot.{axis} = {shown(plot[axis])}: the sweep has no such column; {advice}"
            )
    ys = [plot["y"]] if "y" in plot else ys
    if "ylabel" in plot and len(ys) > 1:
        raise InputError("plot.ylabel is for one result, and the figure shows several: give plot.y")
    apart = [key for key in varied if key not in ("side", control or nodes)]
    return Layout(settings, varied, apart, nodes, control, {**plot, "x": x, "y": ys})
