"""Least squares on draws, with the goodness of each fit."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

import numpy as np
import pandas as pd
from scipy.special import fdtrc

from opinion2d.core.arrays import Floats
from opinion2d.stats.resampling import Draws, error

Tables: TypeAlias = dict[str, pd.DataFrame]
Statistic: TypeAlias = Callable[[Floats, Draws], Draws]  # x (points,), y (draws, points)

_NEWTON_STEPS = 40


class Goodness(NamedTuple):
    chi2: float = np.nan
    freedom: float = np.nan
    p_value: float = np.nan


@dataclass(frozen=True)
class Fit:
    """A polynomial in `across(x)` through y or ln y. It is NaN with too few points."""

    read: Callable[[Draws], Draws]  # the result, from the coefficients by rising power
    across: Callable[[Floats], Floats] = np.asarray
    logarithmic: bool = False
    degree: int = 1
    weighted: bool = False  # each point by its inverse variance
    is_exponent: bool = False  # of a power law

    def __call__(self, x: Floats, y: Draws) -> Draws:
        return self.read(self.coefficients(x, y))

    def _linear(self, x: Floats, y: Draws) -> tuple[Floats, Draws]:
        design = np.vander(self.across(x), self.degree + 1, increasing=True)
        return design, np.log(y) if self.logarithmic else y

    def coefficients(self, x: Floats, y: Draws) -> Draws:
        """Shape (degree + 1, draws)."""
        design, values = self._linear(x, y)
        weights = 1 / error(values) if self.weighted else np.ones(len(x))
        if len(x) <= self.degree or not np.isfinite(design.sum() + weights.sum()):
            return np.full((self.degree + 1, len(y)), np.nan)
        return np.asarray(np.linalg.pinv(design * weights[:, np.newaxis]) @ (values * weights).T)

    def untransformed(self, x: Floats, y: Draws) -> Draws:
        """A power law by least squares on y itself, as plotting programs fit it."""
        u, (log_a, b) = self.across(x), self.coefficients(x, y)
        for _ in range(_NEWTON_STEPS):  # Gauss-Newton, on all draws at once
            curve = np.exp(log_a[:, np.newaxis] + np.outer(b, u))
            s0, s1, s2 = ((curve**2 * u**power).sum(axis=1) for power in range(3))
            r0, r1 = ((curve * (y - curve) * u**power).sum(axis=1) for power in range(2))
            determinant = s0 * s2 - s1**2
            log_a = log_a + (s2 * r0 - s1 * r1) / determinant
            b = b + (s0 * r1 - s1 * r0) / determinant
        return self.read(np.array([log_a, b]))

    def other_methods(self) -> dict[str, Statistic]:
        weighted = replace(self, weighted=True)
        return {"weighted logarithms": weighted, "untransformed": self.untransformed}

    def goodness(self, x: Floats, y: Draws, batches: float = np.inf) -> Goodness:
        """From the combinations of points that the polynomial cannot move, and their covariance.

        That covariance is only an estimate, from the resamples of so many `batches`, so the
        p-value is Hotelling's.
        """
        design, values = self._linear(x, y)
        freedom, samples = len(x) - self.degree - 1, 1 / (1 / (len(y) - 1) + 1 / batches)
        is_known = np.asarray(np.isfinite(values).all(axis=1))
        if not (0 < freedom < min(samples, is_known.sum() - 1) and is_known[0]):
            return Goodness()
        misfits = values[is_known] @ np.linalg.svd(design)[0][:, -freedom:]
        inverse = np.linalg.pinv(np.atleast_2d(np.cov(misfits[1:].T)))
        chi2 = float(misfits[0] @ inverse @ misfits[0])
        ratio = chi2 * (samples - freedom) / (freedom * (samples - 1))
        return Goodness(chi2, freedom, float(fdtrc(freedom, samples - freedom, ratio)))


average = Fit(lambda c: c[0], degree=0)
slope = Fit(lambda c: c[1])
exponent = Fit(lambda c: c[1], np.log, logarithmic=True, is_exponent=True)  # b of y = a x^b
decay = replace(exponent, read=lambda c: -c[1])
prefactor = replace(exponent, read=lambda c: np.exp(c[0]), is_exponent=False)
exponent_in_sites = replace(exponent, read=lambda c: c[1] / 2)  # against N, where x is L
