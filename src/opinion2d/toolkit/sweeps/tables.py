"""A sweep's table, with a row for each combination, or for each combination and time."""

from collections.abc import Callable, Iterable
from itertools import groupby
from typing import Any

import numpy as np
import pandas as pd

from opinion2d.core.arrays import Arrays
from opinion2d.settings import opinions
from opinion2d.settings.config import Config
from opinion2d.settings.inputs import shown
from opinion2d.shards.ensembles import Ensemble, short_digest
from opinion2d.toolkit import run_tables, series
from opinion2d.toolkit.summary import has_stripes
from opinion2d.toolkit.sweeps.points import Point, plot, points, result_names
from opinion2d.toolkit.trajectories import AtTimes, column_names

_LONGEST_CELL = 1000  # characters


def analyse(
    config: Config, name: str, read: Callable[[Ensemble], Arrays]
) -> tuple[pd.DataFrame, pd.DataFrame, dict[str, Any]]:
    """Return a sweep's table, its fits, and all else that its figure shows."""
    fits = pd.DataFrame(columns=["id", "value", "error", "window", "chi2", "freedom", "p_value"])
    return table(points(config, name), read), fits, {"plot": plot(config, name)}


def table(points: Iterable[Point], read: Callable[[Ensemble], Arrays]) -> pd.DataFrame:
    """Return the parameters and the results of all points. `read` gives an ensemble's arrays.

    It prints which graph and start were read for each combination, which goes to the sweep's log.
    """
    settings, results = [], []
    for _, group in groupby(points, key=lambda point: point.number):
        same = list(group)
        point, parts = same[0], [read(one.ensemble) for one in same]
        if point.simulation.summary:
            print(f"At {_subject(point)}:", *point.simulation.summary, sep="\n  ")
        if isinstance(experiment := point.ensemble.experiment, AtTimes):
            part = _through_time(point, parts, experiment.times)
        else:
            part = _at_the_end(point, parts)
        given = {key: _as_text(value) for key, value in point.parameters.items()}
        given["runs"] = point.simulation.arguments["runs"]
        for state in given.keys() & set(part):  # a user's state that is named like a key
            part = part.rename(columns={state + e: f"state {state}{e}" for e in ("", "_error")})
        settings += [given] * len(part)
        results.append(part)
    whole = pd.DataFrame(settings)
    whole["runs"] = whole.pop("runs")  # the last of the parameters, even if later rules have more
    whole = whole.join(pd.concat(results, ignore_index=True))
    if "runs_without_consensus" in whole and not whole["runs_without_consensus"].any():
        del whole["runs_without_consensus"]
    return whole


def _subject(point: Point) -> str:
    return ", ".join(f"{key} = {shown(value)}" for key, value in point.parameters.items())


def _through_time(point: Point, parts: list[Arrays], times: tuple[float, ...]) -> pd.DataFrame:
    model = point.simulation.model
    values, batches = run_tables.densities(parts)
    means = series.means(values, batches, times, list(map(str, column_names(model))))
    if not model.names:
        magnetization = values[:, :, :-1] @ np.sign(model.opinions)  # the last column is rho
        means["abs_magnetization"] = np.abs(magnetization).mean(axis=0)
        means["abs_magnetization_error"] = series.error_of_mean(np.abs(magnetization), batches)
        means["binder"], means["binder_error"] = series.binder_cumulant(magnetization, batches)
    return means


def _at_the_end(point: Point, parts: list[Arrays]) -> pd.DataFrame:
    simulation = point.simulation
    runs = run_tables.to_consensus(simulation, parts, f"at {_subject(point)}: ")
    agreed = runs["consensus_time"].notna()
    by_run: dict[str, Any] = dict(runs.filter(["consensus_time", "breaking_time"]))
    for label in opinions.labels(simulation.model):
        by_run[f"winner_{label}"] = agreed & (runs["winner"] == label)
    for kind in ("straight", "diagonal"):
        by_run[f"stripes_{kind}"] = has_stripes(runs, kind)

    row: dict[str, float] = {}
    for name in result_names(simulation, is_series=False):
        row[name], row[f"{name}_error"] = series.mean_and_error(by_run[name], runs.get("graph"))
        if name == "consensus_time":
            row["runs_without_consensus"] = int((~agreed).sum())
    return pd.DataFrame([row])


def _as_text(value: object) -> object:
    """Return a value so that a spreadsheet takes it for no formula, and has room for it."""
    if not isinstance(value, str):
        return value
    if len(value) > _LONGEST_CELL:
        value = f"{shown(value)} {short_digest(value)}"
    return f"'{value}" if value.lstrip().startswith(("=", "+", "-", "@")) else value
