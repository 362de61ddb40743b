"""The figure of a sweep."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from opinion2d.toolkit import plots


def draw(table: pd.DataFrame, fits: pd.DataFrame, about: dict[str, Any]) -> Figure:
    """Draw what `tables.analyse` returned."""
    return plots.sweep(table, about["plot"])
