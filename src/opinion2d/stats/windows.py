"""The range of a fit, and the other ranges that would be as reasonable."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from opinion2d.core.arrays import Floats, Ints
from opinion2d.stats.fits import Statistic
from opinion2d.stats.resampling import Replicates

_ROUNDING = 1e-3  # times fall on whole steps, so a window's ends are this much softer


@dataclass(frozen=True)
class Window:
    """A range of some variable over which a statistic is taken."""

    variable: str
    ends: Sequence[float] = (0, np.inf)
    is_open: bool = True  # whether other ends are tried too: not if the claim names the ends

    def points(self, x: Floats) -> Ints:
        """Return the indices of the x that lie in the window."""
        low = self.ends[0] * (1 - _ROUNDING)
        high = self.ends[1] * (1 + _ROUNDING)
        return np.asarray(np.flatnonzero((x >= low) & (x <= high)))

    def apply(self, statistic: Statistic, x: Floats, y: Replicates) -> Replicates:
        """Return the statistic of the points in the window."""
        inside = self.points(x)
        return statistic(x[inside], y[:, inside])

    def others(self, x: Floats) -> list["Window"]:
        """Return the windows whose ends are moved in or out by a third of the points."""
        inside = self.points(x)
        if not self.is_open or len(inside) < 2:
            return []
        first, last = inside[0], inside[-1]
        third = max(1, len(inside) // 3)
        lowest = min(first, np.flatnonzero(x > 0)[0])  # a time 0 has no logarithm
        moved = {
            (max(lowest, first + down), min(len(x) - 1, last + up))
            for down, up in product((-third, 0, third), repeat=2)
        }
        fewest = max(len(inside) / 2, min(3, len(inside)))
        return [
            Window(self.variable, (x[start], x[end]), is_open=False)
            for start, end in sorted(moved - {(first, last)})
            if end - start + 1 >= fewest
        ]

    def label(self, x: Floats) -> str:
        """Return the range of the points in the window, as in "20 ≤ L ≤ 100"."""
        used = x[self.points(x)]
        return f"{short(used[0])} ≤ {self.variable} ≤ {short(used[-1])}" if len(used) else ""


def ends_of(label: str) -> tuple[float, float]:
    """Return the ends of the window with this `Window.label`, or NaN if the label has none."""
    found = re.match(r"(\S+) ≤ .+ ≤ ([^\s,]+)", label)
    return (float(found[1]), float(found[2])) if found else (np.nan, np.nan)


def short(number: float) -> str:
    """Return a number as text: whole from 100 on, and to three digits below."""
    return f"{number:.0f}" if number >= 100 else f"{number:.3g}"
