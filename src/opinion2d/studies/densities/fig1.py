"""Fig. 1: the update rules."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from opinion2d.drawing import style
from opinion2d.stats.fits import Tables

_SPACING = 1.15  # of agents, whose diameter is 1


def _agent(panel: Axes, x: float, y: float, opinion: int | None) -> None:
    """Draw an agent as a disc, which is grey if it takes no part."""
    colour = style.OPINION_COLOURS[opinion] if opinion else "0.92"
    panel.add_patch(Circle((x, y), 0.45, facecolor=colour, edgecolor="0.2", lw=0.5, zorder=2))
    if opinion:
        ink = "white" if abs(opinion) == 2 else "black"
        panel.text(x, y - 0.04, f"${opinion}$", ha="center", va="center", color=ink, size=8.5)


def _transition(panel: Axes, x: float, y: float, rule: pd.Series, length: float = 2.9) -> None:
    """Draw a pair before and after a transition, and its probability over an arrow."""
    for start, when in ((x, "before"), (x + length + _SPACING, "after")):
        panel.plot([start, start + _SPACING], [y, y], color="black", lw=1.6, zorder=1.5)
        _agent(panel, start, y, rule[f"{when}_i"])
        _agent(panel, start + _SPACING, y, rule[f"{when}_j"])
    middle = x + _SPACING + length / 2
    panel.annotate("", (middle + 0.75, y), (middle - 0.75, y), arrowprops={"arrowstyle": "->"})
    panel.text(middle, y + 0.15, f"${rule['probability']}$", ha="center", va="bottom")


def _on_lattice(panel: Axes, rule: pd.Series) -> None:
    """Draw one transition, with the neighbours of the pair around it."""
    length = 2.9 + 2 * _SPACING
    _transition(panel, 0, 0, rule, length)
    across, up = _SPACING * np.arange(-1, 3), _SPACING * np.arange(-1, 2)
    for start in (0, length + _SPACING):
        panel.hlines(up, start + across[0], start + across[-1], color="0.7", lw=0.6, zorder=1)
        panel.vlines(start + across, up[0], up[-1], color="0.7", lw=0.6, zorder=1)
        for x in across:
            for y in up:
                is_in_pair = y == 0 and 0 <= x <= _SPACING
                if not is_in_pair:
                    _agent(panel, start + x, y, None)


def draw(tables: Tables) -> Figure:
    figure, axes = style.panels("ab;cd", 3.3, width_ratios=[11, 12.6])
    rules = tables["rules"]
    persuasion = rules["before_i"] * rules["before_j"] > 0
    for kind, rows, example, every in (
        ("Persuasion", rules[persuasion], axes["a"], axes["b"]),
        ("Compromise", rules[~persuasion], axes["c"], axes["d"]),
    ):
        strength = rows["before_i"].abs() + rows["before_j"].abs()
        _on_lattice(example, rows.iloc[int(strength.argmax())])
        example.set(title=f"{kind} on the lattice", xlim=(-1.9, 9.4))
        top = 0.7 * ((len(rows) + 1) // 2 - 1)
        for n, (_, rule) in enumerate(rows.iterrows()):
            _transition(every, 7 * (n % 2), top - 1.4 * (n // 2), rule)
        every.set(title=f"Every {kind.lower()}", xlim=(-0.7, 12.9))
    for panel in axes.values():
        panel.set(aspect="equal", ylim=(-2.2, 2.3))
        panel.set_axis_off()
    return figure
