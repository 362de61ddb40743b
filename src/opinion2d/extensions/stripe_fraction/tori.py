"""The shares of stripes on oblong tori, beside percolation."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from opinion2d.drawing import style
from opinion2d.extensions.theory.percolation import stripe_shares
from opinion2d.stats.fits import Tables


def draw(tables: Tables) -> Figure:
    """Draw the shares against the aspect, for each size."""
    figure, axes = style.panels("ab", 2.4)
    shares = tables["shares"]
    aspects = np.linspace(1, shares["aspect"].max() + 0.3)
    theory = pd.DataFrame(map(stripe_shares, aspects))
    for name, kind in (("a", "straight"), ("b", "diagonal")):
        axes[name].plot(aspects, theory[kind], color="black", lw=0.8, label="percolation")
        for side, rows, look in style.groups(shares, "side"):
            label = f"$L$ = {side}"
            style.points(axes[name], rows["aspect"], rows, kind, mfc="none", label=label, **look)
        axes[name].set(xlabel="aspect", ylabel=f"share with {kind} stripes")
    axes["b"].set_yscale("log")
    figure.legend(*axes["a"].get_legend_handles_labels(), loc="outside lower center", ncols=6)
    return figure
