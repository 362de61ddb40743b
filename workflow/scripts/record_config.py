"""Writes the config as it was used."""

from pathlib import Path

from opinion2d.pipeline import jobs
from opinion2d.shards.saving import write_text

with jobs.running(snakemake):
    write_text(Path(snakemake.output.config), snakemake.params.recipe.settings)
