"""Drawing a figure from its tables, to the same bytes every time."""

from collections.abc import Callable
from pathlib import Path

import matplotlib.style
from matplotlib.figure import Figure

from opinion2d.drawing.style import RED, thin_log_ticks
from opinion2d.shards.saving import atomic_write
from opinion2d.stats.fits import Tables

_NO_DATE: dict[str, dict[str, None]] = {
    "pdf": {"CreationDate": None},
    "png": {},
    "svg": {"Date": None},
}


def render(
    draw: Callable[[Tables], Figure], tables: Tables, outputs: list[Path], warning: str
) -> None:
    with matplotlib.style.context(["default", Path(__file__).with_name("style.mplstyle")]):
        figure = draw(tables)
        thin_log_ticks(figure)
        if warning:
            figure.suptitle(warning, color=RED, fontweight="bold", parse_math=False)
        for path in outputs:
            kind = path.suffix.removeprefix(".").casefold()
            with atomic_write(path) as file:
                figure.savefig(file, format=kind, metadata=_NO_DATE[kind])
