"""Turns a figure's shards into its tables."""

from opinion2d.pipeline import jobs, tables

with jobs.running(snakemake):
    params, outputs = snakemake.params, dict(snakemake.output.items())
    tables.make_tables(params.study, params.figure, params.config, snakemake.input.shards, outputs)
