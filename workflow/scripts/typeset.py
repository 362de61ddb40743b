"""Typesets the article of this run, and its supplement if the rule has one."""

from pathlib import Path

from opinion2d.pipeline import article, jobs, provenance, publishing

with jobs.running(snakemake):
    run = article.Run(
        folder=Path("results"),
        tables=list(map(Path, snakemake.input.tables)),
        figures=list(map(Path, snakemake.input.figures)),
        jobs=publishing.job_times(snakemake.params.parts),
        provenance=provenance.describe(),
        about=snakemake.params.about,
    )
    for document, output in snakemake.output.items():
        article.build(run, list(snakemake.params.parts), Path(output), document)
