"""Where the workflow's files and its outputs lie."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries a copy of the workflow; a checkout has it at the top.
ROOT = PACKAGE / "_workflow" if (PACKAGE / "_workflow").is_dir() else PACKAGE.parents[1]
SNAKEFILE = ROOT / "Snakefile"
WORKFLOW = ROOT / "workflow"
DEFAULT_CONFIG = ROOT / "config.yaml"
ARTICLE_SOURCES = ROOT / "paper" / "text"

# Relative to the working folder, with Snakemake's wildcards.
SHARD = "results/shards/{shard}.npz"
SHARD_LOG = "results/logs/shards/{shard}.log"
SHARD_TIMING = "results/timings/{shard}.json"
CHECKPOINT = "results/checkpoints/{shard}.npz"
STAGE_DONE = "results/checkpoints/{shard}.until{until}"
STAGE_LOG = "results/logs/shards/{shard}.until{until}.log"
RESOLVED_CONFIG = "results/config.yaml"
TABLE = "results/tables/{figure}_{table}.csv"
SWEEP_TABLE = "results/sweeps/{sweep}.csv"
SWEEP_FIGURES = "figures/sweeps"
RECIPE = "results/recipes/{step}/{name}.json"
COMPARISON = "results/comparison.csv"
COMPARISON_TEXT = "results/comparison.md"
ARTICLES = {"replication": "paper/replication.pdf", "extensions": "paper/replication-extended.pdf"}
PUBLISHED = "paper/published"
REDRAWN = "redrawn"


def parts_up_to(part: str) -> list[str]:
    """An article holds its own part and those before it."""
    return [*ARTICLES][: [*ARTICLES].index(part) + 1]


def figure_files(name: str, folder: str = "figures") -> list[str]:
    return [f"{folder}/{name}.{kind}" for kind in ("pdf", "png")]


def claim_files(part: str) -> list[str]:
    """The claims as CSV and as Markdown, and their values under other definitions."""
    prefix = "results/" if part == "replication" else f"results/{part}_"
    return [prefix + name for name in ("claims.csv", "claims.md", "alternatives.csv")]
