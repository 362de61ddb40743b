"""Replaces the published run."""

from opinion2d.pipeline import jobs, publishing

with jobs.running(snakemake):
    copies = {path.removeprefix("results/"): path for path in snakemake.input.results}
    copies["large_sizes.csv"] = "results/tables/large_sizes_times.csv"
    copies["replication.pdf"] = snakemake.input.article
    copies["supplement.pdf"] = snakemake.input.supplement
    times = publishing.job_times(snakemake.params.parts)
    publishing.publish(copies, snakemake.params.config, times)
