"""From the study's shards to its tables."""

import numpy as np

from opinion2d.stats.fits import Tables, exponent
from opinion2d.stats.measurements import Measurements
from opinion2d.stats.resampling import Data, means
from opinion2d.stats.windows import Window
from opinion2d.studies.config import Config
from opinion2d.studies.mean_field.tables import census_table
from opinion2d.studies.networks.study import Networks


def networks(
    config: Config, by_degree: list[Data], by_rewiring: list[Data], by_extreme: list[Data]
) -> Tables:
    degrees = np.array(config[Networks].degrees, float)
    found = Measurements(config[Networks].nodes, float(config.r))
    tau = means(by_degree[: len(degrees)], "consensus_time")
    found.fit("degree_trend", exponent, degrees, tau, Window("K"))
    limit = tau[:, -1] / means(by_degree[-1:], "consensus_time")[:, 0]
    found.add("dense_limit", limit, window=f"K = {degrees[-1]:g}")
    return {
        "degrees": census_table(by_degree),
        "rewiring": census_table(by_rewiring),
        "extremes": census_table(by_extreme),
        "exponents": found.local_exponents(),
        "fits": found.table(),
    }
