"""The tables of the related models."""

import numpy as np
import pandas as pd

from opinion2d.extensions.related.study import Related
from opinion2d.extensions.stripe_fraction.tables import shares
from opinion2d.extensions.theory.stopping import AtBreaking, gap_diffusion
from opinion2d.paper.breaking import theory
from opinion2d.paper.survival.study import Scaling
from opinion2d.settings.config import Config
from opinion2d.stats.fits import Tables, decay, exponent_in_sites
from opinion2d.stats.measurements import Measurements, worst
from opinion2d.stats.resampling import Data, columns, means, sides_of
from opinion2d.stats.windows import Window


def _of_model(model: str, ensembles: list[Data]) -> list[Data]:
    return [data for data in ensembles if data.ensemble.model.name == model]


def related(
    config: Config,
    from_random_starts: list[Data],
    from_stripes: list[Data],
    wandering: list[Data],
    coarsening: list[Data],
) -> Tables:
    """Return each model's coarsening, stripes and times, beside the paper's rod formula."""
    section = config[Related]
    found = Measurements(section.sides[-1], float(config.r))
    sizes = Window("L", config[Scaling].fit_sides)  # as for the paper's own model
    decays, times, summary = [], [], []
    for model in section.models:
        whole_runs = _of_model(model, from_random_starts)
        sides = sides_of(whole_runs)
        found = found.at(sides[-1])
        share = shares(whole_runs[-1:])
        row = {kind: share[kind][:, 0] for kind in ("straight", "diagonal")}

        (growth,) = _of_model(model, coarsening)
        rho = growth.series("rho")
        decays.append(pd.DataFrame({"model": model, "time": growth.times} | columns(rho=rho)))
        row["coarsening"] = found.at(growth.side, batches=growth.batches).fit(
            f"coarsening_{model}", decay, growth.times, rho, Window("t", section.fit_times)
        )
        found.add(f"diagonal_{model}", row["diagonal"], window=f"L = {found.side}")

        tau = means(whole_runs, "consensus_time")
        by_side = {"tau": tau}
        row["nu"] = found.fit(f"nu_{model}", exponent_in_sites, sides, tau, sizes)

        stripes = _of_model(model, from_stripes)
        if stripes:
            d = gap_diffusion(_of_model(model, wandering)[0])
            broken = AtBreaking.measure(stripes, d[:, np.newaxis])
            gap, tau_b = broken.gap, broken.time
            rods = theory.rod_time(sides, gap, d[:, np.newaxis])
            ratio = rods / tau_b
            by_side |= {"gap": gap, "tau_b": tau_b, "rods": rods, "rods_over_tau_b": ratio}
            row |= {"d": d, "gap": gap[:, -1], "rods_over_tau_b": ratio[:, -1]}
            row["nu_b"] = found.fit(f"nu_b_{model}", exponent_in_sites, sides, tau_b, sizes)
            row["nu_rods"] = found.fit(f"nu_rods_{model}", exponent_in_sites, sides, rods, sizes)
            found.fit(f"rods_{model}", exponent_in_sites, sides, ratio, sizes)
            found.fit(f"rod_time_{model}", worst, sides, ratio, sizes)
        times.append(pd.DataFrame({"model": model, "side": sides} | columns(**by_side)))
        summary.append({"model": model, "side": found.side} | columns(**row))
    return {
        "rho": pd.concat(decays),
        "times": pd.concat(times),
        "summary": pd.DataFrame(summary),
        "exponents": found.local_exponents(),
        "fits": found.table(),
    }
