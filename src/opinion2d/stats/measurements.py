"""The record of what a figure measures, under each reasonable reading."""

from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from opinion2d.core.arrays import Floats
from opinion2d.stats.fits import Fit, Statistic
from opinion2d.stats.resampling import Draws, columns, error
from opinion2d.stats.windows import Window, short

MAIN = "main"
SIGMAS = 2  # errors by which a value may miss by chance


class Variant(NamedTuple):
    """A way to measure something. With a `choice`, it is a reading that counts in the verdict."""

    name: str = MAIN
    choice: str = ""  # what it settles otherwise than the main reading, such as "window"

    @property
    def is_reading(self) -> bool:
        return self.name == MAIN or bool(self.choice)

    def changed(self, name: str, choice: str) -> "Variant":
        if self.name == MAIN:
            return Variant(name, choice)
        return Variant(f"{self.name}, {name}", f"{self.choice}, {choice}")


OURS = Variant()


@dataclass(frozen=True)
class Measurement:
    id: str
    variant: str
    value: float
    error: float
    side: int  # the largest side behind it
    r: float  # the smallest or largest, where r varies
    window: str = ""
    window_shift: float = np.nan
    low: float = np.nan  # the central 95% of single runs, where the paper quotes a single run
    high: float = np.nan
    choice: str = ""
    systematic: float = np.nan  # of a main reading
    chi2: float = np.nan
    freedom: float = np.nan
    p_value: float = np.nan


def worst_point(ratios: Draws) -> int:
    return int(np.argmax(np.abs(ratios[0] - 1) - SIGMAS * error(ratios)))


def worst(x: Floats, ratios: Draws) -> Draws:
    """Of ratios that should all be 1, the one that lies furthest off beyond its own noise."""
    return ratios[:, worst_point(ratios)] if len(x) else np.full(len(ratios), np.nan)


@dataclass
class Measurements:
    """Collects what one figure measures, under the conditions `side` and `r`."""

    side: int
    r: float
    batches: float = np.inf  # that are resampled, where these are few
    rows: list[Measurement] = field(default_factory=list)
    slopes: list[pd.DataFrame] = field(default_factory=list)

    def at(self, side: float = 0, r: float = 0, batches: float = np.inf) -> "Measurements":
        """The same collection, under other conditions."""
        return replace(self, side=int(side or self.side), r=r or self.r, batches=batches)

    def add(self, id: str, draws: Draws, variant: Variant = OURS, **details: Any) -> None:
        value, spread = float(draws[0]), float(error(draws))
        known = Measurement(id, variant.name, value, spread, self.side, self.r)
        self.rows.append(replace(known, choice=variant.choice, **details))

    def fit(
        self,
        id: str,
        statistic: Statistic,
        x: Floats,
        y: Draws,
        window: Window,
        variant: Variant = OURS,
    ) -> Draws:
        """A reading is repeated in each reasonable window, and an exponent by each method."""
        draws = self._fit_once(id, statistic, x, y, window, variant)
        for other in window.others(x) if variant.is_reading else []:
            self._fit_once(id, statistic, x, y, other, variant.changed(other.label(x), "window"))
        if variant.is_reading and isinstance(statistic, Fit) and statistic.is_exponent:
            methods = statistic.other_methods() if len(window.points(x)) > 2 else {}
            for name, method in methods.items():
                self._fit_once(id, method, x, y, window, variant.changed(f"fit of {name}", "fit"))
            self._keep_slopes(id, statistic, x[x > 0], y[:, x > 0], variant)
        return draws

    def _fit_once(
        self, id: str, statistic: Statistic, x: Floats, y: Draws, window: Window, variant: Variant
    ) -> Draws:
        inside, label = window.points(x), window.label(x)
        details: dict[str, Any] = {"window_shift": window.shift(statistic, x, y)}
        if isinstance(statistic, Fit):
            details |= statistic.goodness(x[inside], y[:, inside], self.batches)._asdict()
        elif statistic is worst and label:
            label += f", worst at {short(x[inside][worst_point(y[:, inside])])}"
        self.add(id, draws := window.apply(statistic, x, y), variant, window=label, **details)
        return draws

    def _keep_slopes(self, id: str, fit: Fit, x: Floats, y: Draws, variant: Variant) -> None:
        if len(x) > 1:
            local = [fit(x[n : n + 2], y[:, n : n + 2]) for n in range(len(x) - 1)]
            where = {"id": id, "variant": variant.name, "x": np.sqrt(x[1:] * x[:-1])}
            self.slopes.append(pd.DataFrame(where | columns(exponent=np.stack(local, axis=1))))

    def table(self) -> pd.DataFrame:
        """The systematic error of a main reading is its largest distance from another."""
        table = pd.DataFrame(self.rows)
        is_main = table["variant"] == MAIN
        main = table["id"].map(table[is_main].set_index("id")["value"])
        distances = (table["value"] - main).abs().where(is_main | (table["choice"] != ""))
        return table.assign(systematic=distances.groupby(table["id"]).transform("max")[is_main])

    def local_exponents(self) -> pd.DataFrame:
        """Between neighbouring points, of each curve that was fitted by a power law."""
        return pd.concat(self.slopes)


def total_error(row: Any) -> float:
    """Of a row of a table of measurements."""
    return float(np.hypot(row["error"], np.nan_to_num(row["systematic"])))


def fitted(fits: pd.DataFrame, id: str, variant: str = MAIN) -> tuple[float, float]:
    """Value and total error from a table of measurements."""
    row = fits[(fits["id"] == id) & (fits["variant"] == variant)].iloc[0]
    return float(row["value"]), total_error(row)
