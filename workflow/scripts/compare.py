"""Sets the claims of one figure, or of all, beside the published ones."""

from pathlib import Path

from opinion2d.pipeline import comparing, jobs, tables
from opinion2d.shards.saving import write_text

with jobs.running(snakemake):
    fits, abouts = snakemake.input.fits, snakemake.input.abouts
    compared, summary = comparing.compare(fits, abouts, snakemake.params.same_seed)
    if snakemake.output:  # one figure has few claims, so all are shown
        page = comparing.as_markdown(compared, summary, "compare")
        write_text(Path(snakemake.output.text), page)
        jobs.say(page)
    else:
        tables.write_table("results/comparison.csv", compared)
        write_text(
            Path("results/comparison.md"), comparing.as_markdown(compared, summary, "results")
        )
        jobs.say(f"{summary}\nSee results/comparison.md.")
