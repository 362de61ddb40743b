"""A sweep's table, with a row for each combination, or for each combination and time."""

import warnings
from collections.abc import Callable, Mapping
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
from opinion2d.toolkit.summary import has_stripes
from opinion2d.toolkit.sweeps import fits, stationary
from opinion2d.toolkit.sweeps.layout import Layout, Point
from opinion2d.toolkit.sweeps.points import combinations
from opinion2d.toolkit.sweeps.scaling import NoCrossingError

_LONGEST_CELL = 1000  # characters
_TIME_LIMIT = OUTCOMES.index("time limit")


@np.errstate(divide="ignore", invalid="ignore")  # what does not exist is NaN, and left empty
def analyse(
    config: Config, name: str, read: Callable[[Ensemble], Arrays]
) -> tuple[pd.DataFrame, pd.DataFrame, dict[str, Any]]:
    """Return a sweep's table, its fits, and its settings with all else that its figure shows.

    `read` gives an ensemble's arrays. The graphs and starts that were read are printed.
    """
    every, layout = combinations(config, name)
    firsts, results, averages = [same[0] for same in every], [], []
    for same in every:
        point, parts = same[0], [read(one.ensemble) for one in same]
        if point.simulation.summary:
            print(f"At {_subject(point.parameters)}:", *point.simulation.summary, sep="\n  ")
        if "stationary" in point.settings:
            averages.append(stationary.averages(point, parts, config.bootstrap))
            results.append(pd.DataFrame([columns(**averages[-1].replicates)]))
        elif "times" in point.settings:
            results.append(_through_time(point, parts))
        else:
            results.append(_at_the_end(point, parts))
    table = _joined(firsts, layout, results)

    found: list[dict[str, Any]] = []
    notices: list[str] = []
    if averages:
        found, notices = _critical_points(table, layout, averages)
        notices = _notice_of_unsettled(averages, layout) + notices
    elif "times" not in firsts[0].settings:
        for curve in _groups_to_fit(table, layout):
            found += fits.size_exponents(curve, layout.nodes)
        notices, table = _notice_of_time_limit(table), _without_needless_columns(table)
    for notice in notices:
        warnings.warn(f"sweeps.{name}: {notice}", stacklevel=2)

    # The title has the model and its settings, as far as the sweep neither varies nor names them.
    evident = [*layout.varied, *(config.sweeps or {})[name]]
    title = {key: value for key, value in firsts[0].parameters.items() if key not in evident}
    settings = {
        key: list(dict.fromkeys(point.settings[key] for point in firsts))
        for key in firsts[0].settings
    }
    about = {key: getattr(layout, key) for key in ("plot", "varied", "nodes", "control")} | {
        "settings": settings | {"bootstrap": [config.bootstrap]},
        "title": _subject(title),
        "notice": " ".join(notices),
        "fitted_rows": [fit["rows"] for fit in found],
    }
    of_fits = table.loc[[fit["rows"][0] for fit in found], layout.apart].reset_index(drop=True)
    of_fits = of_fits.rename(columns={key: f"parameter_{key}" for key in fits.COLUMNS})
    return table, pd.DataFrame(found, columns=fits.COLUMNS).join(of_fits), about


def _subject(settings: Mapping[str, Any]) -> str:
    return ", ".join(f"{key} = {shown(value)}" for key, value in settings.items())


def _groups_to_fit(table: pd.DataFrame, layout: Layout) -> list[pd.DataFrame]:
    if not layout.apart:
        return [table]
    return [rows for _, rows in table.groupby(layout.apart, sort=False, dropna=False)]


def _critical_points(
    table: pd.DataFrame, layout: Layout, averages: list[stationary.Averages]
) -> tuple[list[dict[str, Any]], list[str]]:
    """Return the fits of finite-size scaling, and a notice wherever the curves do not cross."""
    found, notices = [], []
    for rows in _groups_to_fit(table, layout) if layout.control else []:
        try:
            found += fits.scaling(rows, layout.control, averages)
        except NoCrossingError as cause:
            where = f" at {_subject(dict(rows.iloc[0][layout.apart]))}" if layout.apart else ""
            notices.append(f"No critical {layout.control}{where}: {cause}.")
    return found, notices


def _joined(firsts: list[Point], layout: Layout, results: list[pd.DataFrame]) -> pd.DataFrame:
    """Return the named arguments, `runs`, the results, and last the numbers within arguments."""
    named = [*dict.fromkeys(key for point in firsts for key in point.parameters), "runs"]
    rows = [{key: _as_text(value) for key, value in row.items()} for row in layout.settings]
    settings = pd.DataFrame([row for row in rows for _ in results[0].index])  # for each time
    measured = pd.concat(results, ignore_index=True)
    for state in set(named) & set(measured):  # a user's state that is named like a key
        measured = measured.rename(columns={state + e: f"state {state}{e}" for e in ("", "_error")})
    return settings[named].join(measured).join(settings.drop(columns=named))


def _through_time(point: Point, parts: list[Arrays]) -> pd.DataFrame:
    """Return the means over the runs, with a row for each time."""
    model, times = point.simulation.model, point.settings["times"]
    values, batches = run_tables.densities(parts)
    if model.names:
        return series.means(values, batches, times, point.results)
    m = values[:, :, :-1] @ np.sign(model.opinions)  # the last column is rho
    means = series.means(np.dstack([values, abs(m)]), batches, times, point.results[:-1])
    means["binder"], means["binder_error"] = series.binder_cumulant(m, batches)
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


def _notice_of_time_limit(table: pd.DataFrame) -> list[str]:
    shares = table["runs_at_time_limit"] / table["runs"]
    notice = (
        f"At {counted(int((shares > 0).sum()), 'point')} of {len(table)}, up to "
        f"{100 * shares.max():.3g}% of the runs met the time limit. There the mean time is "
        "unknown, and wins count only up to the limit. Raise max_time if the runs can end."
    )
    return [notice] if shares.any() else []


def _notice_of_unsettled(averages: list[stationary.Averages], layout: Layout) -> list[str]:
    rows = [row for row, one in zip(layout.settings, averages, strict=True) if not one.is_settled]
    if not rows:
        return []
    first = _subject({key: rows[0].get(key) for key in layout.varied or ["stationary"]})
    length = max(float(row["stationary"] or 0) for row in rows)
    return [
        f"{counted(len(rows), 'point')} of {len(averages)} did not settle, the first at {first}. "
        f"Such a point has no value: raise stationary from {length:g} to {4 * length:g} or more."
    ]


def _as_text(value: object) -> object:
    """Return a value so that a spreadsheet takes it for no formula, and has room for it."""
    if not isinstance(value, str):
        return value
    if len(value) > _LONGEST_CELL:
        value = f"{shown(value)} {short_digest(value)}"
    return f"'{value}" if value.lstrip().startswith(("=", "+", "-", "@")) else value
