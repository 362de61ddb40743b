"""Deletes the shards of other code."""

from opinion2d.pipeline import jobs, store

with jobs.running(snakemake):
    jobs.say(store.prune(snakemake.params.wanted))
