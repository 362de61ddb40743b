"""The width of an interface that obeys the Edwards-Wilkinson equation.

Its position h(y, t) on a ring of length L follows dh/dt = Γ d²h/dy² + η, with white noise of
strength 2d (Edwards and Wilkinson, Proc. R. Soc. Lond. A 381, 17, 1982). We call Γ the smoothing.
"""

import numpy as np

from opinion2d.core.arrays import Floats

_MODES = np.arange(1, 401)  # whose fluctuations count; the shorter waves add only their mean
_LOG_S = np.linspace(-25, 30, 221)  # the grid of the integral in `relative_width`


def smoothing_of(shrinking: Floats) -> Floats:
    """Return Γ from the area κ that a droplet loses in a unit of time.

    An edge moves at Γ times its curvature, and that adds up to 2π round any droplet.
    """
    return shrinking / (2 * np.pi)


def plateau_width(length: Floats | float, d: Floats, smoothing: Floats) -> Floats:
    """Return w, the root mean square width in the steady state."""
    return np.sqrt(d * length / (12 * smoothing))


def smoothing_from_plateau(plateau: Floats, d: Floats) -> Floats:
    """Return Γ from the steady value of ⟨W⟩/√L, which is a little less than w/√L."""
    return np.asarray(d * STEADY_RELATIVE_WIDTH**2 / (12 * plateau**2))


def relative_width(ages: Floats) -> Floats:
    """Return ⟨W⟩/w of an interface that was flat at first, at each age Γt/L².

    W² is a sum over modes of exponential variables, so its Laplace transform is a product. The mean
    of its root follows from √x = ∫ (1 - exp(-s x)) s^(-3/2) ds / (2√π).
    """
    s = np.exp(_LOG_S)
    plateaus = 6 / (np.pi * _MODES) ** 2  # of each mode, over w²; those of all modes add up to 1
    widths = []
    for age in ages:
        grown = -np.expm1(-8 * np.pi**2 * _MODES**2 * age)
        shorter_waves = (1 - plateaus.sum()) * grown[-1]
        log_transform = -np.log1p(np.outer(s, plateaus * grown)).sum(axis=1) - s * shorter_waves
        integrand = -np.expm1(log_transform) / np.sqrt(s)
        widths.append(integrand.sum() * (_LOG_S[1] - _LOG_S[0]) / (2 * np.sqrt(np.pi)))
    return np.array(widths)


STEADY_RELATIVE_WIDTH = float(relative_width(np.array([np.inf]))[0])  # ⟨W⟩/w at the plateau
