"""The hardening of moderates at small r, which the paper describes without a plot."""

import numpy as np
from matplotlib.figure import Figure

from opinion2d.drawing import style
from opinion2d.stats.fits import Tables
from opinion2d.studies.densities.study import CLAIMS, SINGLE_RUN_RATIOS


def draw(tables: Tables) -> Figure:
    figure, axes = style.panels("ab", 3.1)
    decay, distribution = tables["decay"], tables["distribution"]
    names = [
        f"$N$ = {s**2}, $r = {style.power_of_ten(r)}$"
        for s, r in zip(decay["side"], decay["r"], strict=True)
    ]
    looks = {}
    for name, rows, look in style.groups(decay.assign(name=names), "name"):
        style.points(
            axes["a"], rows["r"] * rows["time"], rows, "left", label=name, mfc="none", **look
        )
        looks[rows["side"].iloc[0], rows["r"].iloc[0]] = look
    span = np.array([0, (decay["r"] * decay["time"]).max()])
    axes["a"].plot(span, np.exp(-span), label="$e^{-r(t-t_0)}$", **style.OURS)
    axes["a"].set(
        yscale="log", xlabel="$r(t-t_0)$", ylabel=r"$\langle x_1(t)\rangle/\langle x_1(t_0)\rangle$"
    )
    style.legend_below(axes["a"], 2, drop=0.16)

    side = distribution["side"].max()
    for r, rows in distribution[distribution["side"] == side].groupby("r"):
        label = f"$r = {style.power_of_ten(rows['r'].iloc[0])}$"
        style.band(axes["b"], rows["x1_t0"], rows, "density", label=label, **looks[side, r])
    for id, r in SINGLE_RUN_RATIOS.items():
        look = style.THEIRS | {"color": looks.get((side, r), style.THEIRS)["color"]}
        label = f"the paper's run, $r = {style.power_of_ten(r)}$"
        axes["b"].axvline(CLAIMS[id].value, label=label, **look)
    axes["b"].set(
        xlabel="$x_1(t_0)$", ylabel="probability density", title=f"$N$ = {side**2}", xlim=(0, 1)
    )
    style.legend_below(axes["b"], 2, drop=0.16)
    return figure
