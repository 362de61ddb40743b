"""Records the numbers that a figure measures, each under every reasonable definition.

The paper often leaves open how a number was obtained: in which window, by which fit. We choose a
main definition, and repeat the measurement under the others. docs/claims.md lists them.
"""

from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from opinion2d.core.arrays import Floats
from opinion2d.stats.fits import Fit, Goodness, Statistic
from opinion2d.stats.resampling import Replicates, columns, error
from opinion2d.stats.windows import Window, short

MAIN = "main"
SIGMAS = 2  # errors by which a value may miss by chance


class Variant(NamedTuple):
    """A way to measure a number.

    A variant with a `choice` is another definition of the number, and counts in the verdict.
    A variant without a `choice` is only reported.
    """

    name: str = MAIN
    choice: str = ""  # what differs from the main definition, such as "window"

    @property
    def is_definition(self) -> bool:
        """Whether this is the main definition, or another that counts in the verdict."""
        return self.name == MAIN or bool(self.choice)

    def changed(self, name: str, choice: str) -> "Variant":
        """Return this variant with one more choice made differently."""
        if self.name == MAIN:
            return Variant(name, choice)
        return Variant(f"{self.name}, {name}", f"{self.choice}, {choice}")


MAIN_DEFINITION = Variant()


def added_later(name: str, choice: str) -> Variant:
    """Return a definition that we added after we had seen the results, and whose name says so."""
    return Variant(f"{name} (added later)", choice)


@dataclass(frozen=True)
class Measurement:
    """One row of a table `fits`. docs/outputs.md describes the columns."""

    id: str
    variant: str
    value: float
    error: float
    side: int  # the largest lattice side that was used
    r: float  # the smallest or largest, where r varies
    window: str = ""
    low: float = np.nan  # the central 95% of single runs, where the paper quotes a single run
    high: float = np.nan
    choice: str = ""
    chi2: float = np.nan
    freedom: float = np.nan
    p_value: float = np.nan


def worst_point(ratios: Replicates) -> int:
    """Return the index of the ratio that lies furthest from 1, beyond two errors."""
    return int(np.argmax(np.abs(ratios[0] - 1) - SIGMAS * error(ratios)))


def worst(x: Floats, ratios: Replicates) -> Replicates:
    """Return the worst of some ratios that should all be 1. This is a `Statistic`."""
    return ratios[:, worst_point(ratios)] if len(x) else np.full(len(ratios), np.nan)


@dataclass
class Measurements:
    """Collects what one figure measures, under the conditions `side` and `r`."""

    side: int
    r: float
    batches: float = np.inf  # of runs in a time series; the fewer, the weaker the test of χ²
    rows: list[Measurement] = field(default_factory=list)
    slopes: list[pd.DataFrame] = field(default_factory=list)

    def at(self, side: float = 0, r: float = 0, batches: float = np.inf) -> "Measurements":
        """Return a view that adds to the same collection, under other conditions."""
        return replace(self, side=int(side or self.side), r=r or self.r, batches=batches)

    def add(
        self, id: str, replicates: Replicates, variant: Variant = MAIN_DEFINITION, **details: Any
    ) -> None:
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
        variant: Variant = MAIN_DEFINITION,
    ) -> Replicates:
        """Record and return a statistic of the points in a window.

        A definition is also repeated in each other reasonable window, and an exponent by each
        other method of fitting.
        """
        replicates = self.fit_once(id, statistic, x, y, window, variant)
        if not variant.is_definition:
            return replicates
        for other in window.others(x):
            self.fit_once(id, statistic, x, y, other, variant.changed(other.label(x), "window"))
        if isinstance(statistic, Fit) and statistic.is_exponent:
            if len(window.points(x)) > 2:  # through two points, all methods give the same line
                for name, method in statistic.other_methods().items():
                    by_method = variant.changed(f"fit of {name}", "fit")
                    self.fit_once(id, method, x, y, window, by_method)
            self._keep_slopes(id, statistic, x[x > 0], y[:, x > 0], variant)
        return replicates

    def fit_once(
        self,
        id: str,
        statistic: Statistic,
        x: Floats,
        y: Replicates,
        window: Window,
        variant: Variant,
    ) -> Replicates:
        """Record and return a statistic in one window alone, with the χ² of a fit."""
        inside, label = window.points(x), window.label(x)
        goodness = Goodness()
        if isinstance(statistic, Fit):
            goodness = statistic.goodness(x[inside], y[:, inside], self.batches)
        elif statistic is worst and label:
            label += f", worst at {short(x[inside][worst_point(y[:, inside])])}"
        replicates = window.apply(statistic, x, y)
        self.add(id, replicates, variant, window=label, **goodness._asdict())
        return replicates

    def _keep_slopes(self, id: str, fit: Fit, x: Floats, y: Replicates, variant: Variant) -> None:
        """Record the exponent between each two neighbouring points."""
        if len(x) > 1:
            local = [fit(x[n : n + 2], y[:, n : n + 2]) for n in range(len(x) - 1)]
            where = {"id": id, "variant": variant.name, "x": np.sqrt(x[1:] * x[:-1])}
            self.slopes.append(pd.DataFrame(where | columns(exponent=np.stack(local, axis=1))))

    def table(self) -> pd.DataFrame:
        """Return the table `fits`."""
        return pd.DataFrame(self.rows)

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
