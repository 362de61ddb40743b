"""Fig. 1: the update rules."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Patch

from opinion2d.core.model import M_MODEL, OWN_RULE, Model
from opinion2d.drawing import style
from opinion2d.settings.traits import PAPERS_MODEL
from opinion2d.stats.fits import Tables

_SPACING = 1.15  # of agents, whose diameter is 1
_LINE = 1.4  # from one line of transitions to the next


def _agent(panel: Axes, x: float, y: float, model: Model, opinion: int | None) -> None:
    """Draw an agent as a disc, which is grey if it takes no part."""
    colour = "0.92" if opinion is None else style.opinion_colours(model)[opinion]
    panel.add_patch(Circle((x, y), 0.45, facecolor=colour, edgecolor="0.2", lw=0.5, zorder=2))
    if opinion is not None and not model.names:  # names are too long, and stand in a legend
        ink = "white" if abs(opinion) == model.offset else "black"
        panel.text(x, y - 0.04, f"${opinion}$", ha="center", va="center", color=ink, size=8.5)


def _transition(
    panel: Axes, x: float, y: float, model: Model, rule: pd.Series, length: float = 2.9
) -> None:
    """Draw a pair before and after a transition, and its probability over an arrow."""
    for start, when in ((x, "before"), (x + length + _SPACING, "after")):
        panel.plot([start, start + _SPACING], [y, y], color="black", lw=1.6, zorder=1.5)
        _agent(panel, start, y, model, int(rule[f"{when}_i"]))
        _agent(panel, start + _SPACING, y, model, int(rule[f"{when}_j"]))
    middle = x + _SPACING + length / 2
    panel.annotate("", (middle + 0.75, y), (middle - 0.75, y), arrowprops={"arrowstyle": "->"})
    panel.text(middle, y + 0.15, f"${rule['probability']}$", ha="center", va="bottom")


def _on_lattice(panel: Axes, model: Model, rule: pd.Series) -> None:
    """Draw one transition, with the neighbours of the pair around it."""
    length = 2.9 + 2 * _SPACING
    _transition(panel, 0, 0, model, rule, length)
    across, up = _SPACING * np.arange(-1, 3), _SPACING * np.arange(-1, 2)
    for start in (0, length + _SPACING):
        panel.hlines(up, start + across[0], start + across[-1], color="0.7", lw=0.6, zorder=1)
        panel.vlines(start + across, up[0], up[-1], color="0.7", lw=0.6, zorder=1)
        for x in across:
            for y in up:
                is_in_pair = y == 0 and 0 <= x <= _SPACING
                if not is_in_pair:
                    _agent(panel, start + x, y, model, None)


def _kinds(rules: pd.DataFrame, model: Model) -> dict[str, pd.DataFrame]:
    """Return the transitions in groups, by the name of each."""
    if model.name != M_MODEL:
        return {"Move": rules}
    is_persuasion = rules["before_i"] * rules["before_j"] > 0
    kinds = {"Persuasion": rules[is_persuasion], "Compromise": rules[~is_persuasion]}
    return {kind: rows for kind, rows in kinds.items() if len(rows)}


def draw(tables: Tables, model: Model = PAPERS_MODEL) -> Figure:
    """Draw each kind of transition once on the lattice, and then all its cases."""
    kinds = _kinds(tables["rules"], model)
    lines = [(len(rows) + 1) // 2 for rows in kinds.values()]  # of two transitions each
    heights = [max(3, count) * _LINE + 0.3 for count in lines]
    mosaic = "ab;cd" if len(kinds) == 2 else "ab"
    inches = 0.25 * sum(heights) + 0.25 * len(kinds)
    figure, axes = style.panels(mosaic, inches, width_ratios=[11, 12.6], height_ratios=heights)

    panels = iter(axes.values())
    for (kind, rows), count, height in zip(kinds.items(), lines, heights, strict=True):
        example, every = next(panels), next(panels)
        strength = rows["before_i"].abs() + rows["before_j"].abs()
        _on_lattice(example, model, rows.iloc[int(strength.argmax())])
        example.set(title=f"{kind} on the lattice", xlim=(-1.9, 9.4))
        top = _LINE * (count - 1) / 2
        for n, (_, rule) in enumerate(rows.iterrows()):
            _transition(every, 7 * (n % 2), top - _LINE * (n // 2), model, rule)
        title = f"Every {kind.lower()}"
        if model.name == OWN_RULE and model.r != 1:  # a rule without r has r = 1
            title += f" at $r = {style.power_of_ten(float(model.r))}$"
        if model.update == "node":
            title += ": a node, and then its neighbour"
        every.set(title=title, xlim=(-0.7, 12.9))
        for panel in (example, every):
            panel.set(aspect="equal", ylim=(-height / 2, height / 2))
            panel.set_axis_off()
    if model.names:
        discs = [Patch(color=colour) for colour in style.opinion_colours(model).values()]
        figure.legend(discs, model.names, loc="outside lower center", ncols=5)
    return figure
