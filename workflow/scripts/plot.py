"""Draws a figure from its tables."""

from opinion2d.pipeline import figures, jobs

with jobs.running(snakemake):
    params, name = snakemake.params, snakemake.wildcards.figure
    figures.make_figure(params.study, name, params.style, snakemake.input, snakemake.output)
