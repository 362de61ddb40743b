# Opinion dynamics in two dimensions: config -> shards -> tables -> figures, claims and the article.

from snakemake.utils import min_version

min_version("9.27")


include: "workflow/rules/setup.smk"
include: "workflow/rules/common.smk"
# The three steps of every figure.
include: "workflow/rules/simulate.smk"
include: "workflow/rules/figures.smk"
# The subjects of the paper.
include: "workflow/rules/densities.smk"
include: "workflow/rules/coarsening.smk"
include: "workflow/rules/consensus_time.smk"
include: "workflow/rules/survival.smk"
include: "workflow/rules/breaking.smk"
include: "workflow/rules/interface_width.smk"
include: "workflow/rules/diffusion.smk"
# Beyond the paper.
include: "workflow/rules/extensions.smk"
include: "workflow/rules/sweeps.smk"
# Verdicts, the article, and the published run.
include: "workflow/rules/article.smk"
include: "workflow/rules/published.smk"


# The first rule of this file is the default target.
rule all:
    """The paper's figures and claims"""
    input:
        figures=lambda wildcards: expand("figures/{name}.pdf", name=plan.suitable_figures),
        claims=lambda wildcards: [] if plan.other_model else "results/claims.csv",


rule extensions:
    """What the paper left open, the article with the theory of stripes, and its supplement"""
    input:
        claims="results/extensions_claims.csv",
        article="paper/replication-extended.pdf",
        supplement="paper/supplement.pdf",


internals.keep_light_rules_local()

if not internals.is_module:

    report: "workflow/report/workflow.rst"

    onstart:
        monitor.watch(plan.shards.to_make())
