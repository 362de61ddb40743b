"""The tables of Fig. 3, and of the share of extremists during coarsening."""

import numpy as np
import pandas as pd

from opinion2d.core.arrays import Floats
from opinion2d.paper.coarsening.study import Coarsening, Polarization, runs_of_fig3
from opinion2d.paper.densities import run_tables
from opinion2d.settings import traits
from opinion2d.settings.config import Config
from opinion2d.stats.crossings import first_crossing
from opinion2d.stats.fits import Tables, decay
from opinion2d.stats.measurements import MAIN_DEFINITION, Measurements, Variant
from opinion2d.stats.resampling import Data, Replicates, columns
from opinion2d.stats.windows import Window

_EXPONENTS = {"rho": "coarsening_exponent", "moderates": "moderates_exponent"}


def _moments(name: str, run: Data) -> dict[str, float]:
    """Return the times of a run's snapshots, by their names."""
    t0, end = run_tables.milestone_time(run), run.arrays["time"][-1]
    match name:
        case "rho" if end == t0:
            return {"moderates": t0 / 10}
        case "rho":
            return {"moderates": t0 / 10, "hardening": t0 + (end - t0) / 20}
        case "first":
            return {"early": t0 / 100, "midway": t0 / 10, "late": t0 / 2}
        case "type1":
            return {name: t0 / 4}
    return {name: t0 / 2}


def _measure_moderates(found: Measurements, times: Floats, moderates: Replicates) -> None:
    """Record the largest mean share of moderates, and the time at which they lose the majority."""
    peak = int(np.argmax(moderates[0]))
    found.add("most_moderates", moderates[:, peak], window=f"t = {times[peak]:.3g}")
    found.add("moderates_lead_until", first_crossing(times[peak:], 1 - moderates[:, peak:], 0.5))


def fig3(config: Config, single_runs: list[Data], large_lattice: list[Data]) -> Tables:
    """Return rho in single runs with their snapshots, and its mean with the exponent of decay."""
    section = config[Coarsening]
    (data,) = large_lattice
    curves = {name: data.series(name) for name in _EXPONENTS}
    if not traits.has_moderates(data.ensemble.model):
        del curves["moderates"]
    found = Measurements(data.side, data.r, data.batches)
    for name in curves:
        id = _EXPONENTS[name]
        found.fit(id, decay, data.times, curves[name], Window("t", section.fit_times))
        for power in range(1, int(np.log10(section.until))):
            decade = Window("t", (10**power, 10 ** (power + 1)))
            variant = Variant(f"the decade from {10**power}")
            found.fit(id, decay, data.times, curves[name], decade, variant)
    if traits.is_papers(data.ensemble.model):
        later = data.times > 0  # at the start, half of all sites are moderate
        _measure_moderates(found, data.times[later], curves["moderates"][:, later])

    runs = run_tables.found_runs(runs_of_fig3(config), single_runs)
    return {
        "rho": pd.concat(
            pd.DataFrame({"run": name, "time": run.arrays["time"], "rho": run.arrays["rho"]})
            for name, run in runs.items()
        ),
        "runs": run_tables.summary(runs),
        "snapshots": pd.concat(
            run_tables.snapshot(name, run, time)
            for run_name, run in runs.items()
            for name, time in _moments(run_name, run).items()
        ),
        "means": pd.DataFrame({"side": data.side, "time": data.times} | columns(**curves)),
        "exponents": found.local_exponents(),
        "fits": found.table(),
    }


def polarization(config: Config, by_ratio: list[Data]) -> Tables:
    """Return the share of extremists against time, and the r at which it is one half.

    Domains grow and moderates retreat to their edges, so this threshold falls with time.
    """
    section = config[Polarization]
    ratios = np.array([data.r for data in by_ratio])
    times = by_ratio[0].times[1:]
    extremists = [1 - data.series("moderates")[:, 1:] for data in by_ratio]
    shares = np.stack(extremists, axis=1)  # (replicates, ratios, times)
    crossings = [first_crossing(ratios, shares[:, :, n], 0.5) for n in range(len(times))]
    thresholds = np.stack(crossings, axis=1)

    # By t = 1 each site has met two neighbours. There are no domains yet, so it does not count.
    variants = {1: Variant("t = 1")}
    for power in range(1, int(np.log10(section.until)) + 1):
        variants[10**power] = Variant(f"t = {10**power}", "time")
    variants[section.time] = MAIN_DEFINITION

    found = Measurements(by_ratio[0].side, float(config.r))
    for time, variant in variants.items():
        n = np.abs(np.log(times / time)).argmin()
        for id in ("polarization_threshold", "polarized_sooner"):
            found.add(id, thresholds[:, n], variant, window=f"t = {times[n]:.4g}")
    return {
        "shares": pd.concat(
            pd.DataFrame({"r": r, "time": times} | columns(extremists=shares[:, n]))
            for n, r in enumerate(ratios)
        ),
        "thresholds": pd.DataFrame({"time": times} | columns(threshold=thresholds)),
        "fits": found.table(),
    }
