"""A sweep's table, with a row for each combination, or for each combination and time."""

import warnings
from collections.abc import Callable, Mapping
from itertools import groupby
from typing import Any

import numpy as np
import pandas as pd

from opinion2d.core.arrays import Arrays, join
from opinion2d.settings import opinions
from opinion2d.settings.config import Config
from opinion2d.settings.inputs import counted, shown
from opinion2d.shards.ensembles import Ensemble, short_digest
from opinion2d.shards.runs import OUTCOMES
from opinion2d.stats.resampling import columns
from opinion2d.toolkit import run_tables, series
from opinion2d.toolkit.arguments import plain
from opinion2d.toolkit.summary import has_stripes
from opinion2d.toolkit.sweeps import fits, stationary
from opinion2d.toolkit.sweeps.layout import Layout, Point, layout_of
from opinion2d.toolkit.sweeps.points import combinations, section_of
from opinion2d.toolkit.trajectories import AtTimes, column_names

_LONGEST_CELL = 1000  # characters
_TIME_LIMIT = OUTCOMES.index("time limit")


@np.errstate(divide="ignore", invalid="ignore")  # what does not exist is NaN, and left empty
def analyse(
    config: Config, name: str, read: Callable[[Ensemble], Arrays]
) -> tuple[pd.DataFrame, pd.DataFrame, dict[str, Any]]:
    """Return a sweep's table, its fits, and its settings with all else that its figure shows.

    `read` gives an ensemble's arrays. The graphs and starts that were read are printed.
    """
    every, plot = combinations(config, name), section_of(config, name).get("plot") or {}
    layout = layout_of(every, plot)
    firsts, results, averages = [], [], []
    for _, group in groupby(every, key=lambda point: point.number):
        same = list(group)
        point, parts = same[0], [read(one.ensemble) for one in same]
        firsts.append(point)
        if point.simulation.summary:
            print(f"At {_subject(point.parameters)}:", *point.simulation.summary, sep="\n  ")
        if "stationary" in point.parameters:
            averages.append(stationary.averages(point, parts, config.bootstrap))
            results.append(pd.DataFrame([columns(**averages[-1].replicates)]))
        elif isinstance(experiment := point.ensemble.experiment, AtTimes):
            results.append(_through_time(point, parts, experiment.times))
        else:
            results.append(_at_the_end(point, parts))
    table = _joined(firsts, layout, results)

    found, notices = [], []
    if averages:
        found, notices = fits.scaling(averages, layout), _unsettled(averages, layout)
    elif "runs_at_time_limit" in results[0]:
        found, notices = fits.size_exponents(table, layout), _cut(table)
        table = _without_needless_columns(table)
    for one in found:
        if isinstance(one.fit, str):
            where = f" at {_subject(one.settings)}" if one.settings else ""
            notices.append(f"No critical {layout.control}{where}: {one.fit}.")
    for notice in notices:
        warnings.warn(f"sweeps.{name}: {notice}", stacklevel=2)

    found = [one for one in found if not isinstance(one.fit, str)]
    about = {
        "title": _title(firsts, layout, section_of(config, name)),
        "notice": " ".join(notices),
        "plot": {**plot, "x": layout.x, "y": layout.ys},
        "varied": layout.varied,
        "nodes": layout.nodes,
        "control": layout.control,
        "fitted_rows": [one.combinations for one in found],
        "settings": _settings(firsts) | {"bootstrap": [config.bootstrap]},
    }
    return table, _fit_table(found), about


def _subject(settings: Mapping[str, Any]) -> str:
    return ", ".join(f"{key} = {shown(value)}" for key, value in settings.items())


def _title(firsts: list[Point], layout: Layout, sweep: dict[str, Any]) -> str:
    """Return the model and its settings, as far as the sweep neither varies nor names them."""
    fixed = {key: value for key, value in firsts[0].parameters.items() if key not in layout.varied}
    return _subject({key: value for key, value in fixed.items() if key not in sweep})


def _settings(firsts: list[Point]) -> dict[str, Any]:
    """Return every argument with the values that it took, defaults included."""
    values: dict[str, dict[Any, None]] = {}
    for point in firsts:
        simulation, experiment = point.simulation, point.ensemble.experiment
        used: dict[str, Any] = {**simulation.arguments, "parameters": plain(simulation.parameters)}
        if "stationary" in point.parameters:
            used |= {"stationary": point.parameters["stationary"], "start": "ordered"}
        elif isinstance(experiment, AtTimes):
            used["times"] = experiment.times
        for key, value in used.items():
            values.setdefault(key, {})[value] = None
    return {key: list(taken) for key, taken in values.items()}


def _joined(firsts: list[Point], layout: Layout, results: list[pd.DataFrame]) -> pd.DataFrame:
    """Return the named arguments, `runs`, the results, and last the numbers within arguments."""
    named = [*dict.fromkeys(key for point in firsts for key in point.parameters), "runs"]
    rows = [{key: _as_text(value) for key, value in row.items()} for row in layout.settings]
    settings = pd.DataFrame([row for row in rows for _ in results[0].index])  # for each time
    measured = pd.concat(results, ignore_index=True)
    for state in set(named) & set(measured):  # a user's state that is named like a key
        measured = measured.rename(columns={state + e: f"state {state}{e}" for e in ("", "_error")})
    return settings[named].join(measured).join(settings.drop(columns=named))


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
    """Return the means over the runs. A mean that lacks a run that met the time limit is NaN."""
    runs = run_tables.to_consensus(point.simulation, parts)
    agreed, is_cut = runs["consensus_time"].notna(), join(parts)["outcome"] == _TIME_LIMIT
    by_run: dict[str, Any] = dict(runs.filter(["consensus_time", "breaking_time"]))
    for kind in ("straight", "diagonal"):
        by_run[f"stripes_{kind}"] = has_stripes(runs, kind)
    so_far = {}
    for label in opinions.labels(point.simulation.model):
        so_far[f"winner_{label}_by_limit"] = has_won = agreed & (runs["winner"] == label)
        by_run[f"winner_{label}"] = np.where(is_cut, np.nan, has_won)

    row: dict[str, float] = {}
    for name in [*point.results, *so_far]:
        values = np.asarray((by_run | so_far)[name], float)
        if np.isnan(values[is_cut]).any():
            values = np.full(len(runs), np.nan)
        row[name], row[f"{name}_error"] = series.mean_and_error(values, runs.get("graph"))
        if name == "consensus_time":
            row["runs_without_consensus"] = int((~agreed).sum())
    return pd.DataFrame([row | {"runs_at_time_limit": int(is_cut.sum())}])


def _without_needless_columns(table: pd.DataFrame) -> pd.DataFrame:
    needless = []
    if not table["runs_at_time_limit"].any():
        needless += ["runs_at_time_limit", *table.filter(regex="_by_limit(_error)?$").columns]
    if not table["runs_without_consensus"].any():
        needless.append("runs_without_consensus")
    return table.drop(columns=needless)


def _cut(table: pd.DataFrame) -> list[str]:
    shares = table["runs_at_time_limit"] / table["runs"]
    notice = (
        f"At {counted(int((shares > 0).sum()), 'point')} of {len(table)}, up to "
        f"{100 * shares.max():.3g}% of the runs met the time limit. There the mean time is "
        "unknown, and wins count only up to the limit. Raise max_time if the runs can end."
    )
    return [notice] if shares.any() else []


def _unsettled(averages: list[stationary.Averages], layout: Layout) -> list[str]:
    rows = [row for row, one in zip(layout.settings, averages, strict=True) if not one.is_settled]
    if not rows:
        return []
    first = _subject({key: rows[0].get(key) for key in layout.varied or ["stationary"]})
    length = max(float(row["stationary"] or 0) for row in rows)
    return [
        f"{counted(len(rows), 'point')} of {len(averages)} did not settle, the first at {first}. "
        f"Such a point has no value: raise stationary from {length:g} to {4 * length:g} or more."
    ]


def _fit_table(found: list[fits.Found]) -> pd.DataFrame:
    table = pd.DataFrame([one.fit for one in found], columns=fits.COLUMNS)
    settings = pd.DataFrame([one.settings for one in found]).map(_as_text)
    return table.join(settings.rename(columns={key: f"parameter_{key}" for key in fits.COLUMNS}))


def _as_text(value: object) -> object:
    """Return a value so that a spreadsheet takes it for no formula, and has room for it."""
    if not isinstance(value, str):
        return value
    if len(value) > _LONGEST_CELL:
        value = f"{shown(value)} {short_digest(value)}"
    return f"'{value}" if value.lstrip().startswith(("=", "+", "-", "@")) else value
