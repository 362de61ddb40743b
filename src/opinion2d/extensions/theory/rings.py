"""The gap at which two Edwards-Wilkinson interfaces first touch. No model of opinions enters.

The equation is solved on a ring of a few sites, in units in which d = Γ = 1. The mean gap at first
contact is then C w - b, and its variance C' w² plus a constant. C and C' are pure numbers.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from opinion2d.core.arrays import Floats
from opinion2d.stats.fits import Fit
from opinion2d.stats.resampling import Replicates

_START = 8  # widths between the interfaces at first: far enough that they almost never touch
_STEP = 1  # the time between two checks for contact; it changes only b
SLOPE = Fit(lambda c: c[1], weighted=True)


def gaps_at_contact(sites: int, runs: int, rng: np.random.Generator) -> Floats:
    """Return, for each run, the mean distance between the interfaces when they first touch.

    Their distance obeys the same equation with twice the noise. Each of its Fourier modes is an
    Ornstein-Uhlenbeck process, and is advanced exactly. As on a torus, a distance that grows ends
    in a contact on the other side.
    """
    rates = 4 * np.sin(np.pi * np.arange(1, sites // 2 + 1) / sites) ** 2
    steady = np.sqrt(2 / rates)
    # Mode 0 is the mean distance, which diffuses freely.
    decay = np.append(1, np.exp(-rates * _STEP))
    kick = np.append(np.sqrt(4 * _STEP), steady * np.sqrt(1 - decay[1:] ** 2))

    def white_noise(count: int) -> np.ndarray:
        return np.fft.rfft(rng.standard_normal((count, sites)))

    half = _START * np.sqrt(sites / 12)  # of the torus
    modes = np.append(0, steady) * white_noise(runs)
    gaps, going = np.empty(runs), np.arange(runs)
    while len(going):
        modes = decay * modes + kick * white_noise(len(going))
        excess = np.fft.irfft(modes, sites)  # of the distance, over half the torus
        touches = np.abs(excess).max(axis=1) >= half
        gaps[going[touches]] = half - np.abs(excess[touches].mean(axis=1))
        going, modes = going[~touches], modes[~touches]
    return gaps


class Rings(NamedTuple):
    """The gap at first contact on rings of several sizes."""

    widths: Floats  # w of each ring
    gap: Replicates  # its mean, shape (replicates, rings)
    variance: Replicates

    @classmethod
    def simulate(cls, sizes: Sequence[int], runs: int, seed: int, resamples: int) -> "Rings":
        """Solve the equation `runs` times on a ring of each size, and bootstrap the moments."""
        moments = []
        for sites in sizes:
            rng = np.random.default_rng([seed, sites])
            gaps = gaps_at_contact(sites, runs, rng)
            samples = [gaps, *(rng.choice(gaps, runs) for _ in range(resamples))]
            moments.append([[sample.mean(), sample.var(ddof=1)] for sample in samples])
        gap, variance = np.transpose(moments)
        return cls(np.sqrt(np.array(sizes) / 12), gap, variance)

    @property
    def gap_factor(self) -> Replicates:
        """C, shape (replicates, 1)."""
        return SLOPE(self.widths, self.gap)[:, np.newaxis]

    @property
    def variance_factor(self) -> Replicates:
        """C', shape (replicates, 1)."""
        return SLOPE(self.widths**2, self.variance)[:, np.newaxis]
