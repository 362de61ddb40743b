"""The tables of the model on random graphs."""

import numpy as np

from opinion2d.extensions.mean_field.tables import summary_table
from opinion2d.extensions.networks.study import Networks
from opinion2d.settings.config import Config
from opinion2d.stats.fits import Tables, exponent
from opinion2d.stats.measurements import Measurements
from opinion2d.stats.resampling import Data, means
from opinion2d.stats.windows import Window


def networks(
    config: Config, by_degree: list[Data], by_rewiring: list[Data], by_extreme: list[Data]
) -> Tables:
    """Return tau and the share of extremists against the degree, the rewiring and M."""
    degrees = np.array(config[Networks].degrees, float)
    found = Measurements(config[Networks].nodes, float(config.r))
    regular, complete = by_degree[: len(degrees)], by_degree[-1]
    tau = means(regular, "consensus_time")
    found.fit("degree_trend", exponent, degrees, tau, Window("K"))
    limit = tau[:, -1] / complete.mean(complete.arrays["consensus_time"])
    found.add("dense_limit", limit, window=f"K = {degrees[-1]:g}")
    return {
        "degrees": summary_table(by_degree),
        "rewiring": summary_table(by_rewiring),
        "extremes": summary_table(by_extreme),
        "exponents": found.local_exponents(),
        "fits": found.table(),
    }
