"""Draws a figure from its tables and saves it, to the same bytes every time."""

import textwrap
from collections.abc import Callable
from pathlib import Path

from matplotlib import rcParams
from matplotlib.figure import Figure

from opinion2d.drawing.notices import notices
from opinion2d.drawing.style import RED, STYLES, context, thin_log_ticks
from opinion2d.shards.saving import atomic_write
from opinion2d.stats.fits import Tables

_POINTS_PER_INCH = 72
_LETTERS_PER_EM = 2
_NO_DATE: dict[str, dict[str, None]] = {
    "pdf": {"CreationDate": None},
    "png": {},
    "svg": {"Date": None},
}


def _head(figure: Figure, title: str, warnings: list[str]) -> None:
    """Write above a figure, and make it taller by as much."""
    size = rcParams["font.size"]
    letters = int(_LETTERS_PER_EM * _POINTS_PER_INCH * figure.get_figwidth() / size)
    lines = [line for text in (title, *warnings) for line in textwrap.wrap(text, letters)]
    if lines:
        colour = RED if any(warnings) else "black"
        figure.suptitle("\n".join(lines), color=colour, size=size, weight="bold", parse_math=False)
        figure.set_figheight(figure.get_figheight() + 1.3 * len(lines) * size / _POINTS_PER_INCH)


def render(
    draw: Callable[[Tables], Figure],
    tables: Tables,
    outputs: list[Path],
    warning: str,
    *,
    style: str = "paper",
    title: str = "",
) -> None:
    """Draw a figure in one of the `STYLES`, and save it to each output: PDF, PNG or SVG.

    The `title`, the `warning` and the tables' notices stand on top, in red if any of them warns.
    """
    with context(style):
        figure = draw(tables)
        figure.set_figheight(figure.get_figheight() * STYLES[style].height)
        thin_log_ticks(figure)
        _head(figure, title, [warning, *notices(tables)])
        # Lay it out once. Otherwise each file would depend on those that were saved before it.
        figure.draw_without_rendering()
        figure.set_layout_engine("none")
        for path in outputs:
            kind = path.suffix.removeprefix(".").casefold()
            with atomic_write(path) as file:
                figure.savefig(file, format=kind, metadata=_NO_DATE[kind])
