"""Running a sweep from Python, without the workflow."""

import io
import json

import numpy as np
import pandas as pd
import yaml
from bounds import assert_near

from opinion2d.settings.config import Config
from opinion2d.shards.parallel import run_all
from opinion2d.toolkit.sweeps import figure, points, section, tables


def config_of(sweep, **general):
    sweeps = section.checked({"a": yaml.load(sweep, yaml.BaseLoader)})
    usual = {"preset": "paper", "r": "1/3", "runs": 20, "seed": 1, "engine": "reference"}
    return Config(sweeps=sweeps, bootstrap=200, **(usual | general))


def points_of(sweep, **general):
    return points.points(config_of(sweep, **general), "a")


def analysed(sweep, **general):
    return tables.analyse(config_of(sweep, **general), "a", lambda one: run_all(one, 1, False))


def table_of(sweep, **general):
    return analysed(sweep, **general)[0]


def drawn(table, fits, about):
    """The figure, from what the workflow would save and read back."""
    saved = (one.to_csv(index=False, float_format="%.10g") for one in (table, fits))
    table, fits = (pd.read_csv(io.StringIO(text)) for text in saved)
    picture = figure.draw(table, fits, json.loads(json.dumps(about)))
    picture.draw_without_rendering()
    return picture


def legend_of(picture):
    return [text.get_text().strip() for text in picture.legends[0].get_texts()]


def assert_column(table, name, truth):
    assert_near(table[name].to_numpy(), table[f"{name}_error"].to_numpy(), np.array(truth))
