"""Fig. 3: the density of interfaces, with snapshots."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from opinion2d.core.model import Model
from opinion2d.drawing import style
from opinion2d.paper.coarsening.study import CLAIMS
from opinion2d.paper.densities.run_tables import with_outcome
from opinion2d.settings.traits import PAPERS_MODEL, is_papers
from opinion2d.stats.fits import Tables

_RUN_OF = {  # each snapshot that is not named after its run
    "moderates": "rho",
    "hardening": "rho",
    "early": "first",
    "midway": "first",
    "late": "first",
}
_OFFSETS = {"straight": (-24, -20), "type1": (-18, -14), "hardening": (18, 0)}  # of numbers
_LABELS = {
    "type1": "type 1",
    "straight": "straight stripes",
    "diagonal": "diagonal stripes",
    "first": "one run",
}


def _small_r(panel: Axes, curve: pd.DataFrame, run: pd.Series, model: Model) -> None:
    panel.plot(curve["time"], curve["rho"], color=style.BLUE, label=with_outcome("one run", run))
    if is_papers(model):
        after = np.linspace(0, run["consensus_time"] - run["t0"])
        decay = 2 * run["x1_t0"] * np.exp(-run["r"] * after)
        panel.plot(run["t0"] + after, decay, label=r"$2x_1(t_0)\exp[-r(t-t_0)]$", **style.OURS)
    panel.set(yscale="log", title=f"$r = {style.power_of_ten(run['r'])}$")


def _means(panel: Axes, slopes: Axes, tables: Tables, model: Model) -> None:
    means, exponents = tables["means"].query("time > 0 and rho > 0"), tables["exponents"]
    moderates = "x_1+x_{-1}" if is_papers(model) else r"x_\mathrm{moderates}"
    for column, id, name, look in (
        ("rho", "coarsening_exponent", r"\rho", {"color": style.BLUE}),
        ("moderates", "moderates_exponent", moderates, {"color": style.ORANGE, "marker": "s"}),
    ):
        if column in means:
            label = rf"$\langle {name}\rangle$"
            style.points(panel, means["time"], means, column, label=label, ms=2, **look)
            style.local_slopes(slopes, exponents.query("x > 5"), id, ms=2, **look)
    claim = CLAIMS["coarsening_exponent"]
    if is_papers(model):
        late = means.iloc[len(means) // 3 :]
        span = late["time"].iloc[[0, -1]]
        above = (late["time"].iloc[0], 1.4 * late["rho"].iloc[0])
        label = f"$t^{{-{claim.value}}}$"
        style.power_line(panel, span, above, -claim.value, label=label, **style.THEIRS)
    style.exponent_levels(slopes, tables["fits"], claim, "fit", is_papers(model))
    side = tables["means"]["side"].iloc[0]
    panel.set(xscale="log", yscale="log", ylabel="mean density", title=f"$N = {side}^2$")


def _mark(panel: Axes, curve: pd.DataFrame, time: float, number: int, name: str) -> None:
    """Point to the moment of a snapshot on its run's curve."""
    if curve.empty:
        return
    panel.annotate(
        str(number),
        (time, np.interp(time, curve["time"], curve["rho"])),
        _OFFSETS.get(name, (5, 9)),
        textcoords="offset points",
        size="small",
        bbox={"boxstyle": "circle,pad=0.15", "facecolor": "white", "linewidth": 0.5},
        arrowprops={"arrowstyle": "-", "linewidth": 0.5, "shrinkB": 0},
    )


def draw(tables: Tables, model: Model = PAPERS_MODEL) -> Figure:
    """Draw rho in single runs and on average, with the snapshots below."""
    runs = tables["runs"].set_index("run")
    rho = tables["rho"].query("time > 0 and rho > 0")
    curves = {name: rho[rho["run"] == name] for name in runs.index}
    snapshots = tables["snapshots"]["snapshot"].unique()
    uses_r = "rho" in runs.index  # the run at small r

    figure = Figure(figsize=(style.WIDTH, 4.6))
    grid = figure.add_gridspec(2, height_ratios=[2.7, 1])
    above, below = figure.add_subfigure(grid[0]), figure.add_subfigure(grid[1])
    axes = above.subplot_mosaic("ab;cd" if uses_r else "aa;bc")
    *_, single, means, slopes = axes.values()

    usual_r = runs.drop("rho", errors="ignore")
    for (name, run), colour in zip(usual_r.iterrows(), style.PALETTE, strict=False):
        curve, label = curves[name], with_outcome(_LABELS[str(name)], run)
        single.plot(curve["time"], curve["rho"], color=colour, label=label)
    single.set(xscale="log", yscale="log")
    if uses_r:
        _small_r(axes["a"], curves["rho"], runs.iloc[0], model)
        single.set_title(f"$r = {style.power_of_ten(runs['r'].iloc[-1])}$")
    axes["a"].set_ylabel(r"$\rho$")
    _means(means, slopes, tables, model)

    frames = below.subplots(1, len(snapshots), squeeze=False)[0]
    for number, (frame, name) in enumerate(zip(frames, snapshots, strict=True), start=1):
        time = style.snapshot(frame, tables["snapshots"], name, model)
        frame.set_title(f"{number}: {style.time_label(time)}")
        run_name = _RUN_OF.get(name, name)
        _mark(axes["a"] if run_name == "rho" else single, curves[run_name], time, number, name)
    for name, panel in axes.items():
        style.letter(panel, name)
        panel.set_xlabel("$t$")
        if is_papers(model):
            panel.legend(loc="lower right" if panel is slopes else "lower left")
        else:
            panel.legend()
    return figure
