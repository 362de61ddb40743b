"""Draws a figure from its tables and saves it, to the same bytes every time."""

from collections.abc import Callable
from pathlib import Path

from matplotlib.figure import Figure

from opinion2d.drawing.style import RED, STYLES, context, thin_log_ticks
from opinion2d.shards.saving import atomic_write
from opinion2d.stats.fits import Tables

_NO_DATE: dict[str, dict[str, None]] = {
    "pdf": {"CreationDate": None},
    "png": {},
    "svg": {"Date": None},
}


def render(
    draw: Callable[[Tables], Figure],
    tables: Tables,
    outputs: list[Path],
    warning: str,
    *,
    style: str = "paper",
) -> None:
    """Draw a figure in one of the `STYLES`, and save it to each output: PDF, PNG or SVG.

    A `warning` is printed in red above the figure.
    """
    with context(style):
        figure = draw(tables)
        figure.set_figheight(figure.get_figheight() * STYLES[style].height)
        thin_log_ticks(figure)
        if warning:
            figure.suptitle(warning, color=RED, fontweight="bold", parse_math=False)
        # Lay it out once. Otherwise each file would depend on those that were saved before it.
        figure.draw_without_rendering()
        figure.set_layout_engine("none")
        for path in outputs:
            kind = path.suffix.removeprefix(".").casefold()
            with atomic_write(path) as file:
                figure.savefig(file, format=kind, metadata=_NO_DATE[kind])
