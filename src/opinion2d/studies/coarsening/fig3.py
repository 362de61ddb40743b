"""Fig. 3: the density of interfaces, with snapshots."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from opinion2d.drawing import style
from opinion2d.stats.fits import Tables
from opinion2d.studies.coarsening.study import CLAIMS

_SNAPSHOTS = {  # panel: the snapshot and its run
    "I": ("moderates", "rho"),
    "J": ("hardening", "rho"),
    "K": ("type1", "type1"),
    "L": ("straight", "straight"),
    "M": ("diagonal", "diagonal"),
}
_OFFSETS = {"straight": (-24, -20), "type1": (-18, -14), "hardening": (18, 0)}  # of numbers
_STRIPES = {"type1": "type 1", "straight": "straight stripes", "diagonal": "diagonal stripes"}


def _small_r(panel: Axes, curve: pd.DataFrame, run: pd.Series) -> None:
    panel.plot(curve["time"], curve["rho"], color=style.BLUE, label="one run")
    after = np.linspace(0, run["consensus_time"] - run["t0"])
    decay = 2 * run["x1_t0"] * np.exp(-run["r"] * after)
    panel.plot(run["t0"] + after, decay, label="$2x_1(t_0)\\,e^{-r(t-t_0)}$", **style.OURS)
    panel.set(yscale="log", ylabel=r"$\rho$", title=f"$r = {style.power_of_ten(run['r'])}$")


def _means(panel: Axes, slopes: Axes, tables: Tables) -> None:
    means, exponents = tables["means"].query("time > 0 and rho > 0"), tables["exponents"]
    for column, id, name, look in (
        ("rho", "coarsening_exponent", r"\rho", {"color": style.BLUE}),
        ("moderates", "moderates_exponent", "x_1+x_{-1}", {"color": style.ORANGE, "marker": "s"}),
    ):
        label = rf"$\langle {name}\rangle$"
        style.points(panel, means["time"], means, column, label=label, ms=2, **look)
        style.local_slopes(slopes, exponents.query("x > 5"), id, ms=2, **look)
    late = means.iloc[len(means) // 3 :]
    span = late["time"].iloc[[0, -1]]
    above = (late["time"].iloc[0], 1.4 * late["rho"].iloc[0])
    claim = CLAIMS["coarsening_exponent"]
    label = f"$t^{{-{claim.value}}}$"
    style.power_line(panel, span, above, -claim.value, label=label, **style.THEIRS)
    style.exponent_levels(slopes, tables["fits"], claim, "fit")
    panel.set(
        xscale="log", yscale="log", ylabel="mean density", title=f"$N = {means['side'].iloc[0]}^2$"
    )


def draw(tables: Tables) -> Figure:
    figure = Figure(figsize=(style.WIDTH, 5.2))
    grid = figure.add_gridspec(2, height_ratios=[2.5, 1])
    above, below = figure.add_subfigure(grid[0]), figure.add_subfigure(grid[1])
    axes = above.subplot_mosaic("ab;cd") | below.subplot_mosaic("IJKLM")
    runs = tables["runs"].set_index("run")
    rho = tables["rho"].query("time > 0 and rho > 0")
    curves = {name: rho[rho["run"] == name] for name in runs.index}

    _small_r(axes["a"], curves["rho"], runs.iloc[0])
    for (name, label), colour in zip(_STRIPES.items(), style.PALETTE, strict=False):
        axes["b"].plot(curves[name]["time"], curves[name]["rho"], color=colour, label=label)
    axes["b"].set(
        xscale="log", yscale="log", title=f"$r = {style.power_of_ten(runs['r']['type1'])}$"
    )
    _means(axes["c"], axes["d"], tables)

    for number, (key, (name, run)) in enumerate(_SNAPSHOTS.items(), start=1):
        time = style.snapshot(axes[key], tables["snapshots"], name)
        axes[key].set_title(f"{number}: {style.time_label(time)}")
        height = np.interp(time, curves[run]["time"], curves[run]["rho"])
        ring = {"boxstyle": "circle,pad=0.15", "facecolor": "white", "linewidth": 0.5}
        panel = axes["a"] if run == "rho" else axes["b"]
        panel.annotate(
            str(number),
            (time, height),
            _OFFSETS.get(name, (5, 9)),
            textcoords="offset points",
            size="x-small",
            bbox=ring,
            arrowprops={"arrowstyle": "-", "linewidth": 0.5, "shrinkB": 0},
        )
    for name in "abcd":
        style.letter(axes[name], name)
        axes[name].set_xlabel("$t$")
        axes[name].legend(loc="lower right" if name == "d" else "lower left")
    return figure
