"""What runs are expected to cost, from their parameters alone.

These rough fits, good to a factor of two or so, choose engines and size shards and jobs. They never
enter a result. Seconds are those of the machine in docs/performance.md.
"""

import math

REFERENCE_STEP = 15e-9
EVENT = 135e-9
EVENTS_SETUP = 12e-9  # for each site, whenever the rejection-free engine takes up a run
RUN_OVERHEAD = 40e-6  # of a one-run engine, in Python
SLICED_SETUP = 250e-6  # whenever the sliced engine takes up some runs
BLOCK_OVERHEAD = 40e-6  # of the sliced engine, each time it looks for finished lanes

WIDTHS = (128, 256, 512)  # lanes in a word
_WORD_STEP = {128: 4.5e-9, 256: 4.8e-9, 512: 7.8e-9}
_CACHE_BYTES = 1.5e6


def word_width(runs: int) -> int:
    """The narrowest word that holds these runs, or else the widest."""
    return next((width for width in WIDTHS if runs <= width), WIDTHS[-1])


def word_step(sites: int, width: int, watch_rows: bool = False) -> float:
    """Seconds for one step of all lanes."""
    overflow = max(1.0, sites * width / 4 / _CACHE_BYTES)
    return float(_WORD_STEP[width] * overflow**0.4 * (1.6 if watch_rows else 1))


def _slowness(r: float) -> float:
    """How much slower interfaces move than at r = 1/3."""
    return 1.5 * math.sqrt(r) + 0.4 * r + 0.3 * r**2


def coarsening_steps(sites: int, r: float) -> float:
    """Until one sign is gone, in a run without stripes."""
    return sites * (0.5 + 0.3 * _slowness(r)) * sites / 2


def hardening_steps(sites: int, r: float) -> float:
    """From there until the last moderate has hardened."""
    return math.log(sites) * (1 + r) / r * sites / 2


def stripe_steps(sites: int, r: float) -> float:
    """The lifetime of stripes. They are weak where interfaces are as wide as the lattice."""
    side, strength = math.sqrt(sites), r * sites / 15
    return side**4 / (0.64 * (side + 55)) * _slowness(r) * strength / (1 + strength) * sites / 2


def run_steps(sites: int, r: float, stripe_share: float = 1 / 3) -> float:
    """The mean length of a run."""
    quick = coarsening_steps(sites, r) + hardening_steps(sites, r)
    return quick + stripe_share * stripe_steps(sites, r)


def events_step(sites: int, r: float) -> float:
    """Seconds that the rejection-free engine takes per step, over a whole run."""
    along_interfaces = 3.4 / (math.sqrt(sites) * (1.3 + r))
    steps = run_steps(sites, r)
    return EVENT * (along_interfaces * (steps - hardening_steps(sites, r)) + sites) / steps
