"""Least-squares fits, and the goodness of each.

A fit is made to every bootstrap replicate at once, and their scatter gives its error. Throughout,
x has the shape (points,), y (replicates, points), and a result (replicates,).
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

import numpy as np
import pandas as pd
from scipy.special import fdtrc

from opinion2d.core.arrays import Floats
from opinion2d.stats.resampling import Replicates, error

Tables: TypeAlias = dict[str, pd.DataFrame]
Statistic: TypeAlias = Callable[[Floats, Replicates], Replicates]  # of x and y

_NEWTON_STEPS = 40


class Goodness(NamedTuple):
    """The χ² of a fit, its degrees of freedom, and the chance of a larger χ²."""

    chi2: float = np.nan
    freedom: float = np.nan
    p_value: float = np.nan


@dataclass(frozen=True)
class Fit:
    """A fit of a polynomial in `across(x)` to y or to ln y.

    A call with x and y returns the one number that `read` takes from the coefficients, or NaN
    with too few points. The usual fits stand at the end of this file.
    """

    read: Callable[[Replicates], Replicates]  # the result, from the coefficients by rising power
    across: Callable[[Floats], Floats] = np.asarray
    logarithmic: bool = False
    degree: int = 1
    weighted: bool = False  # each point by its inverse variance
    is_exponent: bool = False  # of a power law

    def __call__(self, x: Floats, y: Replicates) -> Replicates:
        return self.read(self.coefficients(x, y))

    def _linear(self, x: Floats, y: Replicates) -> tuple[Floats, Replicates]:
        """Return the design matrix, shape (points, degree + 1), and the values to fit."""
        design = np.vander(self.across(x), self.degree + 1, increasing=True)
        values = np.log(y) if self.logarithmic else y
        return design, values

    def coefficients(self, x: Floats, y: Replicates) -> Replicates:
        """Return the coefficients by rising power, shape (degree + 1, replicates)."""
        design, values = self._linear(x, y)
        weights = 1 / error(values) if self.weighted else np.ones(len(x))
        if len(x) <= self.degree or not np.isfinite(design.sum() + weights.sum()):
            return np.full((self.degree + 1, len(y)), np.nan)
        return np.asarray(np.linalg.pinv(design * weights[:, np.newaxis]) @ (values * weights).T)

    def untransformed(self, x: Floats, y: Replicates) -> Replicates:
        """Fit y = a x^b by least squares on y itself, as plotting programs do."""
        u = self.across(x)
        log_a, b = self.coefficients(x, y)
        for _ in range(_NEWTON_STEPS):  # Gauss-Newton, on all replicates at once
            curve = np.exp(log_a[:, np.newaxis] + np.outer(b, u))
            # The normal equations for the step have the matrix [[s0, s1], [s1, s2]].
            s0, s1, s2 = ((curve**2 * u**power).sum(axis=1) for power in range(3))
            r0, r1 = ((curve * (y - curve) * u**power).sum(axis=1) for power in range(2))
            determinant = s0 * s2 - s1**2
            log_a = log_a + (s2 * r0 - s1 * r1) / determinant
            b = b + (s0 * r1 - s1 * r0) / determinant
        return self.read(np.array([log_a, b]))

    def other_methods(self) -> dict[str, Statistic]:
        """Return the two other usual ways to fit this power law, by name."""
        weighted = replace(self, weighted=True)
        return {"weighted logarithms": weighted, "untransformed": self.untransformed}

    def goodness(self, x: Floats, y: Replicates, batches: float = np.inf) -> Goodness:
        """Test whether the polynomial describes the points, which may be correlated.

        The χ² is that of the combinations of points which no choice of coefficients can change.
        Their covariance is only an estimate, from the resamples of so many `batches`. So the
        p-value is that of Hotelling's T² test (Ann. Math. Statist. 2, 360, 1931).
        """
        design, values = self._linear(x, y)
        freedom = len(x) - self.degree - 1
        resamples = len(y) - 1
        samples = 1 / (1 / resamples + 1 / batches)  # in effect, behind the covariance
        is_known = np.asarray(np.isfinite(values).all(axis=1))
        if not (0 < freedom < min(samples, is_known.sum() - 1) and is_known[0]):
            return Goodness()
        orthogonal_to_fit = np.linalg.svd(design)[0][:, -freedom:]
        misfits = values[is_known] @ orthogonal_to_fit
        inverse = np.linalg.pinv(np.atleast_2d(np.cov(misfits[1:].T)))
        chi2 = float(misfits[0] @ inverse @ misfits[0])
        f_statistic = chi2 * (samples - freedom) / (freedom * (samples - 1))
        p_value = float(fdtrc(freedom, samples - freedom, f_statistic))
        return Goodness(chi2, freedom, p_value)


average = Fit(lambda c: c[0], degree=0)  # c holds the coefficients
slope = Fit(lambda c: c[1])
exponent = Fit(lambda c: c[1], np.log, logarithmic=True, is_exponent=True)  # b of y = a x^b
decay = replace(exponent, read=lambda c: -c[1])  # b of y = a x^-b
prefactor = replace(exponent, read=lambda c: np.exp(c[0]), is_exponent=False)  # a of y = a x^b
exponent_in_sites = replace(exponent, read=lambda c: c[1] / 2)  # against N, where x is L
