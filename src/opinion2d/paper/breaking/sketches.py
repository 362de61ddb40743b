"""Parts of the two sketches, Figs. 8 and 10. Lengths on a line are in units of L."""

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from opinion2d.core.model import Model
from opinion2d.drawing import style
from opinion2d.stats.fits import Tables

_COLOURS = {1: style.GREEN, 2: style.PURPLE}


def configuration(panel: Axes, tables: Tables, stage: str, model: Model) -> tuple[float, float]:
    """Draw the lattice with its interfaces, and return their mean positions."""
    style.snapshot(panel, tables["snapshots"], stage, model)
    edges = tables["edges"]
    left, right = edges[["left", "right"]].mean()
    for position in (left, right):
        panel.axvline(position, color="black", lw=0.9)
    panel.set_xticks([left, right], ["$h_1$", "$h_2$"])
    return (left + 0.5) / len(edges), (right + 0.5) / len(edges)


def line(panel: Axes, span: tuple[float, float], marks: dict[float, str]) -> None:
    """Draw a horizontal axis with labelled marks."""
    panel.plot(span, [0, 0], color="black", lw=0.8)
    for x, label in marks.items():
        panel.plot([x, x], [-0.12, 0.12], color="black", lw=0.8)
        panel.text(x, -0.3, label, ha="center", va="top")
    margin = 0.08 * (span[1] - span[0])
    panel.set(xlim=(span[0] - margin, span[1] + margin), ylim=(-1, 1))
    panel.set_axis_off()


def particle(panel: Axes, x: float, label: str, number: int = 0, length: float = 0) -> None:
    """Draw interface 1 or 2, or with no number their distance; as a rod if it has a length."""
    colour = _COLOURS.get(number, "black")
    if length:
        panel.add_patch(
            Rectangle((x - length / 2, -0.14), length, 0.28, color=colour, lw=0, zorder=3)
        )
    panel.plot(x, 0, "o", color="black" if length else colour, ms=2.5 if length else 7, zorder=4)
    panel.text(x, 0.25, label, ha="center", va="bottom")


def walls(panel: Axes, *places: float) -> None:
    """Draw the absorbing ends of an interval."""
    panel.vlines(places, -0.2, 0.45, color=style.RED, lw=2.5, zorder=3)
