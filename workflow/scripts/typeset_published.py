"""Typesets the article and the supplement of the published run."""

import json
from pathlib import Path

import pandas as pd

from opinion2d.pipeline import article, jobs
from opinion2d.pipeline.locations import PARTS, PUBLISHED

with jobs.running(snakemake):
    run = article.Run(
        folder=PUBLISHED,
        tables=list(map(Path, snakemake.input.tables)),
        figures=list(map(Path, snakemake.input.figures)),
        jobs=pd.read_csv(PUBLISHED / "jobs.csv"),
        provenance=json.loads((PUBLISHED / "provenance.json").read_text()),
        about=snakemake.params.about,
    )
    for document, output in snakemake.output.items():
        article.build(run, list(PARTS), Path(output), document)
