"""Records the numbers that a figure measures, each under every reasonable definition.

The paper often leaves open how a number was obtained: in which window, by which fit. We choose a
main definition, and repeat the measurement under the others. docs/claims.md lists them.
"""

from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from opinion2d.core.arrays import Floats
from opinion2d.stats.fits import Fit, Statistic
from opinion2d.stats.resampling import Replicates, columns, error
from opinion2d.stats.windows import Window, short

MAIN = "main"
SIGMAS = 2  # errors by which a value may miss by chance


class Variant(NamedTuple):
    """A way to measure a number.

    With a `choice`, it is another definition of the same number, and counts in the verdict.
    Without one, it is only reported beside it.
    """

    name: str = MAIN
    choice: str = ""  # what it settles otherwise than the main definition, such as "window"

    @property
    def is_definition(self) -> bool:
        """Whether this is the main definition, or another that counts in the verdict."""
        return self.name == MAIN or bool(self.choice)

    def changed(self, name: str, choice: str) -> "Variant":
        """Return this variant with one more choice made differently."""
        if self.name == MAIN:
            return Variant(name, choice)
        return Variant(f"{self.name}, {name}", f"{self.choice}, {choice}")


OURS = Variant()


@dataclass(frozen=True)
class Measurement:
    """One row of a table `fits`. docs/outputs.md describes the columns."""

    id: str
    variant: str
    value: float
    error: float
    side: int  # the largest side behind it
    r: float  # the smallest or largest, where r varies
    window: str = ""
    window_shift: float = np.nan  # see Window.shift
    low: float = np.nan  # the central 95% of single runs, where the paper quotes a single run
    high: float = np.nan
    choice: str = ""
    systematic: float = np.nan  # of a main definition
    chi2: float = np.nan
    freedom: float = np.nan
    p_value: float = np.nan


def worst_point(ratios: Replicates) -> int:
    """Return the index of the ratio that lies furthest from 1, beyond its own noise."""
    return int(np.argmax(np.abs(ratios[0] - 1) - SIGMAS * error(ratios)))


def worst(x: Floats, ratios: Replicates) -> Replicates:
    """Return the worst of some ratios that should all be 1. This is a `Statistic`."""
    return ratios[:, worst_point(ratios)] if len(x) else np.full(len(ratios), np.nan)


@dataclass
class Measurements:
    """Collects what one figure measures, under the conditions `side` and `r`."""

    side: int
    r: float
    batches: float = np.inf  # of a time series; few of them make the test of a fit weaker
    rows: list[Measurement] = field(default_factory=list)
    slopes: list[pd.DataFrame] = field(default_factory=list)

    def at(self, side: float = 0, r: float = 0, batches: float = np.inf) -> "Measurements":
        """Return a view that adds to the same collection, under other conditions."""
        return replace(self, side=int(side or self.side), r=r or self.r, batches=batches)

    def add(self, id: str, replicates: Replicates, variant: Variant = OURS, **details: Any) -> None:
        """Record a number with its bootstrap error. `details` are fields of `Measurement`."""
        row = Measurement(
            id,
            variant.name,
            value=float(replicates[0]),
            error=float(error(replicates)),
            side=self.side,
            r=self.r,
            choice=variant.choice,
            **details,
        )
        self.rows.append(row)

    def fit(
        self,
        id: str,
        statistic: Statistic,
        x: Floats,
        y: Replicates,
        window: Window,
        variant: Variant = OURS,
    ) -> Replicates:
        """Record and return a statistic of the points in a window.

        A definition is also repeated in each other reasonable window, and an exponent by each
        other method of fitting.
        """
        replicates = self._fit_once(id, statistic, x, y, window, variant)
        if not variant.is_definition:
            return replicates
        for other in window.others(x):
            self._fit_once(id, statistic, x, y, other, variant.changed(other.label(x), "window"))
        if isinstance(statistic, Fit) and statistic.is_exponent:
            if len(window.points(x)) > 2:  # through two points, all methods give the same line
                for name, method in statistic.other_methods().items():
                    by_method = variant.changed(f"fit of {name}", "fit")
                    self._fit_once(id, method, x, y, window, by_method)
            self._keep_slopes(id, statistic, x[x > 0], y[:, x > 0], variant)
        return replicates

    def _fit_once(
        self,
        id: str,
        statistic: Statistic,
        x: Floats,
        y: Replicates,
        window: Window,
        variant: Variant,
    ) -> Replicates:
        inside, label = window.points(x), window.label(x)
        details: dict[str, Any] = {"window_shift": window.shift(statistic, x, y)}
        if isinstance(statistic, Fit):
            details |= statistic.goodness(x[inside], y[:, inside], self.batches)._asdict()
        elif statistic is worst and label:
            label += f", worst at {short(x[inside][worst_point(y[:, inside])])}"
        replicates = window.apply(statistic, x, y)
        self.add(id, replicates, variant, window=label, **details)
        return replicates

    def _keep_slopes(self, id: str, fit: Fit, x: Floats, y: Replicates, variant: Variant) -> None:
        if len(x) > 1:
            local = [fit(x[n : n + 2], y[:, n : n + 2]) for n in range(len(x) - 1)]
            where = {"id": id, "variant": variant.name, "x": np.sqrt(x[1:] * x[:-1])}
            self.slopes.append(pd.DataFrame(where | columns(exponent=np.stack(local, axis=1))))

    def table(self) -> pd.DataFrame:
        """Return the table `fits`.

        `systematic` is the largest distance from a main definition to another. It is no error bar.
        """
        table = pd.DataFrame(self.rows)
        is_main = table["variant"] == MAIN
        is_definition = is_main | (table["choice"] != "")
        main_value = table["id"].map(table[is_main].set_index("id")["value"])
        distances = (table["value"] - main_value).abs().where(is_definition)
        largest = distances.groupby(table["id"]).transform("max")
        return table.assign(systematic=largest[is_main])

    def local_exponents(self) -> pd.DataFrame:
        """Return the exponents between neighbouring points, for each fitted power law."""
        return pd.concat(self.slopes)


def row_of(fits: pd.DataFrame, id: str, variant: str = MAIN) -> "pd.Series[Any]":
    """Return the row of one measurement from a table `fits`."""
    return fits[(fits["id"] == id) & (fits["variant"] == variant)].iloc[0]


def fitted(fits: pd.DataFrame, id: str, variant: str = MAIN) -> tuple[float, float]:
    """Return a value and its statistical error from a table `fits`."""
    row = row_of(fits, id, variant)
    return float(row["value"]), float(row["error"])
