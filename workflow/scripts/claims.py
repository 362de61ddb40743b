"""Judges claims by the fits."""

from opinion2d.pipeline import jobs, verdicts

with jobs.running(snakemake):
    params, fits = snakemake.params, snakemake.input.fits
    times = snakemake.input.get("fig6_times")
    verdicts.make_claims(params.title, params.claims, params.config, fits, times, snakemake.output)
