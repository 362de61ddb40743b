"""From the study's shards to its tables."""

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
    data = large_lattice[0]
    paths = {name: data.series(name) for name in ("rho", "moderates")}
    found = Measurements(data.side, data.r, data.batches)
    for id, name in (("coarsening_exponent", "rho"), ("moderates_exponent", "moderates")):
        found.fit(id, decay, data.times, paths[name], Window("t", config[Coarsening].fit_times))
        for start in (10**power for power in range(1, int(np.log10(config[Coarsening].until)))):
            decade = Window("t", (start, 10 * start))
            found.fit(
                id, decay, data.times, paths[name], decade, Variant(f"the decade from {start}")
            )

    runs = dict(zip(("rho", "type1", "straight", "diagonal"), single_runs, strict=True))
    t0 = {name: run_tables.milestone_time(run) for name, run in runs.items()}
    moments = [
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
        "means": pd.DataFrame({"side": data.side, "time": data.times} | columns(**paths)),
        "exponents": found.local_exponents(),
        "fits": found.table(),
    }


def polarization(config: Config, by_ratio: list[Data]) -> Tables:
    """Domains grow and moderates retreat to their edges, so the threshold falls with time."""
    ensembles = by_ratio
    ratios, times = np.array([data.r for data in ensembles]), ensembles[0].times[1:]
    shares = np.stack([1 - data.series("moderates")[:, 1:] for data in ensembles], axis=1)
    thresholds = np.stack([first_crossing(ratios, at, 0.5) for at in np.moveaxis(shares, 2, 0)], 1)

    found = Measurements(ensembles[0].side, float(config.r))
    decades = [10**power for power in range(int(np.log10(config[Polarization].until)) + 1)]
    # By t = 1 each site has met two neighbours, and there are no domains yet.
    when = {t: Variant(f"t = {t}", "time" if t > 1 else "") for t in decades}
    for time, variant in (when | {config[Polarization].time: OURS}).items():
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
