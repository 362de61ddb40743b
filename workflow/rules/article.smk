# From the studies' fits and figures to the verdicts and the article.


rule claims:
    input:
        plan.all_tables_for("replication"),
    output:
        plan.claims("replication"),
    log:
        "results/logs/replication_claims.log",
    resources:
        mem_mb=300,
        runtime=5,
    params:
        part="replication",
    message:
        "Judging the claims of the {params.part}"
    shell:
        "job claims {params.part} > {log:q} 2>&1"


use rule claims as claims_of_extensions with:
    input:
        plan.all_tables_for("extensions"),
    output:
        plan.claims("extensions"),
    log:
        "results/logs/extensions_claims.log",
    params:
        part="extensions",


rule article:
    input:
        plan.everything_for("replication"),
    output:
        plan.article("replication"),
    log:
        "results/logs/article.log",
    resources:
        mem_mb=500,
        runtime=5,
    params:
        part="replication",
    message:
        "Typesetting {output}"
    shell:
        "job article {params.part} > {log:q} 2>&1"


use rule article as article_extended with:
    input:
        plan.everything_for("extensions"),
    output:
        plan.article("extensions"),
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
    message:
        "Comparing with the published run"
    shell:
        "job compare {input} 2> {log:q}"


# The published files are not declared as outputs: Snakemake would delete them before the job.
rule publish:
    """Replace the published run"""
    input:
        rules.article_extended.output,
    log:
        "results/logs/publish.log",
    resources:
        mem_mb=300,
        runtime=5,
    message:
        "Copying the tables and the article to {locations.PUBLISHED}"
    shell:
        "job publish > {log:q} 2>&1"


rule redraw:
    """The published figures and article, with no simulation"""
    log:
        f"{locations.REDRAWN}/redraw.log",
    threads: 4
    resources:
        mem_mb=1000,
        runtime=5,
    message:
        "Redrawing the published run into {locations.REDRAWN}"
    shell:
        "job redraw {threads} > {log:q} 2>&1"
