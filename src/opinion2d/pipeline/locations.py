"""Where the workflow's files and its outputs lie."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries a copy of the workflow; a checkout has it at the top.
ROOT = PACKAGE / "_workflow" if (PACKAGE / "_workflow").is_dir() else PACKAGE.parents[1]
SNAKEFILE = ROOT / "Snakefile"
WORKFLOW = ROOT / "workflow"
DEFAULT_CONFIG = ROOT / "config.yaml"
ARTICLE_SOURCES = ROOT / "paper" / "text"
PUBLISHED = ROOT / "paper" / "published"

# The rest are relative to the working folder. The rules spell out the same paths.
SHARD = "results/shards/{shard}.npz"
SHARD_LOG = "results/logs/shards/{shard}.log"
SHARD_TIMING = "results/timings/{shard}.tsv"
CHECKPOINT = "results/checkpoints/{shard}.npz"
DESCRIPTION = ".snakemake/opinion2d/{shard}.pickle"
RESOLVED_CONFIG = "results/config.yaml"
ABOUT = "results/tables/{figure}.json"
RECIPE = "results/recipes/{output}.json"

PARTS = ("replication", "extensions")


def claim_files(part: str) -> list[str]:
    """Return the paths of the claims as CSV and as Markdown, and of their other definitions."""
    prefix = "results/" if part == "replication" else f"results/{part}_"
    return [prefix + name for name in ("claims.csv", "claims.md", "alternatives.csv")]
