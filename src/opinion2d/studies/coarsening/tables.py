"""The tables of Fig. 3, and of the share of extremists during coarsening."""

import numpy as np
import pandas as pd

from opinion2d.stats.crossings import first_crossing
from opinion2d.stats.fits import Tables, decay
from opinion2d.stats.measurements import OURS, Measurements, Variant
from opinion2d.stats.resampling import Data, columns
from opinion2d.stats.windows import Window
from opinion2d.studies.coarsening.study import Coarsening, Polarization
from opinion2d.studies.config import Config
from opinion2d.studies.densities import run_tables


def fig3(config: Config, single_runs: list[Data], large_lattice: list[Data]) -> Tables:
    """Return rho in single runs with their snapshots, and its mean with the exponent of decay."""
    section = config[Coarsening]
    (data,) = large_lattice
    curves = {name: data.series(name) for name in ("rho", "moderates")}
    found = Measurements(data.side, data.r, data.batches)
    for id, name in (("coarsening_exponent", "rho"), ("moderates_exponent", "moderates")):
        found.fit(id, decay, data.times, curves[name], Window("t", section.fit_times))
        for power in range(1, int(np.log10(section.until))):
            decade = Window("t", (10**power, 10 ** (power + 1)))
            variant = Variant(f"the decade from {10**power}")
            found.fit(id, decay, data.times, curves[name], decade, variant)

    runs = dict(zip(("rho", "type1", "straight", "diagonal"), single_runs, strict=True))
    t0 = {name: run_tables.milestone_time(run) for name, run in runs.items()}
    moments = [  # the name of each snapshot, its run and its time
        ("moderates", "rho", t0["rho"] / 10),
        ("hardening", "rho", t0["rho"] + 0.5 / runs["rho"].r),
        ("type1", "type1", t0["type1"] / 4),
        ("straight", "straight", t0["straight"] / 2),
        ("diagonal", "diagonal", t0["diagonal"] / 2),
    ]
    return {
        "rho": pd.concat(
            pd.DataFrame({"run": name, "time": run.arrays["time"], "rho": run.arrays["rho"]})
            for name, run in runs.items()
        ),
        "runs": run_tables.summary(runs),
        "snapshots": pd.concat(
            run_tables.snapshot(name, runs[run], time) for name, run, time in moments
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
    variants[section.time] = OURS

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
