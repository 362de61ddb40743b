# From the studies' fits and figures to the verdicts and the article.


# From the tables of all the paper's figures to the verdicts.
rule claims:
    input:
        lambda wildcards: plan.inputs("claims", "replication"),
    output:
        report("results/claims.csv", "../report/claims.rst", "Claims", labels={"part": "paper"}),
        "results/claims.md",
        "results/alternatives.csv",
    log:
        "results/logs/replication_claims.log",
    resources:
        mem_mb=300,
        runtime=5,
        local_cores=1,
    params:
        part="replication",
        config=plan.config_file,
    message:
        "Judging the claims of the {params.part}"
    shell:
        job("make claims {params.part} {params.config} {output:q} > {log:q} 2>&1")


use rule claims as claims_of_extensions with:
    input:
        lambda wildcards: plan.inputs("claims", "extensions"),
    output:
        report(
            "results/extensions_claims.csv",
            "../report/claims.rst",
            "Claims",
            labels={"part": "extensions"},
        ),
        "results/extensions_claims.md",
        "results/extensions_alternatives.csv",
    log:
        "results/logs/extensions_claims.log",
    params:
        part="extensions",


# From the tables, figures and claims, and the text in paper/text/, to the article.
rule article:
    input:
        lambda wildcards: plan.inputs("article", "replication"),
    output:
        "paper/replication.pdf",
    log:
        "results/logs/article.log",
    resources:
        mem_mb=500,
        runtime=5,
        local_cores=1,
    params:
        part="replication",
        config=plan.config_file,
    message:
        "Typesetting {output}"
    shell:
        job("make article {params.part} {params.config} {output:q} > {log:q} 2>&1")


use rule article as article_extended with:
    input:
        lambda wildcards: plan.inputs("article", "extensions"),
    output:
        "paper/replication-extended.pdf",
    log:
        "results/logs/extended_article.log",
    params:
        part="extensions",


# It declares no outputs, so that it runs and speaks whenever it is asked for.
rule compare:
    """Your claims beside the published ones"""
    input:
        plan.claims_to_compare,
    log:
        "results/logs/compare.log",
    resources:
        mem_mb=300,
        runtime=5,
        local_cores=1,
    params:
        config=plan.config_file,
    message:
        "Comparing with the published run"
    shell:
        job("compare {params.config} 2> {log:q}")


# The published files are not declared as outputs: Snakemake would delete them before the job.
rule publish:
    """Replace the published run"""
    input:
        plan.article_to_publish,
    log:
        "results/logs/publish.log",
    resources:
        mem_mb=300,
        runtime=5,
        local_cores=1,
    params:
        config=plan.config_file,
    message:
        "Copying the tables and the article to paper/published"
    shell:
        job("publish {params.config} > {log:q} 2>&1")


rule redraw:
    """The published figures and article, with no simulation"""
    input:
        plan.prepare,
    log:
        "redrawn/redraw.log",
    resources:
        mem_mb=1000,
        runtime=5,
        local_cores=4,  # or as many as there are
    message:
        "Redrawing the published run into redrawn"
    shell:
        job("redraw {resources.local_cores} > {log:q} 2>&1")


# From paper/published/tables/{figure}_*.csv to one picture.
rule redraw_figure:
    input:
        plan.always_redraw,
    output:
        "redrawn/figures/{figure}.{kind}",
    log:
        "redrawn/logs/{figure}.{kind}.log",
    wildcard_constraints:
        figure=ANY_FIGURE,
        kind="pdf|png|svg",
    resources:
        mem_mb=400,
        runtime=5,
        local_cores=1,
    message:
        "Redrawing {output}"
    shell:
        job("redraw-figure {wildcards.figure} {output:q} > {log:q} 2>&1")
