"""Figures of users' own experiments. Their text is never read as mathematics."""

import textwrap
import warnings
from collections.abc import Mapping
from itertools import cycle, islice
from typing import Any

import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib import pyplot, rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from opinion2d.drawing import style
from opinion2d.stats.wording import with_error
from opinion2d.toolkit import arguments

_WIDE_RANGE = 10  # largest over smallest value, from which an axis is logarithmic
_LONGEST_LABEL = 70
_PANELS_IN_A_ROW, _MOST_PANELS, _MOST_LEGEND_ROWS = 3, 9, 24
_SIZES = ("side", "nodes")
_TIMES = ("consensus_time", "breaking_time")
_NO_PHYSICS = ("seed", "runs", "graphs", "engine", "max_time")  # an axis only for want of others
_LABELS = {
    "consensus_time": "consensus time",
    "breaking_time": "breaking time",
    "stripes_straight": "share of runs with straight stripes",
    "stripes_diagonal": "share of runs with diagonal stripes",
    "rho": r"share of unlike edges, $\rho$",
    "abs_magnetization": r"magnetization $\langle|m|\rangle$",
    "binder": "Binder cumulant",
}
_CUT = "leaves out runs without consensus"


def series(means: pd.DataFrame) -> Figure:
    """Draw the shares of the opinions and rho against time, with bands of one standard error."""
    figure, axes = style.panels("ab", 2.8)
    *opinions, rho = means.columns[1::2]
    for n, (name, colour) in enumerate(zip(opinions, cycle(style.PALETTE))):
        dashes = "--" if 2 * n >= len(opinions) else "-"  # opposite opinions often coincide
        _band(axes["a"], means, name, color=colour, linestyle=dashes, label=_text(name))
    _band(axes["b"], means, rho, color="black")
    axes["a"].set_ylabel("share of nodes")
    axes["b"].set_ylabel(_LABELS["rho"])
    figure.legend(loc="outside lower center", ncols=min(len(opinions), 8), title="opinion")
    for panel in axes.values():
        _time_axis(panel, means["time"])
    return figure


def sweep(table: pd.DataFrame, plot: Mapping[str, str]) -> Figure:
    """Draw a sweep's table. `plot` may name the columns for x and y; else they are chosen here."""
    settings = _settings(table, plot.get("x"))
    varied = [key for key in settings.columns if settings[key].nunique(dropna=False) > 1]
    results = table.loc[:, "runs":].iloc[:, 1:]
    x = plot.get("x") or ("time" if "time" in results else _best_axis(settings, varied))
    if x == "time":
        names = [plot["y"]] if "y" in plot else list(results.columns[1::2])
        return _against_time(results, _labels(settings, varied), names)

    title = ""
    if "time" in results:
        is_last = results["time"] == results["time"].max()
        settings, results = settings[is_last], results[is_last]
        title = f"at time {results['time'].max():g}"
    y = plot.get("y") or ("rho" if title else "consensus_time")
    others = [key for key in varied if key != x and not _follows(settings, key, x)]
    return _against_setting(settings, results, x, y, others, title)


def _settings(table: pd.DataFrame, whole: str | None) -> pd.DataFrame:
    """Return the sweep's parameters, each but `whole` taken apart like a family of graphs."""
    rows = []
    for row in table.loc[:, :"runs"].to_dict("records"):
        parts: dict[str, Any] = {}
        for key, value in row.items():
            parts |= {str(key): value} if key == whole else arguments.parts(str(key), value)
        rows.append(parts)
    settings = pd.DataFrame(rows, table.index)
    if "family" in settings and "graph" in settings:  # files and families together
        return _settings(table, "graph") if whole is None else settings
    return settings


def _is_numeric(column: "pd.Series[Any]") -> bool:
    return column.dtype.kind in "if" and bool(column.notna().all())


def _best_axis(settings: pd.DataFrame, varied: list[str]) -> str:
    """Return the physical number with the most values; of equals, a size."""

    def merit(key: str) -> tuple[bool, bool, int, bool]:
        column = settings[key]
        return key not in _NO_PHYSICS, _is_numeric(column), column.nunique(), key in _SIZES

    return max(varied or list(settings.columns), key=merit)


def _follows(settings: pd.DataFrame, key: str, x: str) -> bool:
    """Return whether x fixes a part of the same argument, as one count fixes the other."""
    return bool(settings.groupby(x, dropna=False)[key].nunique(dropna=False).max() == 1)


def _against_time(results: pd.DataFrame, labels: "pd.Series[str]", names: list[str]) -> Figure:
    """Draw a panel for each result, with a line for each combination."""
    parts = [_as_y(results, name).assign(panel=name, line=labels) for name in names]
    grid = _grid(pd.concat(parts, ignore_index=True), sharey=False)

    def draw(data: pd.DataFrame, color: Any, **_: Any) -> None:
        _band(pyplot.gca(), data, "y", color=color)

    figure = _drawn(grid, draw)
    for name, panel in grid.axes_dict.items():
        panel.set(title="", ylabel=_label(name))
        _time_axis(panel, results["time"])
    _legend(figure, grid, with_markers=False, more=[])
    return figure


def _against_setting(
    settings: pd.DataFrame, results: pd.DataFrame, x: str, y: str, others: list[str], title: str
) -> Figure:
    """Draw one result against x. One further parameter gets panels, if two or more are left."""
    by_values = sorted(others, key=lambda key: settings[key].nunique())
    in_panels = [key for key in by_values if key not in _NO_PHYSICS][:1] if len(others) > 1 else []
    in_panels = [key for key in in_panels if settings[key].nunique() <= _MOST_PANELS]
    is_number = _is_numeric(settings[x]) and x != "seed"
    places, categories = pd.factorize(settings[x].map(_value))
    rows = _as_y(results, y).assign(
        x=settings[x] if is_number else places,
        line=_labels(settings, [key for key in others if key not in in_panels]),
        panel=_labels(settings, in_panels),
        is_cut=results.get("runs_without_consensus", 0) > 0 if y in _TIMES else False,
    )
    is_power_law = is_number and x in _SIZES and y in _TIMES

    def draw(data: pd.DataFrame, color: Any, marker: str, **_: Any) -> None:
        panel, data = pyplot.gca(), data.sort_values("x")
        whole, cut = data[~data["is_cut"]], data[data["is_cut"]]
        is_fitted = is_power_law and _fit_power_law(panel, whole, x, color)
        line = "-" if is_number and not is_fitted else ""
        style.points(panel, whole["x"], whole, "y", color=color, marker=marker, linestyle=line)
        style.points(panel, cut["x"], cut, "y", color=color, marker=marker, mfc="white", ms=6)
        for place in cut["x"][cut["y"].isna()]:  # where no run gave a value, at the upper edge
            edge = panel.get_xaxis_transform()
            panel.plot(place, 0.96, marker=marker, color=color, mfc="white", ms=6, transform=edge)

    grid = _grid(rows, sharey=True)
    figure = _drawn(grid, draw)
    for name, panel in grid.axes_dict.items():
        panel.set(title=", ".join(filter(None, [name, title])), xlabel=_text(x), ylabel=_label(y))
        if not is_number:
            panel.set_xticks(range(len(categories)), list(map(_text, categories)), rotation=20)
            panel.set_xlim(-0.5, len(categories) - 0.5)
        elif _suits_logarithm(rows["x"], is_power_law):
            panel.set_xscale("log")
        if y in _TIMES and _suits_logarithm(rows["y"].dropna(), is_power_law):
            panel.set_yscale("log")
        panel.autoscale_view()
        if panel.get_legend_handles_labels()[0]:
            panel.legend(loc="upper left")
        if len(grid.axes_dict) > 1 and not panel.get_subplotspec().is_first_col():
            panel.set_ylabel("")
    cut_mark = Line2D([], [], color="black", marker="o", mfc="white", ms=6, ls="", label=_CUT)
    _legend(figure, grid, with_markers=True, more=[cut_mark] if rows["is_cut"].any() else [])
    return figure


def _as_y(results: pd.DataFrame, name: str) -> pd.DataFrame:
    name = name if name in results else f"state {name}"
    return results.filter(["time"]).assign(y=results[name], y_error=results[f"{name}_error"])


def _grid(rows: pd.DataFrame, sharey: bool) -> Any:
    """Return seaborn's grid, with a facet for each `panel` and a hue for each `line`."""
    lines, panels = rows["line"].nunique(), rows["panel"].nunique()
    across = min(panels, _PANELS_IN_A_ROW)
    with rc_context({"figure.constrained_layout.use": False}):  # seaborn has a layout of its own
        grid = sns.FacetGrid(
            rows,
            hue="line",
            col="panel",
            col_wrap=across,
            sharex=False,
            sharey=sharey,
            despine=False,
            palette=_colours(lines),
            hue_kws={"marker": list(islice(cycle(style.MARKERS), lines))},
        )
    down = -(-panels // across)
    height = 3.2 if panels == 1 else 2.3 * down
    legend_height = 0.1 * min(lines, _MOST_LEGEND_ROWS)
    grid.figure.set_size_inches(style.WIDTH * (0.7 if panels == 1 else 1), height + legend_height)
    return grid


def _drawn(grid: Any, draw: Any) -> Figure:
    """Call `draw` for each line in each panel, and return the figure."""
    with warnings.catch_warnings(action="ignore", category=UserWarning):  # about seaborn's layout
        grid.map_dataframe(draw)
    figure: Figure = grid.figure
    pyplot.close(figure)  # it can still be saved
    figure.set_layout_engine("constrained")
    return figure


def _legend(figure: Figure, grid: Any, with_markers: bool, more: list[Line2D]) -> None:
    names = [name for name in grid.hue_names if name]
    handles = [
        Line2D([], [], color=colour, marker=marker if with_markers else "", label=name)
        for name, colour, marker in zip(names, _colours(len(names)), cycle(style.MARKERS))
    ]
    handles = handles[:: len(handles) // (2 * _MOST_LEGEND_ROWS) + 1] + more
    if handles:
        columns = 2 if max(len(str(one.get_label())) for one in handles) < 45 else 1
        figure.legend(handles=handles, loc="outside lower center", ncols=columns)


def _colours(count: int) -> list[Any]:
    return list(
        sns.color_palette("colorblind" if count <= len(style.PALETTE) else "viridis", count)
    )


def _fit_power_law(panel: Axes, rows: pd.DataFrame, name: str, colour: Any) -> bool:
    """Draw the weighted least-squares line through log y against log x, if there are three points.

    The error of its slope is widened by the root of χ² per degree of freedom, if that exceeds 1.
    """
    rows = rows[(rows["y"] > 0) & (rows["y_error"] > 0)]
    if rows["x"].nunique() < 3:
        return False
    x, y, weights = np.log(rows["x"]), np.log(rows["y"]), rows["y"] / rows["y_error"]
    line, covariance = np.polyfit(x, y, 1, w=weights, cov="unscaled")
    misfit = np.sum((weights * (y - np.polyval(line, x))) ** 2) / (len(rows) - 2)
    exponent = with_error(line[0], np.sqrt(covariance[0, 0] * max(1, misfit)))
    fitted = np.exp(np.polyval(line, x))
    label = f"exponent in {name}: {exponent}"
    panel.plot(rows["x"], fitted, color=colour, linestyle="--", linewidth=0.8, label=label)
    return True


def _suits_logarithm(values: "pd.Series[float]", is_power_law: bool) -> bool:
    least_range = 1.5 if is_power_law else _WIDE_RANGE
    return bool(0 < least_range * values.min() <= values.max())


def _time_axis(panel: Axes, times: "pd.Series[float]") -> None:
    """Make the axis logarithmic if the gaps between the times grow."""
    distinct = np.unique(times)
    gaps = np.diff(distinct)
    if len(gaps) > 2 and gaps[-1] > _WIDE_RANGE * np.median(gaps[: len(gaps) // 2]):
        panel.set_xscale("symlog", linthresh=distinct[distinct > 0][0], linscale=0.4)
        panel.set_xlim(distinct[0], distinct[-1])
    panel.set_xlabel("time")


def _band(panel: Axes, rows: pd.DataFrame, column: str, **look: object) -> None:
    if len(rows) > 1:
        style.band(panel, rows["time"], rows, column, **look)
    else:
        style.points(panel, rows["time"], rows, column, **look)


def _text(label: object) -> str:
    short = textwrap.shorten(str(label), _LONGEST_LABEL, placeholder=" ...", break_on_hyphens=False)
    return " " + short.replace("$", r"\$")  # a legend would leave out a leading underscore


def _value(value: object) -> str:
    return f"{value:.6g}" if isinstance(value, float) else str(value)


def _labels(settings: pd.DataFrame, keys: list[str]) -> "pd.Series[str]":
    """Return a label for each row, which is the same for two rows only if these keys are."""
    if not keys:
        return pd.Series("", settings.index)
    whole = [
        ", ".join(f"{key} = {_value(value)}" for key, value in row.items() if pd.notna(value))
        for row in settings[keys].to_dict("records")
    ]
    short = {label: _text(label) for label in whole}
    if len(set(short.values())) < len(short):
        short = {label: f"{text} ({n})" for n, (label, text) in enumerate(short.items(), 1)}
    return pd.Series([short[label] for label in whole], settings.index)


def _label(column: str) -> str:
    if column.startswith("winner_"):
        return f"share of runs won by{_text(column.removeprefix('winner_'))}"
    return _LABELS.get(column, f"share of{_text(column)}")
