"""Finite-size scaling: where the Binder cumulants U of all sides cross, and the exponents there.

At the critical point, |m| ~ L^(-beta/nu), chi ~ L^(gamma/nu) and |dU/dx| ~ L^(1/nu), where x is the
swept number. Each bootstrap replicate is read at its own crossing, so the errors of the exponents
include that of the critical point. A curve has the shape (replicates, sides, values of x).
"""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.polynomial import polynomial
from numpy.typing import NDArray

from opinion2d.core.arrays import Floats, Ints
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
    # These logarithms bend far less than the quantities, and the last cross where the U cross.
    curves = np.log([m, chi, 2 / 3 - binder])
    is_known = np.asarray(np.isfinite(curves).all(axis=(0, 1, 2)))
    low, high = _bracket(np.log(sides), x[is_known], curves[2][..., is_known])
    if not is_known[(low < x) & (x < high)].all():
        raise NoCrossingError(f"the Binder curves have gaps between {low:g} and {high:g}")

    place = (x - low) / (high - low)  # the crossing lies between 0 and 1
    batches = min(point.batches for row in grid for point in row)
    nearest_first = np.flatnonzero(is_known)[np.argsort(abs(place[is_known] - 0.5))]
    window = _window(place, curves, nearest_first)
    degree = min(_DEGREE, len(window) - 1)
    fine = _at_crossing(sides, place[window], curves[..., window], degree)
    checks = [(window if degree == _DEGREE else window[:-1], degree - 1)]
    if len(window) == _DEGREE + 1:  # no value is left over, so take a parabola to either side
        checks = [(window[[0, 1, 2]], 2), (window[[0, 1, 3]], 2)]
    coarse = [_at_crossing(sides, place[some], curves[..., some], lower) for some, lower in checks]

    rows = []
    for id, (replicates, logarithms) in fine.items():
        # The error of the interpolation is the change with a lower degree, beyond its noise.
        changes = np.transpose([replicates - check[id][0] for check in coarse])
        variance = error(replicates) ** 2 + np.max(changes[0] ** 2 - error(changes) ** 2, initial=0)
        if np.isnan(variance):
            raise NoCrossingError(f"too few values lie near {low:g} to {high:g} to find a crossing")
        origin, unit = (low, high - low) if id == "critical_point" else (0, 1)
        rows.append(
            {"id": id, "value": origin + unit * replicates[0], "error": unit * np.sqrt(variance)}
            | {"window": f"L = {sides[0]:g} to {sides[-1]:g}", "quantity": QUANTITIES[id]}
            | _SLOPE.goodness(np.log(sides), logarithms, batches)._asdict()
        )
    return rows


def _trend(log_sides: Floats, curves: Replicates) -> Replicates:
    """Return the slope against ln L at each x, shape (replicates, values of x)."""
    return np.stack([fits.slope(log_sides, at_x) for at_x in np.moveaxis(curves, -1, 0)], axis=1)


def _bracket(log_sides: Floats, x: Floats, curves: Replicates) -> tuple[float, float]:
    """Return the nearest two values of x at which the curves clearly lie in opposite orders."""
    if len(x) < 3:
        raise NoCrossingError("fewer than three values have a Binder cumulant at every side")
    trend = _trend(log_sides, curves)
    is_apart = abs(trend[0]) > _APART * error(trend)
    changes = np.flatnonzero(np.diff(np.sign(trend[0, is_apart])))
    curves_here = f"between {x[0]:g} and {x[-1]:g}, the Binder curves"
    if len(changes) > 1:
        raise NoCrossingError(f"{curves_here} cross more than once; sweep a narrower range")
    if len(changes) == 0:
        raise NoCrossingError(f"{curves_here} do not cross beyond their errors")
    return x[is_apart][changes[0]], x[is_apart][changes[0] + 1]


def _window(place: Floats, curves: Replicates, nearest_first: Ints) -> Ints:
    """Return the five or more values around the bracket, and all further ones that cubics fit."""
    cubic = replace(_SLOPE, degree=_DEGREE - 1)
    count = max(_DEGREE + 1, int(((place >= 0) & (place <= 1)).sum()))
    while count < len(nearest_first):
        wider = nearest_first[: count + 1]
        tests = [
            cubic.goodness(place[wider], y[:, wider]).chi2
            for curve in curves
            for y in curve.swapaxes(0, 1)
        ]
        if not np.mean(tests) < _SMOOTH * (len(wider) - _DEGREE):
            break
        count += 1
    return nearest_first[:count]


def _at_crossing(
    sides: Floats, place: Floats, curves: Replicates, degree: int
) -> dict[str, tuple[Replicates, Replicates]]:
    """Return each result, and the logarithms that should lie on a line against ln L."""
    smooth, log_sides = replace(_SLOPE, degree=degree), np.log(sides)
    m, chi, binder = (  # coefficients, shape (degree + 1, replicates, sides)
        np.stack([smooth.coefficients(place, y) for y in curve.swapaxes(0, 1)], axis=-1)
        for curve in curves
    )
    dense = np.linspace(0, 1, 41)
    trend = _trend(log_sides, np.asarray(polynomial.polyval(dense, binder), float))
    root = first_crossing(1 + dense, trend * np.sign(trend[0, -1]), 0) - 1  # it needs x > 0

    def there(coefficients: NDArray[Any]) -> Replicates:
        return np.asarray(polynomial.polyval(root[:, np.newaxis], coefficients, tensor=False))

    steepness = there(binder) + np.log(abs(there(polynomial.polyder(binder))))  # ln |dU/dx|
    lines = {"beta_over_nu": -there(m), "gamma_over_nu": there(chi), "inverse_nu": steepness}
    exponents = {id: (_SLOPE(log_sides, line), line) for id, line in lines.items()}
    return {"critical_point": (root, there(binder)), **exponents}
