"""Fig. 2: the densities of the opinions in single runs."""

import math
from itertools import cycle

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from opinion2d.core.model import Model
from opinion2d.drawing import style
from opinion2d.paper.densities.run_tables import with_outcome
from opinion2d.settings.traits import PAPERS_MODEL, is_papers
from opinion2d.stats.fits import Tables

_TYPES = {"type1": "type 1", "straight": "type 2", "first": "one run"}


def _densities(panel: Axes, rows: pd.DataFrame, model: Model) -> None:
    colours = style.opinion_colours(model)
    if not model.names:  # a thin line needs a stronger colour than white or a pale red
        stronger = [style.ORANGE, style.GREEN, style.PURPLE, style.BROWN]
        moderates = [k for k in model.opinions if 0 <= k < model.extreme]
        colours |= dict(zip(moderates, cycle(stronger)))
    for opinion, colour in colours.items():
        curve = rows[rows["opinion"] == opinion]
        # Opposite opinions often coincide, so a thin line lies on a thick one.
        width = 2.6 if opinion < 0 else 0.9
        label = f"x of {model.names[opinion]}" if model.names else f"$x_{{{opinion}}}$"
        panel.plot(curve["time"], curve["density"], color=colour, lw=width, label=label)


def _decay(panel: Axes, run: pd.Series) -> None:
    """Draw the exponential decay of moderates that the paper derives for small r."""
    after = np.linspace(0, run["consensus_time"] - run["t0"], 200)
    decay = run["x1_t0"] * np.exp(-run["r"] * after)
    label = rf"${run['x1_t0']:.2f}\,\exp[-r(t-t_0)]$, $t_0$ = {run['t0']:.0f}"
    panel.plot(run["t0"] + after, decay, label=label, **style.OURS)


def draw(tables: Tables, model: Model = PAPERS_MODEL) -> Figure:
    """Draw the densities against time, in one panel for each run."""
    runs, densities = tables["runs"].set_index("run"), tables["densities"]
    figure, axes = style.panels("abc"[: len(runs)], 2.1 + 0.1 * math.ceil(len(model.opinions) / 5))
    uses_r = "densities" in runs.index  # the run at small r
    for panel, (name, run) in zip(axes.values(), runs.iterrows(), strict=True):
        _densities(panel, densities[(densities["run"] == name) & (densities["time"] >= 1)], model)
        panel.set(xlabel="$t$", yscale="log", ylim=(0.7 / run["side"] ** 2, 1.5))
        words = [f"$r = {style.power_of_ten(run['r'])}$"] if uses_r else []
        if name != "densities":
            words.append(_TYPES[str(name)])
            panel.set_xscale("log")
        panel.set_title(with_outcome(", ".join(words), run))

    if is_papers(model):
        _decay(axes["a"], runs.iloc[0])
    axes["a"].set_ylabel(f"$x_k$, $N = {runs['side'].iloc[0]:g}^2$")
    handles, labels = axes["a"].get_legend_handles_labels()
    figure.legend(handles, labels, loc="outside lower center", ncols=min(len(labels), 6))
    return figure
