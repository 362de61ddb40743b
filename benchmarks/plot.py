"""The pictures in docs/performance.md."""

from pathlib import Path

import matplotlib.style
import numpy as np
import pandas as pd

from opinion2d.drawing import style

_METHODS = ["mesa", "numba", "c", "reference", "events", "sliced"]
_TARGETS, _MINUTES = {"fig5": "Figure 5", "paper": "All figures"}, (1, 3, 10, 30, 100)
_LABELS = {"mesa": "Mesa", "numba": "numba on np.random", "c": "plain C"}


def draw(kernels: pd.DataFrame, path: Path) -> None:
    with matplotlib.style.context(Path(style.__file__).with_name("style.mplstyle")):
        figure, axes = style.panels("ab", 3.3, sharey=True)
        cuts = {
            "a": ("side", "$L$", "$r = 1/3$", np.isclose(kernels["r"], 1 / 3, rtol=1e-3)),
            "b": ("r", "$r$", "$L = 100$", (kernels["side"] == 100).to_numpy()),
        }
        for name, (x, label, title, chosen) in cuts.items():
            rows = kernels[chosen].melt(x, _METHODS, "method")
            for method, curve, look in style.groups(rows, "method"):
                legend = _LABELS.get(method, method) if name == "a" else None
                axes[name].plot(curve[x], curve["value"], label=legend, **look)
            axes[name].set(xscale="log", yscale="log", xlabel=label, title=title)
        axes["a"].set_ylabel("ns per pair update")
        figure.legend(loc="outside lower center", ncols=len(_METHODS))
        figure.savefig(path, dpi=150)


def draw_cores(walls: pd.DataFrame, path: Path) -> None:
    with matplotlib.style.context(Path(style.__file__).with_name("style.mplstyle")):
        figure, axes = style.panels("ab", 3.3, sharey=True)
        for name, (target, title) in zip("ab", _TARGETS.items(), strict=True):
            rows, ax = walls[walls["target"] == target], axes[name]
            cores = rows["cores"]
            ax.plot(cores, rows["wall"] / 60, "o-", label="worked out")
            ax.plot(cores, rows["wall"].iloc[0] / 60 / cores, "k:", label="perfect sharing")
            ax.set(xscale="log", yscale="log", xlabel="cores", title=title, ylim=(1, 100))
            ax.set_xticks(cores, map(str, cores))
            ax.set_yticks(_MINUTES, map(str, _MINUTES))
            ax.minorticks_off()
        axes["a"].set_ylabel("wall time in minutes")
        axes["a"].legend()
        figure.savefig(path, dpi=150)
