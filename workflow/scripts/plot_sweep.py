"""Draws a sweep from its table and its fits."""

import json
from functools import partial
from pathlib import Path

import pandas as pd

from opinion2d.pipeline import jobs

with jobs.running(snakemake):
    # Only now is matplotlib's backend settled.
    from opinion2d.drawing.render import render
    from opinion2d.toolkit.sweeps.figure import draw

    read = partial(pd.read_csv, keep_default_na=False, na_values=[""])  # "NA" may name a state
    table, fits = read(snakemake.input.table), read(snakemake.input.fits)
    about = json.loads(Path(snakemake.input.about).read_text())
    render(
        lambda _: draw(table, fits, about),
        {},
        list(map(Path, snakemake.output)),
        ". ".join(filter(None, [about["warning"], about.get("notice")])),
        style=snakemake.params.style,
        title=about.get("title", ""),
    )
