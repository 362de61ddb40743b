"""From the study's shards to its tables."""

import numpy as np
import pandas as pd

from opinion2d.stats.fits import Tables, decay, exponent_in_sites
from opinion2d.stats.measurements import OURS, Measurements, Variant, worst
from opinion2d.stats.resampling import Data, Draws, columns, mean_of, means, sides_of, stacked
from opinion2d.stats.windows import Window
from opinion2d.studies.breaking import theory
from opinion2d.studies.config import Config
from opinion2d.studies.large_sizes.estimator import gap_diffusion
from opinion2d.studies.related.study import Related
from opinion2d.studies.stripe_fraction.tables import shares
from opinion2d.studies.survival.study import Scaling

_ALL_RUNS = Variant("against τ of all runs")


def _mean_where_defined(ensembles: list[Data], name: str) -> Draws:
    """A stripe of confident voters can lose its last confident one, and then never break."""

    def of(data: Data) -> Draws:
        values = data.arrays[name]
        return data.over_runs(lambda runs: mean_of(values[runs][np.isfinite(values[runs])]))

    return stacked(ensembles, of)


def related(
    config: Config,
    from_random_starts: list[Data],
    from_stripes: list[Data],
    wandering: list[Data],
    coarsening: list[Data],
) -> Tables:
    found = Measurements(config[Related].sides[-1], float(config.r))
    decays, times, summary = [], [], []
    sizes = Window("L", config[Scaling].fit_sides)  # as for the paper's own model
    sources = {
        "random": from_random_starts,
        "stripes": from_stripes,
        "wandering": wandering,
        "coarsening": coarsening,
    }
    for model in config[Related].models:
        own = {
            name: [one for one in data if one.ensemble.model.name == model]
            for name, data in sources.items()
        }
        growth, sides = own["coarsening"][0], sides_of(own["random"])
        found = found.at(sides[-1])
        rho, share = growth.series("rho"), shares(own["random"][-1:])
        decays.append(pd.DataFrame({"model": model, "time": growth.times} | columns(rho=rho)))
        window = Window("t", config[Related].fit_times)
        row = {kind: share[kind][:, 0] for kind in ("straight", "diagonal")}
        row["coarsening"] = found.at(growth.side, batches=growth.batches).fit(
            f"coarsening_{model}", decay, growth.times, rho, window
        )
        found.add(f"diagonal_{model}", row["diagonal"], window=f"L = {found.side}")

        by_side = {"tau": means(own["random"], "consensus_time")}
        row["nu"] = found.fit(f"nu_{model}", exponent_in_sites, sides, by_side["tau"], sizes)
        if own["stripes"]:
            row["d"] = gap_diffusion(own["wandering"][0])
            gap = by_side["gap"] = _mean_where_defined(own["stripes"], "breaking_gap")
            tau_b = by_side["tau_b"] = _mean_where_defined(own["stripes"], "breaking_time")
            rods = by_side["rods"] = theory.rod_time(sides, gap, row["d"][:, np.newaxis])
            ratio = by_side["rods_over_tau_b"] = rods / tau_b
            row |= {"gap": gap[:, -1], "rods_over_tau_b": ratio[:, -1]}
            for name, draws in {"nu_b": tau_b, "nu_rods": rods}.items():
                row[name] = found.fit(f"{name}_{model}", exponent_in_sites, sides, draws, sizes)
            for variant, draws in {OURS: ratio, _ALL_RUNS: rods / by_side["tau"]}.items():
                found.fit(f"rods_{model}", exponent_in_sites, sides, draws, sizes, variant)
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
