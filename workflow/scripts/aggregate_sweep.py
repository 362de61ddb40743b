"""Turns a sweep's shards into its table and its fits."""

import json
from functools import partial
from pathlib import Path

from opinion2d.pipeline import jobs
from opinion2d.pipeline.tables import read_shards, write_table
from opinion2d.shards.saving import write_text
from opinion2d.toolkit.sweeps.tables import analyse

with jobs.running(snakemake):
    config = snakemake.params.config
    read = partial(read_shards, planned=set(map(Path, snakemake.input)))
    table, fits, about = analyse(config, snakemake.wildcards.sweep, read)
    about["warning"] = config.warning()
    write_table(snakemake.output.table, table)
    write_table(snakemake.output.fits, fits)
    write_text(Path(snakemake.output.about), json.dumps(about, indent=1) + "\n")
