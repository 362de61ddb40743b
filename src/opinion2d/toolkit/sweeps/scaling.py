"""Finite-size scaling: where the Binder cumulants U of all sides cross, and the exponents there.

At the critical point, |m| ~ L^(-beta/nu), chi ~ L^(gamma/nu) and |dU/dx| ~ L^(1/nu), where x is the
swept number. Each bootstrap replicate is read at its own crossing, so the errors of the exponents
include that of the critical point.

`curves` holds ln |m|, ln chi and ln(2/3 - U), in the shape (3, replicates, sides, values of x).
These logarithms bend far less than the quantities, and the last cross where the U cross.
"""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.polynomial import polynomial
from numpy.typing import NDArray

from opinion2d.core.arrays import Floats
from opinion2d.stats import fits
from opinion2d.stats.crossings import first_crossing
from opinion2d.stats.resampling import Replicates, error
from opinion2d.toolkit.sweeps.stationary import Averages

# Each fit, with the column that it is made to.
QUANTITIES = {
    "critical_point": "binder",
    "beta_over_nu": "abs_magnetization",
    "gamma_over_nu": "susceptibility",
    "inverse_nu": "binder",
}
_APART = 4  # errors by which the cumulants must differ, on each side of a crossing
_DEGREE = 4  # of the polynomials in x
_SMOOTH = 2  # the χ² for each degree of freedom up to which cubics describe the curves
_SLOPE = replace(fits.slope, weighted=True)


class NoCrossingError(Exception):
    """The cumulants give no critical point. The message says why."""


def critical_fits(sides: Floats, x: Floats, grid: list[list[Averages]]) -> list[dict[str, Any]]:
    """Return a row for each of `QUANTITIES`. `grid` has a row for each side; x must rise."""
    m, chi, binder = (
        np.array([[point.replicates[name] for point in row] for row in grid]).transpose(2, 0, 1)
        for name in ("abs_magnetization", "susceptibility", "binder")
    )
    curves, log_sides = np.log([m, chi, 2 / 3 - binder]), np.log(sides)
    is_known = np.asarray(np.isfinite(curves).all(axis=(0, 1, 2)))  # for each x
    low, high = _bracket(log_sides, x[is_known], curves[2][..., is_known])
    if not is_known[(low < x) & (x < high)].all():
        raise NoCrossingError(f"the Binder curves have gaps between {low:g} and {high:g}")
    u = (x[is_known] - low) / (high - low)  # x, rescaled so that the crossing lies in 0 to 1
    nearest_first = np.argsort(abs(u - 0.5))
    u, curves = u[nearest_first], curves[..., is_known][..., nearest_first]

    def interpolated(used: list[int], degree: int) -> dict[str, tuple[Replicates, Replicates]]:
        return _at_crossing(log_sides, u[used], curves[..., used], degree)

    # The error of the interpolation is the change with a lower degree, beyond its noise.
    window = list(range(_window_size(u, curves)))
    degree = min(_DEGREE, len(window) - 1)
    if len(window) == _DEGREE + 1:  # no value is left over, so take a parabola to either side
        coarser = [interpolated([0, 1, 2], 2), interpolated([0, 1, 3], 2)]
    else:
        coarser = [interpolated(window if degree == _DEGREE else window[:-1], degree - 1)]

    rows, batches = [], min(point.batches for row in grid for point in row)
    for id, (result, logarithms) in interpolated(window, degree).items():
        changes = np.transpose([result - coarse[id][0] for coarse in coarser])  # a column each
        variance = error(result) ** 2 + np.max(changes[0] ** 2 - error(changes) ** 2, initial=0)
        if np.isnan(variance):
            raise NoCrossingError(f"too few values lie near {low:g} to {high:g} to find a crossing")
        origin, unit = (low, high - low) if id == "critical_point" else (0, 1)  # from u to x
        rows.append(
            {"id": id, "value": origin + unit * result[0], "error": unit * np.sqrt(variance)}
            | {"window": f"L = {sides[0]:g} to {sides[-1]:g}", "quantity": QUANTITIES[id]}
            | _SLOPE.goodness(log_sides, logarithms, batches)._asdict()
        )
    return rows


def _trend(log_sides: Floats, binder: Replicates) -> Replicates:
    """Return the slope against ln L, shape (replicates, values of x), of the last of `curves`."""
    return np.stack([fits.slope(log_sides, at_x) for at_x in np.moveaxis(binder, -1, 0)], axis=1)


def _bracket(log_sides: Floats, x: Floats, binder: Replicates) -> tuple[float, float]:
    """Return the nearest two values of x at which the cumulants clearly lie in opposite orders."""
    if len(x) < 3:
        raise NoCrossingError("fewer than three values have a Binder cumulant at every side")
    trend = _trend(log_sides, binder)
    is_apart = abs(trend[0]) > _APART * error(trend)
    changes = np.flatnonzero(np.diff(np.sign(trend[0, is_apart])))
    curves_here = f"between {x[0]:g} and {x[-1]:g}, the Binder curves"
    if len(changes) > 1:
        raise NoCrossingError(f"{curves_here} cross more than once; sweep a narrower range")
    if len(changes) == 0:
        raise NoCrossingError(f"{curves_here} do not cross beyond their errors")
    return x[is_apart][changes[0]], x[is_apart][changes[0] + 1]


def _window_size(u: Floats, curves: Replicates) -> int:
    """Return how many values to use: the bracket's, at least five, and all that cubics still fit.

    The values of u are in order of their distance from the bracket's middle.
    """
    cubic = replace(_SLOPE, degree=_DEGREE - 1)
    # One curve for each quantity and side, of shape (replicates, values of x).
    single_curves = np.concatenate(curves.swapaxes(1, 2))
    least = max(_DEGREE + 1, int(((u >= 0) & (u <= 1)).sum()))
    for count in range(least + 1, len(u) + 1):
        chi2 = np.mean([cubic.goodness(u[:count], y[:, :count]).chi2 for y in single_curves])
        if not chi2 < _SMOOTH * (count - _DEGREE):
            return count - 1
    return len(u)


def _at_crossing(
    log_sides: Floats, u: Floats, curves: Replicates, degree: int
) -> dict[str, tuple[Replicates, Replicates]]:
    """Return each result, with the logarithms that should lie on a line against ln L.

    A result has the shape (replicates,), and its logarithms (replicates, sides).
    """
    smooth = replace(_SLOPE, degree=degree)
    m, chi, binder = (  # coefficients of polynomials in u, shape (degree + 1, replicates, sides)
        np.stack([smooth.coefficients(u, y) for y in curve.swapaxes(0, 1)], axis=-1)
        for curve in curves
    )
    dense = np.linspace(0, 1, 41)
    trend = _trend(log_sides, np.asarray(polynomial.polyval(dense, binder), float))
    rising = trend * np.sign(trend[0, -1])
    crossing = first_crossing(1 + dense, rising, 0) - 1  # shifted, as it takes logarithms

    def there(coefficients: NDArray[Any]) -> Replicates:
        return np.asarray(polynomial.polyval(crossing[:, np.newaxis], coefficients, tensor=False))

    steepness = there(binder) + np.log(abs(there(polynomial.polyder(binder))))  # ln |dU/du|
    lines = {"beta_over_nu": -there(m), "gamma_over_nu": there(chi), "inverse_nu": steepness}
    exponents = {id: (_SLOPE(log_sides, line), line) for id, line in lines.items()}
    return {"critical_point": (crossing, there(binder)), **exponents}
