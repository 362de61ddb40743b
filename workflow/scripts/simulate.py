"""Simulates one shard."""

from opinion2d.pipeline import jobs, simulating

with jobs.running(snakemake):
    simulating.simulate(snakemake.params.description, snakemake.output.shard)
