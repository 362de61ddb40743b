"""The paper's own sampling errors, where it states its number of runs.

It gives no error bars. But its runs scatter as ours do, so its error is ours times the square
root of our number of runs over its own.
"""

import math

import numpy as np
import pandas as pd

from opinion2d.core.arrays import Floats
from opinion2d.paper.coarsening.study import Coarsening
from opinion2d.paper.consensus_time.study import Ratios
from opinion2d.paper.diffusion.study import Interfaces
from opinion2d.paper.survival.study import RATIO_SITES, Scaling
from opinion2d.settings.config import Config
from opinion2d.stats.windows import Window

_PAPERS_RUNS = 10_000  # at each point of its Figs. 3c, 4 and 6, and for the diffusion
_PAPERS_SHARE_RUNS = 1000  # at each size, for the share of slow runs


def _ratio_over_sizes(times: pd.DataFrame, errors: "pd.Series[float]", papers_runs: int) -> float:
    """Return the ratio for a sum over sizes whose terms have these errors. Our runs vary."""
    ours = (errors**2).sum()
    papers = (errors**2 * times["runs"] / papers_runs).sum()
    return math.sqrt(papers / ours) if ours > 0 else 0


def _of_fig6(times: pd.DataFrame) -> dict[str, float]:
    """Return the ratios of the claims of Fig. 6, from its table of times at the fitted sizes."""
    log_sites: Floats = np.log(times["side"].to_numpy() ** 2)
    lever = log_sites - log_sites.mean()  # the weight of each size in a fitted slope
    share_errors = times["type2_fraction_error"]
    ratios = {
        "type2_fraction": _ratio_over_sizes(times, share_errors, _PAPERS_SHARE_RUNS),
        "type2_trend": _ratio_over_sizes(times, lever * share_errors, _PAPERS_SHARE_RUNS),
        "mixture": _ratio_over_sizes(times, times["tau_error"] / times["tau"], _PAPERS_RUNS),
    }
    for id, time in (("nu", "tau"), ("nu_1", "tau_1"), ("nu_2", "tau_2")):
        errors = lever * times[f"{time}_error"] / times[time]
        ratios[id] = _ratio_over_sizes(times, errors, _PAPERS_RUNS)
    for side, runs in zip(times["side"], times["runs"], strict=True):
        if side**2 in RATIO_SITES:
            ratios[f"tau2_over_tau1_{side**2:.0f}"] = math.sqrt(runs / _PAPERS_RUNS)
    return ratios


def noise_ratios(config: Config, fig6_times: pd.DataFrame) -> dict[str, float]:
    """Return the paper's sampling error over ours, by the id of the claim."""
    fitted = Window("L", config[Scaling].fit_sides).points(fig6_times["side"].to_numpy())
    ratios = _of_fig6(fig6_times.iloc[fitted])
    for runs, ids in (
        (config[Coarsening].runs, ("coarsening_exponent", "moderates_exponent")),
        (config[Ratios].runs, ("small_r_law", "large_r_exponent", "nu_large_r")),
        (config[Interfaces].runs, ("diffusion_d", "diffusion_exponent")),
    ):
        ratios |= dict.fromkeys(ids, math.sqrt((runs or config.runs) / _PAPERS_RUNS))
    return ratios
