"""The range of a fit, and the other ranges that would be as reasonable."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from opinion2d.core.arrays import Floats, Ints
from opinion2d.stats.fits import Statistic
from opinion2d.stats.resampling import Draws

_ROUNDING = 1e-3  # times fall on whole steps, so a window's ends are this much softer


@dataclass(frozen=True)
class Window:
    """A range of some variable over which a statistic is taken."""

    variable: str
    ends: Sequence[float] = (0, np.inf)
    is_open: bool = True  # unless the claim itself names it

    def points(self, x: Floats) -> Ints:
        low, high = self.ends[0] * (1 - _ROUNDING), self.ends[1] * (1 + _ROUNDING)
        return np.asarray(np.flatnonzero((x >= low) & (x <= high)))

    def apply(self, statistic: Statistic, x: Floats, y: Draws) -> Draws:
        inside = self.points(x)
        return statistic(x[inside], y[:, inside])

    def others(self, x: Floats) -> list["Window"]:
        """The rule of docs/claims.md: each end may move in or out by a third of the points."""
        inside = self.points(x)
        if not self.is_open or len(inside) < 2:
            return []
        own, third = (inside[0], inside[-1]), max(1, len(inside) // 3)
        least = min(own[0], np.flatnonzero(x > 0)[0])  # a time 0 has no logarithm
        moved = {
            (max(least, own[0] + down), min(len(x) - 1, own[1] + up))
            for down, up in product((-third, 0, third), repeat=2)
        }
        fewest = max(len(inside) / 2, min(3, len(inside)))
        return [
            Window(self.variable, (x[first], x[last]), is_open=False)
            for first, last in sorted(moved - {own})
            if last - first + 1 >= fewest
        ]

    def shift(self, statistic: Statistic, x: Floats, y: Draws) -> float:
        """The larger change when the first or the last third of the points is left out.

        Two points cannot be thinned, so the point before them is taken in instead.
        """
        inside = self.points(x)
        if len(inside) > 2:
            third = len(inside) // 3
            others = [inside[third:], inside[:-third]]
        elif len(inside) == 2 and inside[0] > 0:
            others = [np.append(inside[0] - 1, inside)]
        else:
            return np.nan
        value, *moved = (statistic(x[kept], y[:, kept])[0] for kept in (inside, *others))
        return float(max((other - value for other in moved), key=abs))

    def label(self, x: Floats) -> str:
        used = x[self.points(x)]
        return f"{short(used[0])} ≤ {self.variable} ≤ {short(used[-1])}" if len(used) else ""


def short(number: float) -> str:
    return f"{number:.0f}" if number >= 100 else f"{number:.3g}"
