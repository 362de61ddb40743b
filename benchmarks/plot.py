"""The picture in docs/performance.md."""

from pathlib import Path

import numpy as np
import pandas as pd

from opinion2d.drawing import style

_METHODS = ["mesa", "numba", "c", "reference", "events", "sliced"]
_LABELS = {"mesa": "Mesa", "numba": "numba on np.random", "c": "plain C"}


def draw(kernels: pd.DataFrame, path: Path) -> None:
    with style.context():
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
